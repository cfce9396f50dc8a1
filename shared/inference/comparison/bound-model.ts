import type { Binding, Setting } from "../../models/common/fitted/role";
import { familyOf } from "../../models/fitted";
import type { Candidate } from "./candidate";
import type { Problem } from "./problem";

/** A candidate with the means to fit it. */
export type BoundModel = Candidate & Binding;

export const settingOf = ({ response, options, lags }: Problem): Setting => ({
  response,
  criterion: options.criterion,
  lags,
});

const bound = new WeakMap<Candidate, BoundModel>();

/** The candidate at a position, bound once in each worker. */
export function boundModel(problem: Problem, position: number): BoundModel {
  const candidate = problem.candidates[position];
  const model = bound.get(candidate) ?? {
    ...candidate,
    ...familyOf(candidate.options).bind(candidate, settingOf(problem)),
  };
  bound.set(candidate, model);
  return model;
}
