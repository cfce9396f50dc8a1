import { useState, type MouseEvent, type ReactElement } from "react";
import { getRelativeCoordinate, type SVGMousePointer } from "recharts";
import type { Axis, Coordinates, Layer, PlotPanel } from "../chart";
import { formatNumber, formatPercent } from "../format";
import { LINE_HEIGHT, shorten, widest } from "./lettering";
import { Lines } from "./lines";
import type { Frame } from "./marks";
import type { Palette } from "./palette";
import { barEdges, isDrawn } from "./ranges";
import { dateLabel } from "./ticks";

type PointLayer = Extract<Layer, { y: Coordinates }>;

interface Nearest {
  readonly layer: PointLayer;
  readonly at: number;
  readonly left: number;
  readonly top: number;
}

/** In pixels. A point further from the pointer is not read out. */
const REACH = 40;
const INSET = 6;

function nearestPoint(panel: PlotPanel, frame: Frame, across: number, down: number): Nearest | null {
  let nearest: Nearest | null = null;
  let least = REACH;
  for (const layer of panel.layers.filter((candidate) => "y" in candidate)) {
    const [start, end] = layer.kind === "bars" ? barEdges(layer, panel) : [0, 0];
    for (const [at, x] of layer.x.entries()) {
      const y = layer.y[at];
      if (!isDrawn(x) || !isDrawn(y)) continue;
      const [left, top] = [frame.x(x + (start + end) / 2), frame.y(y)];
      // The whole length of a bar counts as its point.
      const foot = layer.kind === "bars" ? frame.y(layer.base ?? 0) : top;
      const distance = Math.hypot(left - across, Math.max(0, Math.min(top, foot) - down, down - Math.max(top, foot)));
      if (distance <= least) [nearest, least] = [{ layer, at, left, top }, distance];
    }
  }
  return nearest;
}

/** A coordinate in words. The period of a date is the longest on which all of its series fall. */
export function reading({ categories, scale }: Axis, values: Coordinates, at: number): string {
  const value = values[at] ?? NaN;
  const fallsOn = (parts: number): boolean =>
    values.every((other) => !isDrawn(other) || Math.abs(other * parts - Math.round(other * parts)) < 1e-6);
  if (categories) return categories[Math.round(value)] ?? "";
  if (scale === "percent") return formatPercent(value, 1);
  if (fallsOn(1)) return formatNumber(value, 0);
  if (scale !== "year") return formatNumber(value);
  return fallsOn(4) ? `${Math.floor(value)}Q${Math.round(4 * (value % 1)) + 1}` : dateLabel(value, !fallsOn(12));
}

interface ReadoutProps {
  readonly panel: PlotPanel;
  readonly frame: Frame;
  readonly palette: Palette;
}

function Label({
  panel,
  frame,
  palette,
  point: { layer, at, left, top },
}: ReadoutProps & { point: Nearest }): ReactElement {
  const coordinate = (axis: "x" | "y"): string =>
    [panel[axis].label, reading(panel[axis], layer[axis], at)].filter(Boolean).join(": ");
  const lines = [layer.name ?? "", coordinate("x"), coordinate("y")]
    .filter(Boolean)
    .map((line) => shorten(line, frame.width - 2 * INSET));
  const width = widest(lines) + 2 * INSET;
  const height = lines.length * LINE_HEIGHT + INSET;
  const x = Math.max(0, Math.min(frame.width - width, left - width / 2));
  const y = top - height - 9 >= 0 ? top - height - 9 : top + 9;
  return (
    <g pointerEvents="none">
      <circle cx={left} cy={top} r={5} fill="none" stroke={palette.text} strokeWidth={1.5} />
      <rect x={x} y={y} width={width} height={height} rx={4} fill={palette.paper} stroke={palette.axis} />
      <Lines lines={lines} x={x + INSET} y={y + height / 2} />
    </g>
  );
}

/** Shows the values of the point nearest the pointer. Only this redraws as the pointer moves. */
export function Readout(props: ReadoutProps): ReactElement {
  const { panel, frame } = props;
  const [pointer, setPointer] = useState<{ relativeX: number; relativeY: number } | null>(null);
  const point = pointer && nearestPoint(panel, frame, pointer.relativeX, pointer.relativeY);
  const follow = (event: MouseEvent): void => setPointer(getRelativeCoordinate(event as unknown as SVGMousePointer));
  return (
    <>
      <rect
        width={frame.width}
        height={frame.height}
        fill="transparent"
        onMouseMove={follow}
        onMouseLeave={() => setPointer(null)}
      />
      {point && <Label {...props} point={point} />}
    </>
  );
}
