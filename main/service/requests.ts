import * as z from "zod";
import { joinShape, MOST_JOINED_FILES } from "../../shared/data/join-options";
import { readOptionsSchema } from "../../shared/data/read-options";
import { boundSchema } from "../../shared/data/settings";
import type { CallName } from "../../shared/protocol/bridge";
import { EXPORT_FORMATS, PAPER_SIZES } from "../../shared/report/export-request";

const nothing = z.unknown();
const text = z.string();
const file = z.object({ id: text, name: text });
const shelf = z.enum(["datasets", "models", "analyses"]);
const ofAnalysis = z.object({ analysis: text });
const ofItem = z.object({ analysis: text, item: text });
const ofFile = z.object({ file });
const ofId = z.object({ id: text });
const reading = { file, options: readOptionsSchema };

const join = z.strictObject({
  dataset: text,
  position: z
    .int()
    .min(0)
    .max(MOST_JOINED_FILES - 1),
  ...joinShape,
});

const lags = z.number("Give the lags as a whole number, or leave them empty.").optional();
const examination = z.discriminatedUnion("view", [
  z.object({ view: z.literal("correlogram"), expression: text, lags }),
  z.object({ view: z.literal("scatter"), expression: text, against: text }),
  z.object({
    view: z.literal("unit-roots"),
    expression: text,
    around: z.enum(["level", "trend"]),
    lags,
    kpssLags: lags,
  }),
]);

export const preferencesSchema = z.record(text, z.union([text, z.number(), z.boolean()]));

const edit = z.discriminatedUnion("type", [
  z.object({ type: z.literal("put"), shelf, entry: z.looseObject({ id: text }) }),
  z.object({ type: z.literal("remove"), shelf, id: text }),
]);

/** What each call must carry. A request is checked against this before anything acts on it. */
export const REQUESTS: Record<CallName, z.ZodType> = {
  state: nothing,
  arrive: nothing,
  preferences: preferencesSchema,
  edit: z.object({ edits: z.array(edit), merge: text.optional() }),
  undo: nothing,
  redo: nothing,
  check: ofAnalysis,
  run: ofAnalysis,
  cancel: ofAnalysis,
  report: z.object({ hash: text }),
  exportReport: z.object({
    analysis: text.nullable(),
    format: z.enum(EXPORT_FORMATS),
    paper: z.enum(PAPER_SIZES),
    item: text.optional(),
    forPaper: z.boolean().optional(),
  }),
  chartPicture: ofItem,
  keptSeries: ofItem,
  exportStudy: ofAnalysis,
  examples: nothing,
  addExample: z.object({ name: text }),
  addStudy: z.object({ file, beside: z.array(file).optional() }),
  addModel: z.object({ file, replace: text.optional(), as: text.optional(), beside: z.array(file).optional() }),
  exportModel: z.object({ model: text }),
  viewModel: z.object({ name: text, horizon: z.int().min(0).max(1000) }),
  pasteData: z.object({ text }),
  previewImport: z.object({ ...reading, join: join.optional() }),
  joinData: z.object({ ...reading, file: file.nullable(), join }),
  importData: z.object({ ...reading, replace: text.optional() }),
  dataSource: z.object({ dataset: text, from: z.union([z.enum(["project", "disk"]), z.int().min(0)]) }),
  gridPage: z.object({ dataset: text, first: z.int().min(0), count: z.int().min(0).max(1000) }),
  describeSeries: z.object({ dataset: text, expression: text }),
  examineSeries: z.object({ dataset: text, asked: examination }),
  findCell: z.object({ dataset: text, column: text, row: boundSchema }),
  newProject: nothing,
  openProject: ofFile,
  openRecent: ofId,
  recover: ofId,
  save: z.object({ choosePlace: z.boolean() }),
};
