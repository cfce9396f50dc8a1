import { seasonsOf } from "../../data/calendar";
import { expressionText } from "../../data/expression-text";
import { buildSample, type Sample, type SeriesRequest, type Term } from "../../data/sample";
import { SeriesEvaluator } from "../../data/series";
import type { Dataset } from "../../data/table";
import { atField } from "../../input-error";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { planCandidate, type Candidate, type CandidatePlan } from "./candidate";
import { transformOf } from "./scale";
import type { CompareOptions } from "./schema";

/** Adds to a plan the lags of the response that the model reads: its family's, and the one that a change is taken from. */
function withResponseLags(
  plan: CandidatePlan,
  model: ModelOptions,
  options: CompareOptions,
  data: Dataset,
): CandidatePlan {
  const { horizon } = options.criterion;
  const responseLag = familyOf(model).responseLag?.(model, horizon, seasonsOf(data.table.calendar.frequency));
  const { logged, differenced } = transformOf(model);
  if (responseLag === undefined && !logged && !differenced) return plan;
  const response = expressionText(new SeriesEvaluator(data).parse(options.response ?? ""));
  const lagged = (lag: number, key: string): SeriesRequest => ({ expression: `lag(${response}, ${lag})`, path: [key] });
  const added = [
    ...(responseLag === undefined ? [] : [lagged(responseLag, "family")]),
    ...(differenced ? [lagged(horizon, "transform")] : []),
  ];
  return {
    requests: [...plan.requests, ...added],
    complete(terms, values) {
      const lags = terms
        .slice(plan.requests.length)
        .map(([term]): Term => (logged ? { ...term, values: term.values.map(Math.log) } : term));
      return {
        ...plan.complete(terms.slice(0, plan.requests.length), values),
        ...(responseLag !== undefined && { series: [lags[0]], responseLag }),
        logged,
        previous: differenced ? lags.at(-1) : undefined,
      };
    },
  };
}

/** The series of a comparison, on the one sample that is common to them all. */
export interface ModelData {
  readonly sample: Omit<Sample, "terms">;
  readonly response: Float64Array;
  readonly realized?: Float64Array;
  readonly plans: readonly CandidatePlan[];
  /** Those of all the plans, and their terms. */
  readonly requests: readonly SeriesRequest[];
  readonly terms: Sample["terms"];
  complete(terms: Sample["terms"], response: Float64Array): Candidate[];
}

export function readModels(options: CompareOptions, data: Dataset): ModelData {
  const { models, criterion } = options;
  const evaluator = new SeriesEvaluator(data);
  if (options.response !== undefined) atField(["response"], () => evaluator.parse(options.response ?? ""));
  const plans = models.map((model, i) =>
    atField(["models", i], () =>
      withResponseLags(
        planCandidate(model, (name) => evaluator.has(name)),
        model,
        options,
        data,
      ),
    ),
  );
  const gaps = models.every((model) => familyOf(model).skipsGaps);
  const own: SeriesRequest[] = [
    { expression: options.response ?? "0", path: ["response"], gaps },
    ...(criterion.realized === undefined ? [] : [{ expression: criterion.realized, path: ["criterion", "realized"] }]),
  ];
  const requests = plans.flatMap((plan, i) =>
    plan.requests.map((request) => ({ ...request, path: ["models", i, ...request.path] })),
  );
  const refitted = criterion.holdout > 0 && criterion.scheme !== "fixed";
  // A panel can be refitted and can hold forecasts made elsewhere, but it is not the one series that a dynamic model needs.
  const inOrder = refitted || criterion.horizon > 1 || models.some((model) => familyOf(model).imported);
  const ordered = models.some((model) => familyOf(model).dynamic) || (inOrder && !data.table.panel);
  const { terms, ...sample } = buildSample(data, [...own, ...requests], ordered);
  const [response, realized] = terms.slice(0, own.length).map(([{ values }]) => values);
  return {
    sample,
    response,
    realized,
    plans,
    requests,
    terms: terms.slice(own.length),
    complete(all, values) {
      let next = 0;
      return plans.map((plan) => plan.complete(all.slice(next, (next += plan.requests.length)), values));
    },
  };
}
