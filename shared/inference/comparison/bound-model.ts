import type { Binding, Setting } from "../../models/common/fitted/role";
import { familyOf } from "../../models/fitted";
import type { Candidate } from "./candidate";
import type { Problem } from "./problem";
import { withoutTerms } from "./window-terms";

/** A candidate with the means to fit it. */
export type BoundModel = Candidate & Binding;

export const settingOf = ({ response, options, lags, clusters }: Problem): Setting => ({
  response,
  criterion: options.criterion,
  lags: clusters?.units ?? lags,
});

export const bindCandidate = (problem: Problem, candidate: Candidate): BoundModel => ({
  ...candidate,
  ...familyOf(candidate.options).bind(candidate, settingOf(problem)),
});

const bound = new WeakMap<object, Map<string, BoundModel>>();

/** A candidate, or one less some regressors, bound once in each worker. */
export function variantOf(problem: Problem, { options }: Candidate, without: readonly string[] = []): BoundModel {
  const candidate = problem.candidates.find((one) => one.options === options) as Candidate;
  const variants = bound.get(candidate) ?? new Map<string, BoundModel>();
  const key = JSON.stringify(without);
  const model = variants.get(key) ?? bindCandidate(problem, withoutTerms(candidate, without));
  bound.set(candidate, variants.set(key, model));
  return model;
}

export const boundModel = (problem: Problem, position: number): BoundModel =>
  variantOf(problem, problem.candidates[position]);
