import { useMemo, type ReactElement } from "react";
import { Layer, Surface } from "recharts";
import type { Chart } from "../chart";
import { layOut } from "./layout";
import { LegendKey } from "./legend";
import { FONT_SIZE } from "./lettering";
import { Lines, rounded } from "./lines";
import { Matrix } from "./matrix";
import { GREY_PALETTES, PALETTES, type ChartTheme } from "./palette";
import { Plot } from "./plot";

export interface ChartViewProps {
  readonly chart: Chart;
  /** In pixels. The chart picks its own height. */
  readonly width: number;
  readonly theme: ChartTheme;
  /** For a file, where there is no pointer to follow. */
  readonly still?: boolean;
}

const NARROWEST = 240;

/**
 * Draws a chart as one SVG element, in the font of its surroundings. The caller sets the title and caption.
 *
 * It is one Recharts surface, with Recharts' shapes on our own grid. Its ready-made charts each keep a store and
 * measure the page, which makes a grid of thirty panels stall the window and cannot be done in a worker.
 */
export function ChartView({ chart, width: given, theme, still = false }: ChartViewProps): ReactElement {
  const width = Math.max(NARROWEST, Math.floor(given));
  const { height, panels, legend } = useMemo(() => layOut(chart, width), [chart, width]);
  const palette = (chart.greyscale ? GREY_PALETTES : PALETTES)[theme];
  return (
    <Surface width={width} height={height} role="img" aria-label={chart.title} desc={chart.caption}>
      <Layer fontSize={FONT_SIZE} fill={palette.text}>
        {panels.map(({ body, title, titleShift, left, top }, at) => (
          <Layer key={at} transform={`translate(${rounded(left)} ${rounded(top)})`}>
            <Lines lines={title} x={titleShift} y={-7} hold="bottom" fontWeight="bold" />
            {"x" in body ? (
              <Plot layout={body} palette={palette} still={still} />
            ) : (
              <Matrix layout={body} palette={palette} />
            )}
          </Layer>
        ))}
        {legend.map((entry, at) => (
          <LegendKey key={at} entry={entry} palette={palette} />
        ))}
      </Layer>
    </Surface>
  );
}
