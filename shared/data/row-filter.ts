import { InputError, type Warning } from "../input-error";
import { countOf, quoted } from "../wording";
import { rowLabel, type Calendar } from "./calendar";
import { SeriesEvaluator } from "./series";
import { faultAt } from "./series-values";
import type { Dataset } from "./table";

/**
 * The data with only the rows of the sample range where a condition holds. The table stays whole, so that a lag is
 * still the value of the period before; the range shrinks to the first and the last row kept.
 */
export function filtered<Data extends Dataset>(data: Data, condition: string): Data {
  const evaluator = new SeriesEvaluator(data);
  const series = evaluator.evaluate(evaluator.parse(condition));
  const kept = new Uint8Array(data.table.rows);
  for (let row = evaluator.range.first; row < evaluator.range.end; row++) {
    const [value, fault] = [series.values[row], faultAt(series, row)];
    if (fault) {
      const place = rowLabel(data.table.calendar, fault.row);
      throw new InputError(`The filter cannot be computed at ${place}: it takes ${fault.reason}. Change it.`);
    }
    if (value !== 0 && value !== 1 && !Number.isNaN(value))
      throw new InputError(`The filter ${quoted(condition)} is not true or false. Write a condition, such as x > 0.`);
    kept[row] = Number(value === 1);
  }
  if (!kept.includes(1))
    throw new InputError(`No row of the sample has ${condition}. Change the filter or the sample.`);
  return { ...data, kept, sample: { from: kept.indexOf(1) + 1, to: kept.lastIndexOf(1) + 1 } };
}

const whereLeftOut = (holes: readonly number[], calendar: Calendar): string =>
  `The filter leaves out ${countOf(holes.length, "row")} inside the time series, ` +
  `${holes.length > 1 ? "from" : "at"} ${rowLabel(calendar, holes[0])}`;

export function holesRefusal(holes: readonly number[], calendar: Calendar): InputError {
  return new InputError(
    `${whereLeftOut(holes, calendar)}, and this analysis needs consecutive rows. ` +
      "Keep one unbroken stretch, or take those periods out with a dummy regressor.",
    ["data", "filter"],
  );
}

export function holesWarnings(holes: readonly number[], calendar: Calendar): Warning[] {
  if (holes.length === 0) return [];
  const message =
    `${whereLeftOut(holes, calendar)}. Lags and differences were taken before that, so they are the true ones and may ` +
    "come from rows left out. Long-run variances, resampling and residual checks treat the rows on either side of a gap as neighbours.";
  return [{ code: "filter-gaps", message }];
}
