import { earlierRows } from "../../data/panel";
import type { Sample } from "../../data/sample";
import type { Column, Dataset, Table } from "../../data/table";
import { filteredResponse, Timing } from "../../data/timing";
import { atField, type Warning } from "../../input-error";
import { familyOf } from "../../models/fitted";
import { range } from "../../numerics/vector";
import { countOf, listOf, quoted } from "../../wording";
import type { CandidatePlan } from "./candidate";
import type { CompareOptions } from "./schema";

const LONGEST_CYCLE = 53;

/** Whether a column is a trend, a calendar or a seasonal pattern: its second differences repeat. */
function followsTheCalendar(column: Column): boolean {
  const values = Float64Array.from(column.type === "text" ? column.codes : column.values);
  const bends = values.subarray(2).map((value, t) => value - 2 * values[t + 1] + values[t]);
  const noise = 1e-9 * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return range(1, Math.min(LONGEST_CYCLE, Math.floor(bends.length / 3)) + 1).some((cycle) =>
    bends.every((bend, t) => t < cycle || Math.abs(bend - bends[t - cycle]) <= noise),
  );
}

/** In a panel, what never changes within a unit, or moves in step with the periods, is foreseen as well. */
function isForeseen(column: Column, panel: Table["panel"]): boolean {
  if (!panel) return followsTheCalendar(column);
  const values = column.type === "text" ? column.codes : column.values;
  const steps = new Set<number>();
  earlierRows(panel, 1).forEach((earlier, row) => earlier < 0 || steps.add(values[row] - values[earlier]));
  return steps.size <= 1;
}

/** A column such as t = 1, 2, 3..., which dates rows that have no calendar. */
const countsTime = (column: Column): boolean =>
  column.type === "number" &&
  /^(?:t|time|trend|period)$/i.test(column.name) &&
  column.values.every((value, row) => row === 0 || value > column.values[row - 1]);

/**
 * By how many periods an expression is later than the forecast's origin; minus infinity if it is always known. With
 * `mayShareRow`, another column's value in the row that is predicted counts as known.
 */
export function leadsOf(
  data: Dataset,
  { response = "0", criterion, knownInAdvance }: CompareOptions,
): (expression: string, mayShareRow?: boolean) => number {
  const timing = new Timing(data);
  const withGaps = new Timing(data, ["detrend", "hp", "interpolate"]);
  const declared = new Set(
    knownInAdvance.flatMap((source, i) => atField(["knownInAdvance", i], () => timing.columnsOf(source))),
  );
  const target = timing.shortestLags(response);
  const origin = criterion.horizon + Math.min(0, ...[...target.values()].filter(Number.isFinite));
  const isKnown = (name: string): boolean =>
    declared.has(name) ||
    data.table.columns.some((column) => column.name === name && isForeseen(column, data.table.panel));
  return (expression, mayShareRow = false) =>
    Math.max(
      ...[...(mayShareRow ? timing : withGaps).shortestLags(expression)]
        .filter(([name, lag]) => target.has(name) || !((lag === 0 && mayShareRow) || isKnown(name)))
        .map(([, lag]) => origin - lag),
    );
}

/** For each model, a warning if its forecasts use what was not known when they were made, or its fit the response itself. */
export function lookAheadWarnings(
  data: Dataset,
  options: CompareOptions,
  plans: readonly CandidatePlan[],
  { sequential, panel }: Pick<Sample, "sequential" | "panel">,
): Warning[][] {
  const { response, criterion, models } = options;
  const { horizon, holdout, kind } = criterion;
  const leadOf = leadsOf(data, options);
  if (response === undefined || kind === "gmm") return models.map(() => []);
  const timed =
    sequential ||
    criterion.scheme === "rolling" ||
    (options.variance.lags ?? 0) > 0 ||
    data.table.columns.some(countsTime);
  const throughTime = horizon > 1 || (panel ? panel.byDate : timed || models.some((model) => familyOf(model).dynamic));

  return models.map((model, i) => {
    const { imported, standsAlone } = familyOf(model);
    if (standsAlone) return [];
    if (!(imported || holdout > 0 || horizon > 1))
      return filteredResponse(
        data,
        plans[i].requests.map(({ expression }) => expression),
        response,
      );
    // A forecast made elsewhere stands in the row that it predicts, as do the regressors of a cross-section.
    const mayShareRow = imported !== undefined || !throughTime;
    const late = plans[i].requests
      .filter(({ expression, path }) => path[0] !== "instruments" && leadOf(expression, mayShareRow) > 0)
      .map(({ expression }) => quoted(expression));
    if (late.length === 0) return [];
    const remedy = imported
      ? "Lag it by at least the horizon; for the no-change forecast, choose the random walk, which follows the horizon."
      : "Lag it by at least the horizon and do not detrend, filter or interpolate it, or list it as known in advance if it is.";
    const which = late.length > 3 ? `${late.slice(0, 2).join(", ")} and ${late.length - 2} more terms` : listOf(late);
    const message =
      `${quoted(model.name)} uses ${which}, not yet known ${countOf(horizon, "period")} ahead, ` +
      `so its errors are not those of true forecasts. ${remedy}`;
    return [{ code: "look-ahead", message }];
  });
}
