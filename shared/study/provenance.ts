import type { SampleSummary } from "../data/sample";
import type { MethodResult } from "../methods/method";
import type { Setting } from "../report/tree";
import { VERSION } from "../version";
import { countOf, listOf } from "../wording";

/** The dates, and what became of every row between them. */
function samplePhrase(summary: SampleSummary, observations?: number): string {
  const { from, to, span, dropped, droppedInside, filteredInside = 0 } = summary;
  const used = observations ?? span - droppedInside - filteredInside;
  const initial = span - droppedInside - filteredInside - used;
  const parts = [
    ...(initial > 0 ? [`${initial} that only ${initial === 1 ? "supplies" : "supply"} lags`] : []),
    ...(droppedInside > 0 ? [`${countOf(droppedInside, "incomplete row")} left out`] : []),
    ...(filteredInside > 0 ? [`${filteredInside} that the filter leaves out`] : []),
    countOf(used, "observation"),
  ];
  const count = parts.length > 1 ? `${countOf(span, "row")}: ${listOf(parts)}` : parts[0];
  const outside = dropped - droppedInside;
  const ends =
    outside > 0 ? ` (${countOf(outside, "row")} outside this range ${outside === 1 ? "is" : "are"} incomplete)` : "";
  return `${from} to ${to}, ${count}${ends}`;
}

/** The settings that every report ends with. `labels` are those that it has printed, by the name of their series. */
export function provenance(
  { seed, data }: { seed: number; data: { name: string; fingerprint: string; joined?: readonly string[] } | null },
  { observations, sample }: MethodResult,
  labels: ReadonlyMap<string, string>,
  changes: readonly Setting[],
): Setting[] {
  const settings: Setting[] = [];
  if (data) settings.push({ label: "Data", value: data.name });
  if (data?.joined?.length) settings.push({ label: "Joined by date", value: listOf(data.joined) });
  if (labels.size > 0)
    settings.push({ label: "Labels", value: [...labels].map(([name, label]) => `${name}: ${label}`).join("; ") });
  if (sample) settings.push({ label: "Sample", value: samplePhrase(sample, observations) });
  settings.push(...changes, { label: "Seed", value: String(seed) });
  if (data) settings.push({ label: "Data fingerprint", value: data.fingerprint });
  return [...settings, { label: "Software", value: `Parsimony ${VERSION}` }];
}
