import type { Dataset } from "../../data/table";
import { compute } from "../../inference/comparison/compute";
import { prepare, type Problem } from "../../inference/comparison/problem";
import type { CompareResult } from "../../inference/comparison/result";
import type { RunContext } from "../../tasks";
import { computeFurther, partOf, prepareFurther, type FurtherProblem, type HorizonResult } from "./horizons";
import { computeOutlook, prepareOutlook, type Outlook, type OutlookProblem } from "./outlook";
import type { MethodOptions } from "./schema";

/** A comparison, the same at further horizons, and what forecasts past the sample need. */
export interface Plan {
  readonly problem: Problem;
  readonly further: readonly FurtherProblem[];
  readonly outlook: OutlookProblem | null;
}

export interface RunResult extends CompareResult {
  /** Empty unless there are several. */
  readonly horizons: readonly HorizonResult[];
  readonly outlook: readonly Outlook[];
}

export function preparePlan({ horizons, forecast, ...options }: MethodOptions, data: Dataset): Plan {
  const problem = prepare(options, data);
  return {
    problem,
    further: prepareFurther(problem.options, horizons, data),
    outlook: prepareOutlook(problem.options, forecast, data),
  };
}

export async function computePlan(plan: Plan, context: RunContext): Promise<RunResult> {
  const { problem } = plan;
  const further = context.brief ? [] : plan.further;
  const { warnings, ...first } = await compute(problem, partOf(context, 0, further.length + 1));
  const result = { ...first, warnings };
  const others = further.length > 0 ? await computeFurther(problem, result, further, context) : null;
  const ahead = plan.outlook && !context.brief ? computeOutlook(plan.outlook, result) : null;
  return {
    ...first,
    horizons: others?.horizons ?? [],
    outlook: ahead?.outlook ?? [],
    warnings: [...warnings, ...(others?.warnings ?? []), ...(ahead?.warnings ?? [])],
  };
}
