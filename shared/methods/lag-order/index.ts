import type { Method, Outcome } from "../method";
import { selectOrder } from "./compute";
import { prepare, type LagOrderProblem } from "./problem";
import { report } from "./report/index";
import type { LagOrderResult } from "./result";
import { lagOrderSchema, RULE_LABELS, type LagOrderOptions } from "./schema";

function outcomes({ rules, lags, selected }: LagOrderResult): Outcome[] {
  const among = ["0", ...lags.map(({ lag }) => String(lag))];
  const choices = rules.map((rule): Outcome => ({
    kind: "choice",
    name: rule,
    label: RULE_LABELS[rule],
    among,
    chosen: selected[rule],
  }));
  if (!rules.includes("cacf")) return choices;
  const tests = lags.map(({ lag, pValue }): Outcome => ({
    kind: "test",
    name: `lag${lag}`,
    label: `Lag ${lag}`,
    pValue,
  }));
  return [...choices, ...tests];
}

export const method: Method<LagOrderOptions, LagOrderProblem, LagOrderResult> = {
  schema: lagOrderSchema,
  prepare,
  compute: (problem, context) => Promise.resolve(selectOrder(problem, context)),
  report,
  tasks: [],
  outcomes,
};
