import type { Term } from "../../data/sample";
import { isNearlyUnidentified } from "../../models/common/fitted/weak-nesting";
import type { Nesting } from "../../models/common/fitted/role";
import { firstAutocorrelation } from "../../models/common/simulable/doubts";
import { familyOf } from "../../models/fitted";
import { orthonormalBasis, regress } from "../../numerics/least-squares";
import { dot } from "../../numerics/vector";
import { settingOf } from "./bound-model";
import type { Fitted } from "./containment";
import type { Problem } from "./problem";

/** Whether a series cannot be told from one with a unit root. */
const wanders = (values: Float64Array): boolean => firstAutocorrelation(values) > Math.max(0.7, 1 - 20 / values.length);

/** As in a Dickey-Fuller regression: the larger model adds a wandering term, in a relation that feeds on its own past. */
function testsUnitRoot({ ownHistory, response, sample }: Problem, large: Fitted, small: Fitted): boolean {
  if (sample.panel || !sample.timeSeries) return false;
  const isHistory = ({ name }: Term): boolean => ownHistory.includes(name);
  const feedsBack =
    familyOf(small.options).dynamic ||
    small.previous !== undefined ||
    [...small.regressors, ...small.series].some(isHistory);
  const known = orthonormalBasis([response.map(() => 1), ...small.regressors.map(({ values }) => values)]);
  const persistent = feedsBack && wanders(response);
  return large.regressors.some((term) => {
    if (!persistent && !isHistory(term)) return false;
    const added = regress(known, term.values).residuals;
    return dot(added, added) > 1e-16 * dot(term.values, term.values) && wanders(added);
  });
}

export const FEW_UNITS = 20;

/**
 * With few units the clustered covariance is too small, and the wild cluster bootstrap serves better (Cameron, Gelbach and
 * Miller 2008). It cannot test the units' own dummies, whose gain no change of sign removes.
 */
function hasFewUnits({ clusters, options }: Problem, large: Fitted, small: Fitted): boolean {
  if (!clusters || !options.simulate || !small.squares) return false;
  return clusters.count < FEW_UNITS && large.fit.parameters.length - small.fit.parameters.length < clusters.count / 2;
}

/** Whether the chi-square is no guide to the nested statistic of this pair. */
export function isIrregular(problem: Problem, large: Fitted, small: Fitted, nesting: Nesting): boolean {
  if (large.moments) return nesting.unidentified;
  return (
    nesting.unidentified ||
    isNearlyUnidentified(large, small, settingOf(problem)) ||
    testsUnitRoot(problem, large, small) ||
    hasFewUnits(problem, large, small)
  );
}
