import type { Method, Outcome } from "../method";
import { compute, estimateTask, precisionTask } from "./compute";
import { prepare, type IndirectProblem } from "./problem";
import { report } from "./report/index";
import type { IndirectResult } from "./result";
import { indirectSchema, type IndirectOptions } from "./schema";

function outcomes({ candidates, selected }: IndirectResult): Outcome[] {
  const among = candidates.map(({ name }) => name);
  const chosen = selected.ic === null ? null : candidates[selected.ic];
  return [
    { kind: "choice", name: "aic", label: "AIC_IM", among, chosen: selected.aic },
    { kind: "choice", name: "ic", label: "IC_IM", among, chosen: selected.ic },
    {
      kind: "test",
      name: "specification",
      label: "Specification test through the choice of IC_IM",
      pValue: chosen?.specificationTest?.pValue ?? null,
    },
    ...(chosen?.parameters ?? []).map(({ name, estimate, standardError }): Outcome => ({
      kind: "estimate",
      name,
      label: name,
      parameter: name,
      estimate,
      standardError,
    })),
  ];
}

export const method: Method<IndirectOptions, IndirectProblem, IndirectResult> = {
  schema: indirectSchema,
  prepare,
  compute,
  report,
  tasks: [estimateTask, precisionTask],
  outcomes,
};
