import type { Coordinates, Layer, PlotPanel } from "../chart";
import type { Range } from "./ticks";

export type AxisName = "x" | "y";
type Bars = Extract<Layer, { kind: "bars" }>;

export const isDrawn = (value: number | null | undefined): value is number => Number.isFinite(value);

/** The share of the distance between two positions that their bars fill. */
const BAR_FILL = 0.72;

/** Where a layer's bars start and end, from their positions, in units of x. */
export function barEdges(layer: Bars, { layers, x }: PlotPanel): Range {
  if (layer.width !== undefined) return [-layer.width / 2, layer.width / 2];
  const all = layers.filter((other): other is Bars => other.kind === "bars" && other.width === undefined);
  const taken = all.flatMap((bars) => bars.x.filter((at, point) => isDrawn(at) && isDrawn(bars.y[point]))) as number[];
  const places = [...new Set(taken)].sort((a, b) => a - b);
  const nearest = places.slice(1).reduce((least, at, before) => Math.min(least, at - places[before]), Infinity);
  const group = BAR_FILL * (x.categories || x.scale === "integer" || nearest === Infinity ? 1 : nearest);
  // Layers that never share a position, such as a chosen bar and the rest, need not make room for each other.
  if (places.length === taken.length) return [-group / 2, group / 2];
  const start = group * (all.indexOf(layer) / all.length - 0.5);
  return [start, start + group / all.length];
}

function coordinates(layer: Layer, axis: AxisName, panel: PlotPanel): readonly Coordinates[] {
  switch (layer.kind) {
    case "rule":
      return layer.axis === axis ? [[layer.value]] : [];
    case "intervals":
      return layer.along === axis ? [layer.lower, layer.upper] : [layer.at];
    case "band":
      return axis === "x" ? [layer.x] : [layer.lower, layer.upper];
    case "bars":
      if (axis === "y") return [layer.y, [layer.base ?? 0]];
      return barEdges(layer, panel).map((edge) => layer.x.map((at) => (isDrawn(at) ? at + edge : null)));
    default:
      return [layer[axis]];
  }
}

/** The lowest and highest value that the layers put on an axis. */
export function extent(panel: PlotPanel, axis: AxisName): Range {
  let low = Infinity;
  let high = -Infinity;
  for (const value of panel.layers.flatMap((layer) => coordinates(layer, axis, panel)).flat()) {
    if (!isDrawn(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : [0, 1];
}

/** The values at the two ends of an axis. */
export function axisRange(panel: PlotPanel, axis: AxisName): Range {
  const { categories, domain, scale } = panel[axis];
  if (categories) return [-0.5, Math.max(1, categories.length) - 0.5];
  if (domain && domain[1] > domain[0] && Number.isFinite(domain[1] - domain[0])) return domain;
  const [low, high] = extent(panel, axis);
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low <= 1e-12 * size || size < 1e-290) {
    const half = scale === "integer" || scale === "year" || size < 1e-290 ? Math.max(1, 1e-6 * size) : size / 10;
    return [low - half, high + half];
  }
  const marked = panel.layers.some((layer) => layer.kind !== "band" && (layer.kind !== "line" || layer.markers));
  const margin = (high - low) * (axis === "y" ? 0.06 : marked ? 0.03 : 0.005);
  const standsOn = (end: number): boolean =>
    axis === "y" && panel.layers.some((layer) => layer.kind === "bars" && (layer.base ?? 0) === end);
  return [standsOn(low) ? low : low - margin, standsOn(high) ? high : high + margin];
}
