import { nestedTask } from "../../inference/comparison/simulated-test";
import type { Method } from "../method";
import { compute } from "../../inference/comparison/compute";
import { bootstrapTask } from "../../inference/confidence-set";
import { outcomes } from "./outcomes";
import { prepare, type Problem } from "../../inference/comparison/problem";
import { fitTask } from "../../inference/comparison/refit";
import { report } from "./report";
import type { CompareResult } from "../../inference/comparison/result";
import { type CompareOptions } from "../../inference/comparison/schema";
import { compareSchema } from "./schema";

/** Rivers and Vuong's (2002) tests between misspecified models, and the model confidence set. */
export const method: Method<CompareOptions, Problem, CompareResult> = {
  schema: compareSchema,
  prepare: (options, inputs) => prepare(options, inputs.data()),
  compute,
  report,
  tasks: [fitTask, nestedTask, bootstrapTask],
  outcomes,
};
