/** Everything that a worker can be asked to do. Each module exports `run(input, host)`. */
export const JOBS = {
  analyse: () => import("./kinds/analyse"),
  check: () => import("./kinds/check"),
  "derived-page": () => import("./kinds/derived-page"),
  "describe-series": () => import("./kinds/describe-series"),
  "examine-series": () => import("./kinds/examine-series"),
  export: () => import("./kinds/export"),
  "import-data": () => import("./kinds/import-data"),
  inspect: () => import("./kinds/inspect"),
  "merge-shards": () => import("./kinds/merge-shards"),
  "open-model": () => import("./kinds/open-model"),
  "open-study": () => import("./kinds/open-study"),
  "pack-project": () => import("./kinds/pack-project"),
  "preview-import": () => import("./kinds/preview-import"),
  "run-file": () => import("./kinds/run-file"),
  "run-shard": () => import("./kinds/run-shard"),
  solve: () => import("./kinds/solve"),
  "open-project": () => import("./kinds/open-project"),
  "unpack-project": () => import("./kinds/unpack-project"),
  zip: () => import("./kinds/zip"),
};

export type JobKind = keyof typeof JOBS;
type Run<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>["run"];
export type JobInput<Kind extends JobKind> = Parameters<Run<Kind>>[0];
export type JobOutput<Kind extends JobKind> = Awaited<ReturnType<Run<Kind>>>;
