import { describeSeries } from "../../../shared/data/describe";
import type { DataSettings } from "../../../shared/data/settings";
import type { SeriesDescription } from "../../../shared/data/views";
import type { JobHost } from "../job";
import { shownData } from "../shown-data";

export function run(
  { settings, expression }: { settings: DataSettings; expression: string },
  host: JobHost,
): SeriesDescription {
  return describeSeries(shownData(settings, host), expression);
}
