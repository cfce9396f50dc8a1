import { fitTask } from "../../inference/comparison/refit";
import { bootstrapTask } from "../../inference/confidence-set";
import { subsetTask } from "../../inference/subsets/search";
import type { Method } from "../method";
import { compute, prepare, type SearchProblem } from "./compute";
import { report } from "./report/index";
import type { SearchResult } from "./result";
import { searchSchema, type SearchOptions } from "./schema";
import { trialTask } from "./trials";

/** A search over a set of models, with how sure its choice is. */
export const method: Method<SearchOptions, SearchProblem, SearchResult> = {
  schema: searchSchema,
  prepare: (options, inputs) => prepare(options, inputs.data()),
  compute,
  report,
  tasks: [trialTask, subsetTask, fitTask, bootstrapTask],
  outcomes: ({ outcomes = [] }) => outcomes,
};
