import { memo, useDeferredValue, useMemo, type ReactElement } from "react";
import { Layer, Surface } from "recharts";
import type { Chart } from "../chart";
import { layOut } from "./layout";
import { LegendKey } from "./legend";
import { FONT_SIZE } from "./lettering";
import { Lines, rounded } from "./lines";
import { Matrix } from "./matrix";
import { PALETTES, type ChartTheme } from "./palette";
import { Plot } from "./plot";

export interface ChartViewProps {
  readonly chart: Chart;
  /** In pixels. The chart picks its own height. */
  readonly width: number;
  readonly theme: ChartTheme;
}

const NARROWEST = 240;

/*
 * A chart is one Recharts surface, with Recharts' shapes on our own grid. Its ready-made charts each keep a store and
 * measure the page, which makes a grid of thirty panels stall the window and cannot be done in a worker.
 */
const Drawing = memo(function Drawing({ chart, width, theme }: ChartViewProps): ReactElement {
  const { height, panels, legend } = useMemo(() => layOut(chart, width), [chart, width]);
  const palette = PALETTES[theme];
  return (
    <Surface width={width} height={height} role="img" aria-label={chart.title} desc={chart.caption}>
      <Layer fontSize={FONT_SIZE} fill={palette.text}>
        {panels.map(({ body, title, titleShift, left, top }, at) => (
          <Layer key={at} transform={`translate(${rounded(left)} ${rounded(top)})`}>
            <Lines lines={title} x={titleShift} y={-7} hold="bottom" fontWeight="bold" />
            {"x" in body ? <Plot layout={body} palette={palette} /> : <Matrix layout={body} palette={palette} />}
          </Layer>
        ))}
        {legend.map((entry, at) => (
          <LegendKey key={at} entry={entry} palette={palette} />
        ))}
      </Layer>
    </Surface>
  );
});

/** Draws a chart as one SVG element, in the font of its surroundings. The caller sets the title and caption. */
export function ChartView({ chart, width, theme }: ChartViewProps): ReactElement {
  // Deferred, so that React redraws in slices while a pane is dragged.
  const settled = useDeferredValue(Math.max(NARROWEST, Math.floor(width)));
  return <Drawing chart={chart} width={settled} theme={theme} />;
}
