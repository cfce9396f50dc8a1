import { rowTime } from "../../../data/calendar";
import { continuedCalendar } from "../../../data/future";
import { normalQuantile } from "../../../numerics/distributions";
import { range } from "../../../numerics/vector";
import type { Chart, Layer, PlotPanel } from "../../../report/chart";
import { formatPercent } from "../../../report/format";
import type { SeriesNamer } from "../../../report/series-names";
import type { Block, ReportTable } from "../../../report/tree";
import { countOf } from "../../../wording";
import { logFactor } from "../forecasts";
import type { ForecastResult, Forecasts, ForecastsBySeries, SearchResult } from "../result";
import type { Space } from "../space";

/** The past that a fan chart shows: this many rows for each step, within limits. */
const PAST = { perStep: 5, least: 40, most: 600 } as const;
const INNER_BANDS = [0.8, 0.5];

const isSymmetric = ({ mean, lower, upper }: ForecastResult): boolean =>
  Math.abs(upper + lower - 2 * mean) <= 1e-9 * (upper - lower);

function fanPanel(
  { sample }: Space,
  past: Float64Array,
  [best, averaged]: readonly Forecasts[],
  show: (value: number) => number,
): Omit<PlotPanel, "title"> {
  const { length } = past;
  const steps = best.forecasts.length;
  const calendar = continuedCalendar(sample.calendar, steps);
  const dated = sample.timeSeries && calendar.frequency !== "undated";
  const time = (row: number): number => (dated ? rowTime(calendar, row) : sample.range.end - length + row + 1);
  const shown = range(Math.max(0, length - Math.min(PAST.most, Math.max(PAST.least, PAST.perStep * steps))), length);
  // A single step would have no width.
  const x =
    steps > 1
      ? range(length, length + steps).map(time)
      : [-0.3, 0.3].map((by) => time(length) + by * (time(length) - time(length - 1)));
  const along = ({ forecasts }: Forecasts, read: (one: ForecastResult) => number): number[] =>
    (steps > 1 ? forecasts : [...forecasts, ...forecasts]).map((one) => show(read(one)));
  const inner = (averaged.forecasts.every(isSymmetric) ? INNER_BANDS : []).map((share): Layer => {
    const [lower, upper] = [-1, 1].map((side) =>
      along(averaged, (one) => one.mean + side * normalQuantile(0.5 + share / 2) * one.standardError),
    );
    return { kind: "band", x, lower, upper, colour: 0 };
  });
  return {
    x: dated ? { scale: "year" } : { label: "Row", scale: "integer" },
    y: {},
    layers: [
      {
        kind: "band",
        name: inner.length > 0 ? "50%, 80% and 95% intervals" : "95% interval",
        x,
        lower: along(averaged, (one) => one.lower),
        upper: along(averaged, (one) => one.upper),
        colour: 0,
      },
      ...inner,
      {
        kind: sample.timeSeries ? "line" : "points",
        name: "Observed",
        x: shown.map(time),
        y: shown.map((row) => show(past[row])),
        colour: "muted",
      },
      { kind: "line", name: "Averaged", x, y: along(averaged, (one) => one.mean), colour: 0 },
      { kind: "line", name: "Best model", x, y: along(best, (one) => one.mean), colour: 1 },
    ],
  };
}

function forecastTable(
  id: string,
  title: string,
  rows: readonly (readonly (string | number)[])[],
  labels: readonly string[],
  note: string,
): ReportTable {
  // Left to themselves, columns on either side of 10,000 would get different decimals.
  const lower = labels.indexOf("Lower") + 1;
  const width = Math.min(...rows.map((row) => Number(row[lower + 1]) - Number(row[lower])));
  const large = rows.some((row) => row.slice(1).some((value) => Math.abs(Number(value)) >= 1e4));
  const digits = large && width > 0 ? Math.max(0, Math.min(6, 2 - Math.floor(Math.log10(width)))) : undefined;
  return {
    kind: "table",
    id,
    title,
    columns: [
      { label: "Date", format: "text" },
      ...labels.map((label) => ({ label, format: "number", digits }) as const),
    ],
    rows,
    notes: [note],
  };
}

/** The fan charts, also in levels for a logarithm, and apart from them the tables. */
export function forecastBlocks(
  { best, averaged, holdout }: SearchResult,
  space: Space,
  labelOf: SeriesNamer,
): { charts: Block[]; tables: Block[] } {
  if (best.forecasts.length === 0) return { charts: [], tables: [] };
  const of = (all: ForecastsBySeries, i: number): Forecasts => all.bySeries?.[i] ?? all;
  const series = space.responses.map(({ name, values }, i) => ({
    name: labelOf(name),
    values,
    factor: logFactor(name),
    both: [of(best, i), of(averaged, i)],
  }));
  const several = series.length > 1;
  const chart = (id: string, title: string, caption: string, panels: PlotPanel[]): Chart[] =>
    panels.length > 0 ? [{ kind: "chart", id, title, caption, panels, columns: panels.length > 2 ? 2 : 1 }] : [];
  const average =
    averaged.models > 1
      ? `The average is over ${countOf(averaged.models, "model")} with ${formatPercent(averaged.weight, 0)} of the weight, and its intervals include the spread between them.`
      : "The best model has nearly all the weight, so the average is its own forecast.";
  const refitted = holdout ? " The models were estimated again with the held-out rows." : "";
  const levelNote = "The exponentials of the forecasts of the logarithm: medians, not means.";

  const charts = [
    ...chart(
      "fan",
      several ? "Forecasts" : `Forecasts of ${series[0].name}`,
      average + refitted,
      series.map(({ name, values, both }) => ({
        title: several ? name : undefined,
        ...fanPanel(space, values, both, (value) => value),
      })),
    ),
    ...chart(
      "fan-levels",
      "Forecasts in levels",
      levelNote,
      series.flatMap(({ name, values, both, factor }) =>
        factor === null
          ? []
          : [
              {
                title: several ? `From ${name}` : undefined,
                ...fanPanel(space, values, both, (value) => Math.exp(value / factor)),
              },
            ],
      ),
    ),
  ];
  const tables = series.flatMap(({ name, both: [own, mixed] }, i) => {
    const suffix = i === 0 ? "" : `-${i + 1}`;
    const rows = own.forecasts.map(({ date, mean, standardError, lower, upper }, h) => {
      const other = mixed.forecasts[h];
      return [date, mean, standardError, lower, upper, other.mean, other.lower, other.upper];
    });
    const levels = own.levels?.map(({ date, median, lower, upper }, h) => {
      const other = mixed.levels?.[h];
      return [date, median, lower, upper, other?.median ?? NaN, other?.lower ?? NaN, other?.upper ?? NaN];
    });
    const ends = ["Lower", "Upper"];
    return [
      forecastTable(
        `forecasts${suffix}`,
        `Forecasts of ${name}`,
        rows,
        ["Best model", "Std. error", ...ends, "Averaged", ...ends],
        "The intervals are at 95%.",
      ),
      ...(levels
        ? [
            forecastTable(
              `forecasts-levels${suffix}`,
              `Forecasts in levels, from ${name}`,
              levels,
              ["Best model", ...ends, "Averaged", ...ends],
              levelNote,
            ),
          ]
        : []),
    ];
  });
  return { charts, tables };
}
