import type { SeriesDescription, SeriesQuery } from "../../../shared/protocol/data-views";

export function run(input: SeriesQuery): Promise<SeriesDescription> {
  return Promise.reject(new Error(`This job is not built yet: ${typeof input}.`));
}
