import * as z from "zod";
import { joinShape, MOST_JOINED_FILES } from "../data/join-options";
import { readOptionsSchema } from "../data/read-options";
import { dataSettingsShape, sampleSchema } from "../data/settings";
import { reportStyleSchema } from "../report/style";
import { analysisSchema } from "../study/study";

const id = z.string().regex(/^[0-9a-f]{8,64}$/);

/** A file that the project keeps, under the hash of its bytes. */
const sourceSchema = z.strictObject({ name: z.string(), hash: id });

const joinSchema = z.strictObject({
  source: sourceSchema,
  options: readOptionsSchema,
  ...joinShape,
  /** The names that it added to the table. */
  columns: z.array(z.string()),
  /** How a report speaks of it. */
  account: z.string(),
});

const datasetSchema = z.strictObject({
  id,
  name: z.string(),
  /** The fingerprint of its table. */
  table: id,
  source: sourceSchema,
  options: readOptionsSchema,
  /** Further files, whose columns are in its table. */
  joins: z.array(joinSchema).max(MOST_JOINED_FILES).optional(),
  warnings: z.array(z.strictObject({ code: z.string(), message: z.string() })),
  ...dataSettingsShape,
});

const modelSchema = z.strictObject({ id, name: z.string(), text: z.string() });

const entrySchema = z.strictObject({
  id,
  title: z.string(),
  seed: z.number(),
  dataset: id.nullable(),
  /** Each bound takes the place of the data set's. */
  sample: sampleSchema.optional(),
  filter: z.string().optional(),
  /** As the form stands, which may be unfinished. */
  options: analysisSchema,
  style: reportStyleSchema.optional(),
});

/** What the user edits, and undo restores. Tables and reports are large, and are kept beside it. */
export const projectSchema = z.strictObject({
  datasets: z.array(datasetSchema),
  models: z.array(modelSchema),
  analyses: z.array(entrySchema),
});

export type Project = z.infer<typeof projectSchema>;
export type DatasetEntry = z.infer<typeof datasetSchema>;
export type JoinEntry = z.infer<typeof joinSchema>;
export type ModelEntry = z.infer<typeof modelSchema>;
export type AnalysisEntry = z.infer<typeof entrySchema>;

/** The files that a data set was read from, the first one first. */
export const sourcesOf = ({ source, joins = [] }: DatasetEntry): DatasetEntry["source"][] => [
  source,
  ...joins.map((join) => join.source),
];

export const EMPTY_PROJECT: Project = { datasets: [], models: [], analyses: [] };

/** For each analysis that has run, the hash of its result and report, and the hash of the inputs that gave them. */
export const reportIndexSchema = z.record(id, z.strictObject({ hash: id, inputs: id }));
export type ReportIndex = z.infer<typeof reportIndexSchema>;
