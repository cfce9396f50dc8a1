import { describeSeries } from "../../../shared/data/describe";
import type { SeriesDescription, SeriesQuery } from "../../../shared/data/views";
import type { JobHost } from "../job";

export function run({ expression, sample, derived }: SeriesQuery, { table }: JobHost): SeriesDescription {
  if (!table) throw new Error("A series needs its table.");
  return describeSeries({ table, sample, derived }, expression);
}
