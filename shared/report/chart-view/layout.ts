import type { Chart, Layer, MatrixPanel, Panel, PlotPanel } from "../chart";
import {
  LINE_HEIGHT,
  LONGEST_SLANTED,
  rowOfNames,
  shorten,
  textWidth,
  widest,
  wrap,
  type RowOfNames,
} from "./lettering";
import { horizontalAxis, leftReach, RIGHT_MARGIN, TICK_GAP, verticalAxis, type AxisLayout } from "./plot-layout";

export interface PlotLayout {
  readonly panel: PlotPanel;
  readonly x: AxisLayout;
  readonly y: AxisLayout;
}

export interface MatrixLayout {
  readonly panel: MatrixPanel;
  readonly rowNames: readonly string[];
  readonly columnNames: RowOfNames;
  readonly cellWidth: number;
  readonly cellHeight: number;
}

interface Measured {
  readonly body: PlotLayout | MatrixLayout;
  /** From the left of the panel to its plot or cells. */
  readonly inset: number;
  readonly width: number;
  readonly height: number;
}

/** `left` and `top` are those of the plot or matrix. The title stands above them. */
export interface PlacedPanel {
  readonly body: PlotLayout | MatrixLayout;
  readonly title: readonly string[];
  readonly titleShift: number;
  readonly left: number;
  readonly top: number;
}

export interface LegendEntry {
  readonly name: string;
  /** All that have this name, one of each kind: a line and its band share an entry. */
  readonly layers: readonly Layer[];
  readonly left: number;
  readonly top: number;
}

export interface ChartLayout {
  readonly height: number;
  readonly panels: readonly PlacedPanel[];
  readonly legend: readonly LegendEntry[];
}

export const KEY_WIDTH = 26;
const LEGEND_ROW = 19;
const NARROWEST_PANEL = 130;
const COLUMN_GAP = 6;
const ROW_GAP = 12;
/** Titles are set in bold, which is this much wider. */
const BOLD = 1.12;

const isPlot = (panel: Panel | undefined): panel is PlotPanel => panel !== undefined && "layers" in panel;

export const columnsAt = ({ columns = 1, panels }: Chart, width: number): number =>
  Math.max(1, Math.min(columns, panels.length, Math.floor(width / NARROWEST_PANEL)));

function plotHeight(count: number, columns: number, width: number): number {
  if (count === 1) return Math.min(260, Math.max(160, 0.33 * width));
  if (columns === 1) return count === 2 ? 150 : 115;
  return Math.min(count > columns ? 150 : 190, Math.max(80, (count > columns ? 0.5 : 0.62) * width));
}

function measureMatrix(panel: MatrixPanel, width: number): Measured {
  const rowNames = panel.rowLabels.map((name) => shorten(name, 0.3 * width));
  const inset = widest(rowNames) + TICK_GAP + 2;
  const count = Math.max(1, panel.columnLabels.length);
  const across = (room: number): number => Math.min(110, room / count);
  const level = rowOfNames(panel.columnLabels, across(width - inset));
  // Slanted names lean to the right, so cells narrow until the last of them ends inside the panel.
  const leaning = (level.slanted ? panel.columnLabels : []).map(
    (name, at) => (width - inset - Math.SQRT1_2 * Math.min(LONGEST_SLANTED, textWidth(name)) - 6) / (at + 0.5),
  );
  const cellWidth = leaning.reduce((least, most) => Math.min(least, Math.max(2, most)), across(width - inset));
  const columnNames = rowOfNames(panel.columnLabels, cellWidth);
  const cellHeight = Math.max(4, Math.min(28, 620 / Math.max(1, rowNames.length)));
  const height = columnNames.height + TICK_GAP + cellHeight * rowNames.length;
  return { body: { panel, rowNames, columnNames, cellWidth, cellHeight }, inset, width, height };
}

/** The y axes. A label or list of names that a plot shares with the one on its left is not written again. */
function verticalAxes(panels: readonly Panel[], columns: number, width: number): (AxisLayout | null)[] {
  const usual = plotHeight(panels.length, columns, width);
  const names = panels.map((panel) => (isPlot(panel) ? JSON.stringify(panel.y.categories) : undefined));
  const nameRoom = width * (names.every((list) => list === names[0]) ? Math.max(0.42, 0.3 * columns) : 0.42);
  return panels.map((panel, at) => {
    if (!isPlot(panel)) return null;
    const before = at % columns === 0 ? undefined : panels[at - 1];
    const axis = verticalAxis(panel, nameRoom, usual, !isPlot(before) || before.y.label !== panel.y.label);
    if (!before || !names[at] || names[at] !== names[at - 1] || axis.label.length > 0) return axis;
    return { ...axis, ticks: axis.ticks.map(({ value }) => ({ value, lines: [] })), depth: RIGHT_MARGIN };
  });
}

