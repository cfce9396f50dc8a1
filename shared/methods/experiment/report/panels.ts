import { range } from "../../../numerics/vector";
import type { Axis, Chart, Layer, PlotPanel } from "../../../report/chart";
import type { DesignCell } from "../design";
import { labelOf } from "../grid";
import { UNDEFINED_FIGURE, type Figure } from "../summary";

/** Figures to draw in one colour: one for each position of a panel, or each cell of the design. */
export interface Series {
  readonly name?: string;
  readonly figures: readonly (Figure | undefined)[];
}

/** What is measured: its axis, and the value that it should have. */
export interface Measure {
  readonly axis: Axis;
  readonly target?: number;
}

export const MOST_SERIES = 6;
const MOST_PANELS = 12;
const MOST_ROWS = 40;

export const WHISKERS = "Whiskers reach 1.96 Monte Carlo standard errors either way.";

export function whiskers(
  figures: Series["figures"],
  { scale }: Axis,
): { values: number[]; lower: number[]; upper: number[] } {
  const present = figures.map((figure) => figure ?? UNDEFINED_FIGURE);
  const bounded = (value: number): number => (scale === "percent" ? Math.min(1, Math.max(0, value)) : value);
  const end = (side: number): number[] =>
    present.map(({ value, standardError }) => bounded(value + side * standardError));
  return { values: present.map(({ value }) => value), lower: end(-1.96), upper: end(1.96) };
}

function targetLayers({ target }: Measure, axis: "x" | "y"): Layer[] {
  return target === undefined ? [] : [{ kind: "rule", axis, value: target, dashed: true }];
}

/** Points with whiskers, one row for each category. */
export function dotPanel(
  categories: readonly string[],
  series: readonly Series[],
  measure: Measure,
  title?: string,
): PlotPanel {
  const layers = series.flatMap(({ name, figures }, colour): Layer[] => {
    const { values, lower, upper } = whiskers(figures, measure.axis);
    const at = categories.map((_, row) => row + (0.7 * (colour - (series.length - 1) / 2)) / series.length);
    return [
      { kind: "intervals", name, colour, along: "x", at, lower, upper },
      { kind: "points", name, colour, x: values, y: at },
    ];
  });
  return { title, x: measure.axis, y: { categories }, layers: [...targetLayers(measure, "x"), ...layers] };
}

/** Lines along the dimension of the grid that has most values, with a panel for each setting of the others. */
function linePanels(cells: readonly DesignCell[], series: readonly Series[], measure: Measure): PlotPanel[] {
  const sizes = cells[0].coordinates.map((_, i) => new Set(cells.map(({ coordinates }) => coordinates[i].value)).size);
  const along = sizes.lastIndexOf(Math.max(...sizes));
  const titles = cells.map(({ caseLabel, coordinates }) => labelOf(caseLabel, coordinates.toSpliced(along, 1)));
  const xOf = (cell: number): number => cells[cell].coordinates[along].value;
  return [...new Set(titles)].map((title) => {
    const members = range(0, cells.length)
      .filter((cell) => titles[cell] === title)
      .sort((a, b) => xOf(a) - xOf(b));
    const x = members.map(xOf);
    const layers = series.flatMap(({ name, figures }, colour): Layer[] => {
      const { values, lower, upper } = whiskers(
        members.map((cell) => figures[cell]),
        measure.axis,
      );
      return [
        { kind: "intervals", colour, along: "y", at: x, lower, upper },
        { kind: "line", name, colour, markers: true, x, y: values },
      ];
    });
    const label = cells[0].coordinates[along].name;
    return {
      title: title || undefined,
      x: { label },
      y: measure.axis,
      layers: [...targetLayers(measure, "y"), ...layers],
    };
  });
}

/** Draws figures against the cells of the design; nothing if there are too many to read. */
export function chartAcrossCells(
  { id, title }: Pick<Chart, "id" | "title">,
  cells: readonly DesignCell[],
  all: readonly Series[],
  measure: Measure,
): Chart[] {
  const series = all.filter(({ figures }) => figures.some((figure) => Number.isFinite(figure?.value)));
  if (series.length === 0) return [];
  const shown = series.slice(0, MOST_SERIES);
  const caption =
    series.length > MOST_SERIES
      ? `${WHISKERS} The first ${MOST_SERIES} of ${series.length} are drawn; the tables have all.`
      : WHISKERS;
  const lines = cells[0].coordinates.length > 0 ? linePanels(cells, shown, measure) : [];
  if (lines.length > 0 && lines.length <= MOST_PANELS) {
    return [
      {
        kind: "chart",
        id,
        title,
        caption,
        panels: lines,
        columns: lines.length % 3 === 0 ? 3 : Math.min(2, lines.length),
      },
    ];
  }
  const labels = cells.map(({ caseLabel, coordinates }) => labelOf(caseLabel, coordinates));
  return cells.length > MOST_ROWS
    ? []
    : [{ kind: "chart", id, title, caption, panels: [dotPanel(labels, shown, measure)] }];
}
