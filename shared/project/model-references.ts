import type { AnalysisOptions } from "../study/study";

/** The options with every model file's name, which is any text under the key `file`, passed through `rename`. */
export function mapFileNames(options: AnalysisOptions, rename: (name: string) => string): AnalysisOptions {
  const replacer = (key: string, value: unknown): unknown =>
    key === "file" && typeof value === "string" ? rename(value) : value;
  return JSON.parse(JSON.stringify(options, replacer)) as AnalysisOptions;
}

export function fileNamesIn(options: AnalysisOptions): string[] {
  const names = new Set<string>();
  mapFileNames(options, (name) => (names.add(name), name));
  return [...names];
}
