import type { Method } from "../method";
import { compute } from "./compute";
import { drawTask } from "./draws";
import { fitTask } from "./fit";
import { outcomes } from "./outcomes";
import { prepare } from "./prepare";
import type { Problem } from "./problem";
import { report } from "./report/index";
import type { Result } from "./result";
import { schema, type Options } from "./schema";

/** Hall, Inoue, Nason and Rossi (2009). */
export const method: Method<Options, Problem, Result> = {
  schema,
  prepare,
  compute,
  report,
  tasks: [fitTask, drawTask],
  outcomes,
};
