import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult } from "../../../inference/comparison/result";
import { judgesVariance } from "../../../inference/comparison/schema";
import { rowLabel } from "../../../data/calendar";
import { range } from "../../../numerics/vector";
import type { ReportTable, Value } from "../../../report/tree";
import type { Outlook } from "../outlook";
import { column, only } from "./tables";

type Named = readonly [label: string, valueAt: (row: number) => Value | undefined];

/** The response with each model's fitted values, residuals and forecasts, one row a period. */
export function seriesTable({ models }: CompareResult, problem: Problem, outlook: readonly Outlook[]): ReportTable[] {
  if (!problem.options.series) return [];
  const { sample, response, judged, options } = problem;
  const { calendar, panel, length } = sample;
  const ahead = outlook.map(({ forecasts }) => forecasts).sort((a, b) => b.length - a.length)[0] ?? [];
  const dated = calendar.frequency !== "undated";
  const places: Named[] = dated
    ? [["date", (row) => (row < length ? rowLabel(calendar, row) : ahead[row - length].date)]]
    : [["row", (row) => 1 + (sample.rows[row] ?? sample.rows[length - 1] + 1 + row - length)]];
  if (panel) places.push([panel.unit, (row) => panel.units[row] + 1], ["period", (row) => panel.periods[row] + 1]);
  const series = models.flatMap(({ name, fitted, residuals, variances, forecasts, forecastVariances }): Named[] => {
    const later = outlook.find((one) => one.name === name)?.forecasts ?? [];
    const from = (label: string, values: readonly Value[] | null | undefined, first = 0): Named[] =>
      values?.some((value) => !Number.isNaN(value)) ? [[`${name} ${label}`, (row) => values[row - first]]] : [];
    const continued = (label: string, heldOut: readonly Value[] | null, past: readonly number[]): Named[] =>
      from(label, [...(heldOut ?? []), ...past], heldOut ? judged.first : length);
    const errors = later.map(({ standardError }) => standardError);
    const [laterVariances, laterErrors] = judgesVariance(options.criterion)
      ? [errors.map((error) => error ** 2), []]
      : [[], errors];
    return [
      ...from("fitted", fitted),
      ...from("residual", residuals),
      ...from("variance", variances),
      ...continued(
        "forecast",
        forecasts,
        later.map(({ mean }) => mean),
      ),
      ...continued("forecast variance", forecastVariances, laterVariances),
      ...from("standard error", laterErrors, length),
      ...from(
        "95% lower",
        later.map(({ lower }) => lower),
        length,
      ),
      ...from(
        "95% upper",
        later.map(({ upper }) => upper),
        length,
      ),
    ];
  });
  const all: Named[] = [
    ...places,
    ...only<Named>(options.response !== undefined, [options.response ?? "", (row) => response[row]]),
    ...series,
  ];
  return [
    {
      kind: "table",
      id: "series",
      title: "Fitted values, residuals and forecasts",
      columns: all.map(([label], j) => column(label, j >= places.length ? "number" : dated ? "text" : "integer")),
      rows: range(0, length + ahead.length).map((row) => all.map(([, valueAt]) => valueAt(row) ?? null)),
    },
  ];
}
