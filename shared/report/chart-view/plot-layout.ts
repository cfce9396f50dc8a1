import type { PlotPanel } from "../chart";
import { LINE_HEIGHT, rowOfNames, textWidth, widest, wrap, type RowOfNames } from "./lettering";
import { axisRange } from "./ranges";
import { roundTicks, type Range } from "./ticks";

export interface AxisLayout {
  readonly range: Range;
  /** In pixels. */
  readonly length: number;
  readonly ticks: readonly { readonly value: number; readonly lines: readonly string[] }[];
  readonly label: readonly string[];
  /** The room that ticks and label take beside the plot. */
  readonly depth: number;
  readonly slanted?: boolean;
}

/** Between the plot and its tick labels. */
export const TICK_GAP = 7;
/** Kept free on the right of a plot, for half of the last tick label. */
export const RIGHT_MARGIN = 14;

const labelDepth = (label: readonly string[]): number => (label.length > 0 ? label.length * LINE_HEIGHT + 5 : 0);

/** The y axis, which is `usualLength` long unless it has categories. */
export function verticalAxis(panel: PlotPanel, nameRoom: number, usualLength: number, labelled: boolean): AxisLayout {
  const range = axisRange(panel, "y");
  const { categories, scale } = panel.y;
  let length = usualLength;
  let ticks: AxisLayout["ticks"];
  if (categories) {
    const most = categories.length > 20 ? 1 : 2;
    const names = categories.map((name) => wrap(name, nameRoom, most));
    const slot = names.some((lines) => lines.length > 1) ? 29 : categories.length > 12 ? 17 : 23;
    length = Math.min(720, Math.max(72, slot * categories.length));
    const every = Math.ceil((LINE_HEIGHT * categories.length) / length);
    ticks = names.map((lines, value) => ({ value, lines })).filter(({ value }) => value % every === 0);
  } else {
    const room = (): number => Math.max(19, length / 8);
    ticks = roundTicks(scale, range, length, room).map(({ value, label }) => ({ value, lines: [label] }));
  }
  const label = labelled && panel.y.label ? wrap(panel.y.label, length + 16, 2) : [];
  const depth = widest(ticks.flatMap(({ lines }) => lines)) + TICK_GAP + labelDepth(label) + 2;
  return { range, length, ticks, label, depth };
}

/** How far slanted names reach to the left of the first slot. */
function overhang({ lines, slanted }: RowOfNames, slot: number): number {
  if (!slanted) return 0;
  return lines.reduce((most, name, at) => Math.max(most, Math.SQRT1_2 * widest(name) + 6 - (at + 0.5) * slot), 0);
}

/** The room that the x axis needs on the left of a plot of about this length. */
export function leftReach({ x: { categories } }: PlotPanel, length: number): number {
  if (!categories) return 0;
  const slot = length / categories.length;
  return overhang(rowOfNames(categories, slot), slot);
}

/** The x axis of a plot that starts `left` pixels into its panel. */
export function horizontalAxis(panel: PlotPanel, left: number, length: number, labelled: boolean): AxisLayout {
  const range = axisRange(panel, "x");
  const { categories, scale } = panel.x;
  const label = labelled && panel.x.label ? wrap(panel.x.label, length + 2 * RIGHT_MARGIN, 2) : [];
  if (categories) {
    const { lines, slanted, height } = rowOfNames(categories, length / categories.length);
    const ticks = lines.map((name, value) => ({ value, lines: name })).filter((tick) => tick.lines.length > 0);
    return { range, length, ticks, label, slanted, depth: TICK_GAP + height + labelDepth(label) };
  }
  const room = (text: string): number => Math.max(textWidth(text) + 14, scale === "integer" ? 24 : length / 11);
  const ticks = roundTicks(scale, range, length, room)
    .filter(({ value, label: text }) => {
      const at = (length * (value - range[0])) / (range[1] - range[0]);
      return textWidth(text) / 2 <= Math.min(left + at, length - at + RIGHT_MARGIN);
    })
    .map(({ value, label: text }) => ({ value, lines: [text] }));
  return { range, length, ticks, label, depth: TICK_GAP + LINE_HEIGHT + labelDepth(label) };
}
