import type { Density } from "../../models/common/density";
import type { Binding, Setting } from "../../models/common/fitted/role";
import { familyOf } from "../../models/fitted";
import type { Candidate } from "./candidate";
import type { Problem } from "./problem";
import { exponentiated, ownResponse, type Scale } from "./scale";
import { withoutTerms } from "./window-terms";

/** A candidate with the means to fit it. `density` is that of the response itself, whatever its estimator explains. */
export type BoundModel = Candidate & Binding & { readonly density: Density | null };

export const settingOf = ({ response, options, lags, clusters }: Problem, scale: Scale = {}): Setting => ({
  response: ownResponse(scale, response),
  criterion: options.criterion,
  lags: clusters?.units ?? lags,
});

export function bindCandidate(problem: Problem, candidate: Candidate): BoundModel {
  const binding = familyOf(candidate.options).bind(candidate, settingOf(problem, candidate));
  const own = binding.estimator.density;
  return {
    ...candidate,
    ...binding,
    density: own && candidate.logged ? exponentiated(own, problem.options.criterion) : own,
  };
}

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
