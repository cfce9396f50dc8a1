import { fitTask } from "../../inference/comparison/refit";
import { nestedTask } from "../../inference/comparison/simulated-test";
import { bootstrapTask } from "../../inference/confidence-set";
import type { Method } from "../method";
import { outcomes } from "./outcomes";
import { report } from "./report";
import { computePlan, preparePlan, type Plan, type RunResult } from "./run";
import { compareSchema, type MethodOptions } from "./schema";

/** Rivers and Vuong's (2002) tests between misspecified models, and the model confidence set. */
export const method: Method<MethodOptions, Plan, RunResult> = {
  schema: compareSchema,
  prepare: (options, inputs) => preparePlan(options, inputs.data()),
  compute: computePlan,
  report,
  tasks: [fitTask, nestedTask, bootstrapTask],
  outcomes,
};
