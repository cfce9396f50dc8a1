import { combination, within, type Rows } from "../../models/common/design";
import type { Estimate } from "../../models/common/estimator";
import type { FittedModel, Nesting } from "../../models/common/fitted/role";
import { familyOf } from "../../models/fitted";
import { dot, sum } from "../../numerics/vector";
import { attempt } from "./attempt";
import { settingOf, type BoundModel } from "./bound-model";
import type { Problem } from "./problem";
import { onScaleOf } from "./scale";
import { judgesVariance } from "./schema";

export type Fitted = BoundModel & FittedModel;

/** `table[i][j]` is how model j is a special case of model i, or null if it is not. */
export type Containment = readonly (readonly (Nesting | null)[])[];

function nestingOf(problem: Problem, large: Fitted, small: Fitted): Nesting | null {
  // An imported forecast of the variance is no mean that a regression could make.
  if (judgesVariance(problem.options.criterion) && [large, small].some(({ options }) => familyOf(options).imported))
    return null;
  const inner = small === large ? null : onScaleOf(large, small);
  return inner && familyOf(large.options).contains(large, inner, settingOf(problem, large));
}

export function containmentOf(problem: Problem, models: readonly Fitted[]): Containment {
  return models.map((large) => models.map((small) => nestingOf(problem, large, small)));
}

const logLikelihoodOf = ({ estimator, fit }: FittedModel, rows: Rows): number =>
  fit.logLikelihood ?? -sum(estimator.linearize(fit, rows).losses);

/** The smaller model's estimates as a point of the larger. A lag that it lacks is zero; anything else stays as it is. */
function lifted(large: FittedModel, small: FittedModel, length: number): Estimate {
  const all = { first: 0, end: length };
  const mean = combination(small.estimator.design?.columns ?? [], small.fit.parameters, all);
  const columns = within(large.estimator.design?.columns ?? [], all);
  const parameters = large.fit.parameters.map((own, j) => {
    if (j < columns.length) return dot(columns[j], mean) / length;
    const name = large.estimator.names[j];
    return small.fit.parameters[small.estimator.names.indexOf(name)] ?? (/\d$/.test(name) ? 0 : own);
  });
  return { parameters, atBound: large.fit.atBound };
}

/** The larger model's fit; or, if that is on a local peak below the smaller model's, the climb from there. */
export function fitAbove(large: FittedModel, small: FittedModel, rows: Rows, length: number): Estimate {
  const own = large.fit.logLikelihood;
  if (own === undefined || !(own < logLikelihoodOf(small, rows) - 1e-7)) return large.fit;
  const climbed = attempt(() => large.estimator.fit(rows, lifted(large, small, length)));
  if (typeof climbed === "string" || !((climbed.logLikelihood ?? NaN) > own)) return large.fit;
  const passedOver = Math.max(climbed.passedOver ?? -Infinity, large.fit.passedOver ?? -Infinity);
  return { ...climbed, passedOver: passedOver > (climbed.logLikelihood ?? NaN) ? passedOver : undefined };
}

/** The fits, mended from the smallest model up so that none is worse than that of a model which it contains. */
export function orderedFits(
  { fitted, sample }: Problem,
  models: readonly Fitted[],
  containment: Containment,
): Estimate[] {
  const mended = [...models];
  const bySize = [...models.keys()].sort((i, j) => models[i].fit.parameters.length - models[j].fit.parameters.length);
  for (const i of bySize) {
    for (const j of bySize.filter((other) => containment[i][other]?.startUp === 0)) {
      mended[i] = { ...mended[i], fit: fitAbove(mended[i], mended[j], fitted, sample.length) };
    }
  }
  return mended.map(({ fit }) => fit);
}
