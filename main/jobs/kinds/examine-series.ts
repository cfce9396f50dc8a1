import type { DataSettings } from "../../../shared/data/settings";
import type { Examination, Findings } from "../../../shared/data/views";
import { examine } from "../../../shared/inference/examine";
import type { JobHost } from "../job";
import { shownData } from "../shown-data";

export function run({ settings, asked }: { settings: DataSettings; asked: Examination }, host: JobHost): Findings {
  return examine(shownData(settings, host), asked);
}
