import { isInputError } from "../input-error";
import type { SeriesDescription } from "./views";
import type { Chart, PlotPanel } from "../report/chart";
import { thin } from "../report/thin";
import { rowTime, type Calendar } from "./calendar";
import { buildSample } from "./sample";
import { SeriesEvaluator } from "./series";
import type { Dataset, TextColumn } from "./table";
import { countAndMean } from "./table-summary";

type Described = Pick<SeriesDescription, "observations" | "statistics" | "charts">;

const MOST_BARS = 30;
const MOST_CATEGORIES_DRAWN = 12;

const chartOf = (id: string, title: string, panel: PlotPanel): Chart => ({ kind: "chart", id, title, panels: [panel] });

/** Interpolates between order statistics, as R does by default. */
function quantile(sorted: Float64Array, share: number): number {
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (position % 1) * (above - below);
}

function statisticsOf(sorted: Float64Array): SeriesDescription["statistics"] {
  const { count, mean } = countAndMean(sorted);
  const moment = (power: number): number =>
    sorted.reduce((sum, value) => sum + (value - (mean ?? NaN)) ** power, 0) / count;
  const variance = sorted[0] === sorted[count - 1] ? 0 : moment(2);
  const spread = variance > 0 ? variance : NaN;
  return Object.entries({
    Mean: mean,
    "Standard deviation": Math.sqrt((variance * count) / (count - 1)),
    Minimum: sorted[0],
    Median: quantile(sorted, 0.5),
    Maximum: sorted[count - 1],
    Skewness: moment(3) / spread ** 1.5,
    "Excess kurtosis": moment(4) / spread ** 2 - 3,
  }).map(([name, value]) => ({ name, value: Number.isFinite(value) ? value : null }));
}

/** A few whole numbers get a bar each; other values get bars of a round width. */
function histogram(sorted: Float64Array): Chart[] {
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const discrete = most - least <= MOST_BARS && sorted.every(Number.isInteger);
  const rough = (most - least) / Math.min(MOST_BARS, Math.ceil(2 * Math.cbrt(sorted.length)));
  const unit = 10 ** Math.floor(Math.log10(rough));
  const width = discrete ? 1 : unit * ([1, 2, 5].find((step) => step * unit >= rough) ?? 10);
  const start = discrete ? least - 0.5 : Math.floor(least / width) * width;
  const bars = Math.floor((most - start) / width) + 1;
  if (!(bars >= 1 && bars <= 2 * MOST_BARS)) return [];
  const counts = Array<number>(bars).fill(0);
  for (const value of sorted) counts[Math.max(0, Math.floor((value - start) / width))]++;
  const x = counts.map((_, bar) => start + (bar + 0.5) * width);
  return [
    chartOf("histogram", "Distribution", {
      x: { scale: discrete ? "integer" : "number" },
      y: { scale: "integer" },
      layers: [{ kind: "bars", x, y: counts, width: discrete ? 0.8 : width }],
    }),
  ];
}

function describeNumbers(values: Float64Array, calendar: Calendar, first: number): Described {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  if (sorted.length === 0) return { observations: 0, statistics: [], charts: [] };
  const drawn = thin(values, 800);
  const x = drawn.map((position) => rowTime(calendar, first + position));
  const y = drawn.map((position) => (Number.isNaN(values[position]) ? null : values[position]));
  const dated = calendar.frequency !== "undated";
  const path = chartOf("series", dated ? "Over time" : "By row", {
    x: { scale: dated ? "year" : "integer" },
    y: {},
    layers: [{ kind: "line", x, y, markers: values.length <= 40 }],
  });
  return { observations: sorted.length, statistics: statisticsOf(sorted), charts: [path, ...histogram(sorted)] };
}

function describeText({ levels }: TextColumn, codes: Int32Array): Described {
  const counts = new Int32Array(levels.length);
  for (const code of codes) if (code >= 0) counts[code]++;
  const present = Array.from(counts.keys()).filter((code) => counts[code] > 0);
  const shown = present.sort((a, b) => counts[b] - counts[a]).slice(0, MOST_CATEGORIES_DRAWN);
  const [at, sizes] = [shown.map((_, position) => position), shown.map((code) => counts[code])];
  const chart = chartOf(
    "categories",
    shown.length < present.length ? "The commonest categories" : "Rows in each category",
    {
      x: { scale: "integer" },
      y: { categories: shown.map((code) => levels[code].replace(/(?<=^.{19}).{2,}/u, "…")) },
      layers: [
        { kind: "intervals", along: "x", at, lower: at.map(() => 0), upper: sizes },
        { kind: "points", x: sizes, y: at },
      ],
    },
  );
  return {
    observations: counts.reduce((total, count) => total + count, 0),
    statistics: [{ name: "Categories", value: present.length }],
    charts: shown.length > 0 ? [chart] : [],
  };
}

function cautionFor(data: Dataset, expression: string): string | null {
  try {
    buildSample(data, [{ expression, path: [] }], false);
    return null;
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}

/** The summary and the plots of a series or a text column, over the sample range. */
export function describeSeries(data: Dataset, expression: string): SeriesDescription {
  const evaluator = new SeriesEvaluator(data);
  const { first, end } = evaluator.range;
  const parsed = evaluator.parse(expression);
  const text = evaluator.textColumn(parsed);
  const described = text
    ? describeText(text, text.codes.subarray(first, end))
    : describeNumbers(evaluator.evaluate(parsed).values.subarray(first, end), data.table.calendar, first);
  return {
    ...described,
    missing: end - first - described.observations,
    caution: text ? null : cautionFor(data, expression),
  };
}
