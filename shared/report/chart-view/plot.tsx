import { useId, type ReactElement } from "react";
import type { PlotLayout } from "./layout";
import { Lines, rounded } from "./lines";
import { Marks, type Frame } from "./marks";
import type { Palette } from "./palette";
import { TICK_GAP, type AxisLayout } from "./plot-layout";
import { extent } from "./ranges";
import { Readout } from "./readout";

interface PlotProps {
  readonly layout: PlotLayout;
  readonly palette: Palette;
}

function frameOf({ panel, x, y }: PlotLayout): Frame {
  // Values far outside a given domain are held near it, where every renderer still draws them truly.
  const along = ({ range: [low, high], length }: AxisLayout, value: number): number =>
    length * Math.max(-1e4, Math.min(1e4, (value - low) / (high - low)));
  return {
    width: x.length,
    height: y.length,
    x: (value) => along(x, value),
    y: (value) => (panel.y.categories ? along(y, value) : y.length - along(y, value)),
  };
}

function Axes({ layout, palette }: PlotProps): ReactElement {
  const { x, y } = layout;
  const frame = frameOf(layout);
  const [right, bottom] = [rounded(x.length), rounded(y.length)];
  const across = x.ticks.map(({ value }) => rounded(frame.x(value)));
  const up = y.ticks.map(({ value }) => rounded(frame.y(value)));
  const marks = [...across.map((at) => `M${at} ${bottom}v4`), ...up.map((at) => `M0 ${at}h-4`)];
  const xStyle = x.slanted
    ? ({ textAnchor: "end", turn: -45 } as const)
    : ({ textAnchor: "middle", hold: "top" } as const);
  return (
    <>
      <path d={up.map((at) => `M0 ${at}H${right}`).join("")} fill="none" stroke={palette.grid} />
      <path d={`M0 0V${bottom}H${right}${marks.join("")}`} fill="none" stroke={palette.axis} strokeWidth={0.9} />
      {x.ticks.map(({ lines }, at) => (
        <Lines key={at} lines={lines} x={across[at]} y={bottom + TICK_GAP + (x.slanted ? 2 : -1)} {...xStyle} />
      ))}
      {y.ticks.map(({ lines }, at) => (
        <Lines key={at} lines={lines} x={-TICK_GAP} y={up[at]} textAnchor="end" />
      ))}
      <Lines lines={x.label} x={right / 2} y={bottom + x.depth - 2} hold="bottom" textAnchor="middle" />
      {[...y.label.join("")].length === 1 ? (
        <Lines lines={y.label} x={3 - y.depth} y={bottom / 2} />
      ) : (
        <Lines lines={y.label} x={1 - y.depth} y={bottom / 2} hold="top" turn={-90} textAnchor="middle" />
      )}
    </>
  );
}

function spillsOver({ panel, ...axes }: PlotLayout): boolean {
  return (["x", "y"] as const).some((axis) => {
    if (!panel[axis].domain && !panel[axis].categories) return false;
    const [low, high] = extent(panel, axis);
    return low < axes[axis].range[0] || high > axes[axis].range[1];
  });
}

/** A panel with axes, drawn from the top left corner of its plot. */
export function Plot({ layout, palette, still }: PlotProps & { readonly still: boolean }): ReactElement {
  const clip = `clip${useId().replace(/\W/g, "")}`;
  const frame = frameOf(layout);
  const clipped = spillsOver(layout);
  return (
    <>
      <Axes layout={layout} palette={palette} />
      {clipped && (
        <clipPath id={clip}>
          <rect x={0} y={-1} width={frame.width} height={frame.height + 2} />
        </clipPath>
      )}
      <g clipPath={clipped ? `url(#${clip})` : undefined}>
        {layout.panel.layers.map((layer, at) => (
          <Marks key={at} layer={layer} panel={layout.panel} frame={frame} palette={palette} />
        ))}
      </g>
      {!still && <Readout panel={layout.panel} frame={frame} palette={palette} />}
    </>
  );
}