/** Plots in one column start at one edge, and all have one width. `width` is that of a column on average. */
function measurePanels({ panels }: Chart, columns: number, width: number): Measured[] {
  const verticals = verticalAxes(panels, columns, width);
  const insets = Array<number>(columns).fill(0);
  panels.forEach((panel, at) => {
    const depth = verticals[at]?.depth ?? 0;
    const reach = isPlot(panel) ? leftReach(panel, 0.8 * (width - depth - RIGHT_MARGIN)) : 0;
    insets[at % columns] = Math.max(insets[at % columns], depth, Math.min(reach, width / 2));
  });
  const usualInset = insets.reduce((sum, inset) => sum + inset) / columns;
  const widths = insets.map((inset) => (panels.every(isPlot) ? width + inset - usualInset : width));
  return panels.map((panel, at) => {
    const y = verticals[at];
    if (!isPlot(panel) || !y) return measureMatrix(panel as MatrixPanel, width);
    const inset = insets[at % columns];
    const below = panels[at + columns];
    const length = Math.max(20, widths[at % columns] - inset - RIGHT_MARGIN);
    const x = horizontalAxis(panel, inset, length, !isPlot(below) || below.x.label !== panel.x.label);
    return { body: { panel, x, y }, inset, width: widths[at % columns], height: y.length + x.depth };
  });
}

function placeLegend({ panels }: Chart, width: number, top: number): LegendEntry[] {
  const named = new Map<string, Layer[]>();
  for (const layer of panels.filter(isPlot).flatMap(({ layers }) => layers)) {
    const known = named.get(layer.name ?? "") ?? [];
    if (layer.name && known.every(({ kind }) => kind !== layer.kind)) named.set(layer.name, [...known, layer]);
  }
  const gap = 18;
  const rows: { entries: Omit<LegendEntry, "top">[]; end: number }[] = [];
  for (const [fullName, layers] of named) {
    const name = shorten(fullName, width - KEY_WIDTH - gap);
    const size = KEY_WIDTH + 6 + textWidth(name);
    if ((rows.at(-1)?.end ?? Infinity) + gap + size > width) rows.push({ entries: [], end: -gap });
    const row = rows[rows.length - 1];
    row.entries.push({ name, layers, left: row.end + gap });
    row.end += gap + size;
  }
  return rows.flatMap(({ entries, end }, row) =>
    entries.map((entry) => ({ ...entry, left: entry.left + (width - end) / 2, top: top + (row + 0.5) * LEGEND_ROW })),
  );
}

/** Where everything in a chart goes, in pixels. */
export function layOut(chart: Chart, width: number): ChartLayout {
  const columns = columnsAt(chart, width);
  const measured = measurePanels(chart, columns, (width - COLUMN_GAP * (columns - 1)) / columns);
  const panels: PlacedPanel[] = [];
  let top = 0;
  for (let first = 0; first < measured.length; first += columns) {
    const row = measured
      .slice(first, first + columns)
      .map(({ body, inset, width: panelWidth, height }, column, all) => {
        const start = all.slice(0, column).reduce((sum, before) => sum + before.width + COLUMN_GAP, 0);
        const title = body.panel.title ? wrap(body.panel.title, panelWidth / BOLD, 2) : [];
        const titleShift = Math.min(0, panelWidth - inset - BOLD * widest(title));
        return { body, title, titleShift, height, left: start + inset };
      });
    top += 9 + LINE_HEIGHT * Math.max(...row.map(({ title }) => title.length));
    panels.push(...row.map((panel) => ({ ...panel, top })));
    top += Math.max(...row.map(({ height }) => height)) + (first + columns < measured.length ? ROW_GAP : 4);
  }
  const legend = placeLegend(chart, width, top + 2);
  const last = legend.at(-1);
  return { height: Math.ceil(Math.max(1, last ? last.top + LEGEND_ROW / 2 : top)), panels, legend };
}
