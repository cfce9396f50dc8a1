import type { Method, Outcome } from "../method";
import { compute } from "./compute";
import { prepare, type ExactTestProblem } from "./problem";
import { replicationTask } from "./replication";
import { report } from "./report/index";
import { P_VALUE_KINDS, P_VALUE_NAMES, type ExactTestResult } from "./result";
import { exactTestSchema, type ExactTestOptions } from "./schema";

function outcomes({ pValues, parameters }: ExactTestResult): Outcome[] {
  return [
    ...P_VALUE_KINDS.map((kind): Outcome => ({
      kind: "test",
      name: kind,
      label: P_VALUE_NAMES[kind],
      pValue: pValues[kind],
    })),
    ...parameters.map(({ name, estimate, standardError }): Outcome => ({
      kind: "estimate",
      name,
      label: name,
      parameter: name,
      estimate,
      standardError,
    })),
  ];
}

export const method: Method<ExactTestOptions, ExactTestProblem, ExactTestResult> = {
  schema: exactTestSchema,
  prepare,
  compute,
  report,
  tasks: [replicationTask],
  outcomes,
};
