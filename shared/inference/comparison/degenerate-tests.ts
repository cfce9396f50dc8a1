import { Matrix } from "ml-matrix";
import { within } from "../../models/common/design";
import { influencesOf, type Linearization } from "../../models/common/estimator";
import type { Nesting } from "../../models/common/fitted/role";
import { linearizeSquares } from "../../models/common/regression/least-squares";
import { longRunCovariance, longRunVariance } from "../../numerics/long-run-variance";
import { spectrum } from "../../numerics/symmetric";
import { sum } from "../../numerics/vector";
import { weightedChiSquareTail } from "../../numerics/weighted-chi-square";
import type { Assessment } from "./assess";
import type { Problem } from "./problem";
import type { TestResult } from "./result";
import { driftWeights } from "./west";

// Tests of the hypothesis that two models coincide in the limit, under which the normal statistic has no variance.

export const difference = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, t) => value - b[t]);

/** The weights of x' form x as a weighted chi-square, for a normal x with this covariance: the eigenvalues of their product. */
function quadraticWeights(form: Matrix, covariance: Matrix): number[] {
  if (form.rows === 0) return [];
  if (!Number.isFinite(form.sum() + covariance.sum())) return [NaN];
  const scales = covariance.diag().map((variance) => Math.sqrt(variance));
  const inverses = scales.map((scale) => (scale > 0 ? 1 / scale : 0));
  const { values, vectors } = spectrum(covariance.clone().mulRowVector(inverses).mulColumnVector(inverses));
  const root = vectors.mulRowVector(values.map((value) => Math.sqrt(Math.max(0, value)))).mulColumnVector(scales);
  const product = root.transpose().mmul(form).mmul(root);
  const size = Math.max(product.max(), -product.min());
  if (!(size < Infinity)) return [NaN];
  return size === 0 ? [] : spectrum(product.div(size)).values.map((value) => value * size);
}

type Sensitivity = Pick<Assessment, "losses" | "slopes" | "estimateInfluences">;

function ownSensitivity({ linearization }: Assessment): Sensitivity {
  return {
    losses: linearization.losses,
    slopes: linearization.scores,
    estimateInfluences: influencesOf(linearization),
  };
}

/**
 * The variance test of section 6. If the models coincide, their losses differ only by the slopes times the estimation
 * errors, so n times the variance of the difference is a quadratic form in those errors. For two likelihoods and no
 * lags its weights are the squared eigenvalues of Vuong (1989).
 */
export function varianceTest(problem: Problem, first: Assessment, second: Assessment, lags: number): TestResult {
  const { kind, holdout, scheme, horizon } = problem.options.criterion;
  // Out of sample the GMM criterion estimates its multipliers on other rows, so the same hypothesis is tested in sample.
  const heldOut = holdout > 0 && kind !== "gmm";
  const [a, b] = [first, second].map((one): Sensitivity => (holdout > 0 && !heldOut ? ownSensitivity(one) : one));
  const statistic = a.losses.length * longRunVariance(difference(a.losses, b.losses), lags);
  if (a.slopes.length + b.slopes.length === 0) return { statistic, pValue: null };
  const weights = quadraticWeights(
    longRunCovariance([...a.slopes, ...b.slopes.map((slope) => slope.map((value) => -value))], lags),
    longRunCovariance([...a.estimateInfluences, ...b.estimateInfluences], lags),
  );
  const drift = heldOut ? driftWeights(scheme, holdout, problem.judged.first - horizon + 1) : [1];
  const products = weights.flatMap((weight) => drift.map((share) => weight * share));
  return { statistic, pValue: weightedChiSquareTail(statistic, products) };
}

/** The objective that both estimators minimize: the likelihood, the GMM criterion or half the squared error. */
function sharedObjectives({ options, fitted }: Problem, pair: readonly Assessment[]): Linearization[] {
  const bySquares = options.criterion.kind !== "likelihood" && pair.every(({ model }) => model.squares);
  return pair.map(({ model: { squares }, reported, linearization }) =>
    squares && bySquares ? linearizeSquares(squares, reported, fitted) : linearization,
  );
}

/** Twice n times the fall in the estimators' objective, against its weighted chi-square (Vuong 1989; Marcellino 2000). */
export function nestedTest(
  problem: Problem,
  small: Assessment,
  large: Assessment,
  nesting: Nesting,
  lags: number,
): TestResult {
  const [inner, outer] = sharedObjectives(problem, [small, large]);
  const rows = { first: nesting.startUp, end: problem.fitted.end };
  const statistic = 2 * sum(difference(inner.losses, outer.losses).subarray(rows.first));
  const size = inner.scores.length;
  const form = new Matrix(size + outer.scores.length, size + outer.scores.length).setSubMatrix(
    outer.inverseHessian,
    size,
    size,
  );
  if (size > 0) form.setSubMatrix(inner.inverseHessian.clone().neg(), 0, 0);
  const weights = quadraticWeights(form, longRunCovariance(within([...inner.scores, ...outer.scores], rows), lags));
  if (!(statistic > 0)) return { statistic, pValue: 1 };
  // One restriction, on a boundary, binds in half the samples. With more, the tail is an upper bound.
  const single = nesting.onBoundary === 1 && large.reported.parameters.length === small.reported.parameters.length + 1;
  return { statistic, pValue: weightedChiSquareTail(statistic, weights) * (single ? 0.5 : 1) };
}
