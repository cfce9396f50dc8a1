import { settingsOf } from "../data/settings";
import type { AnalysisRequest, NamedDataset } from "../study/analysis";
import type { Item } from "./edit";
import { companionsOf, modelFiles } from "./model-files";
import { fileNamesIn } from "./model-references";
import type { AnalysisEntry, Project } from "./project";

/** An analysis of a project as it is sent to a worker. Its table travels beside it, to be sent only once. */
export interface ProjectRequest extends Pick<AnalysisRequest, "title" | "seed" | "analysis"> {
  readonly data: Omit<NamedDataset, "table"> | null;
  readonly files: Readonly<Record<string, string>>;
}

export function requestFor(project: Project, entry: AnalysisEntry): ProjectRequest {
  const { title, seed, options, dataset, sample, filter } = entry;
  const found = project.datasets.find(({ id }) => id === dataset);
  const data = found && {
    name: found.name,
    fingerprint: found.table,
    warnings: found.warnings,
    joined: found.joins?.map(({ account }) => account),
    ...settingsOf(found),
    sample: sample ? { from: sample.from ?? found.sample?.from, to: sample.to ?? found.sample?.to } : found.sample,
    filter,
  };
  return {
    title,
    seed,
    analysis: options,
    data: data ?? null,
    files: modelFiles(project.models, fileNamesIn(options)),
  };
}

/** Whether an analysis cannot run for want of a data set. An experiment makes its own. */
export function lacksData({ datasets }: Project, { dataset, options }: AnalysisEntry): boolean {
  return options.method !== "experiment" && !datasets.some(({ id }) => id === dataset);
}

/** The analyses that read a data set or a model file. */
export function analysesUsing({ analyses, models }: Project, { id }: Item): AnalysisEntry[] {
  const uses = ({ options }: AnalysisEntry): boolean => {
    const named = models.filter(({ name }) => fileNamesIn(options).includes(name));
    return [...named, ...companionsOf(models, named)].some((entry) => entry.id === id);
  };
  return analyses.filter((entry) => entry.dataset === id || uses(entry));
}

function sortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * Text that changes whenever the report of a request could. The order of the options' keys counts, since that of
 * `series` is a causal order. Of the derived series, only those that the options or other such series mention count.
 */
export function inputsOf({ seed, analysis, data, files }: ProjectRequest): string {
  const options = JSON.stringify(analysis);
  const derived = Object.entries(data?.derived ?? {});
  const mentions = JSON.stringify([analysis, derived.map(([, expression]) => expression), data?.filter ?? ""]);
  const isMentioned = (name: string): boolean => /[^\p{L}\p{N}_ ]/u.test(name) || mentions.includes(name);
  const used = Object.fromEntries(derived.filter(([name]) => isMentioned(name)));
  const renamed = Object.entries(data?.rename ?? {}).filter(([, name]) => isMentioned(name));
  const labels = Object.entries(data?.labels ?? {}).filter(([name]) => isMentioned(name));
  // Without any of these the text is what it was before they existed, so that saved reports stay up to date.
  const further = [data?.filter ?? "", data?.corrections ?? [], renamed, labels];
  const rest = further.some(({ length }) => length > 0) ? further : [];
  return JSON.stringify([seed, options, data?.fingerprint, data?.sample ?? {}, used, files, ...rest], sortedKeys);
}
