import { describeSeries } from "../../../shared/data/describe";
import { rowsOrProblem } from "../../../shared/data/sample-range";
import type { SeriesDescription, SeriesQuery } from "../../../shared/data/views";
import type { JobHost } from "../job";

export function run({ expression, sample, derived }: SeriesQuery, { table }: JobHost): SeriesDescription {
  if (!table) throw new Error("A series needs its table.");
  // A faulty range is shown at its own field, and meanwhile every row is described.
  const usable = typeof rowsOrProblem(table, sample) === "object";
  return describeSeries({ table, sample: usable ? sample : undefined, derived }, expression);
}
