import type { Method } from "../method";
import { compute } from "./compute";
import { bootstrapTask } from "./confidence-set";
import { outcomes } from "./outcomes";
import { prepare, type Problem } from "./problem";
import { fitTask } from "./refit";
import { report } from "./report";
import type { CompareResult } from "./result";
import { compareSchema, type CompareOptions } from "./schema";

/** Rivers and Vuong's (2002) tests between misspecified models, and the model confidence set. */
export const method: Method<CompareOptions, Problem, CompareResult> = {
  schema: compareSchema,
  prepare,
  compute,
  report,
  tasks: [fitTask, bootstrapTask],
  outcomes,
};
