import { Matrix } from "ml-matrix";
import { within, type Rows } from "../../models/common/design";
import { influencesOf } from "../../models/common/estimator";
import type { Binding, FittedModel, Nesting } from "../../models/common/fitted/role";
import { linearizeSquares } from "../../models/common/regression/least-squares";
import { meanSquare } from "../../models/common/regression/residuals";
import { fisherTail } from "../../numerics/distributions";
import { orthonormalBasis } from "../../numerics/least-squares";
import { longRunCovariance, longRunVariance } from "../../numerics/long-run-variance";
import { spectrum } from "../../numerics/symmetric";
import { sum } from "../../numerics/vector";
import { weightedChiSquareTail } from "../../numerics/weighted-chi-square";
import type { Assessment } from "./assess";
import { quadraticPValue } from "./dependence";
import type { Problem } from "./problem";
import type { TestResult } from "./result";
import { driftWeights } from "./west";

// Tests of the hypothesis that two models coincide in the limit, under which the normal statistic has no variance.

/** The leverage of one row, and the parameters a row, beyond which the estimated weights are not trusted alone. */
const HIGH_LEVERAGE = { row: 0.1, mean: 0.04 } as const;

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
  const { kind, holdout, scheme } = problem.options.criterion;
  // Out of sample the GMM criterion estimates its multipliers on other rows, so the same hypothesis is tested in sample.
  const heldOut = holdout > 0 && kind !== "gmm";
  const [a, b] = [first, second].map((one): Sensitivity => (holdout > 0 && !heldOut ? ownSensitivity(one) : one));
  // Of a panel's clusters, only the estimation errors take notice: that keeps the test's power with few units.
  const statistic = a.losses.length * longRunVariance(difference(a.losses, b.losses), lags);
  if (a.slopes.length + b.slopes.length === 0) return { statistic, pValue: null };
  const drift = heldOut ? driftWeights(scheme, holdout, problem.firstWindow) : [1];
  const pValue = quadraticPValue(problem, lags, (kernel) => {
    const weights = quadraticWeights(
      longRunCovariance([...a.slopes, ...b.slopes.map((slope) => slope.map((value) => -value))], lags),
      longRunCovariance([...a.estimateInfluences, ...b.estimateInfluences], kernel(problem.fitted)),
    );
    const products = weights.flatMap((weight) => drift.map((share) => weight * share));
    return weightedChiSquareTail(statistic, products);
  });
  return { statistic, pValue };
}

const isBySquares = ({ options }: Problem, pair: readonly Binding[]): boolean =>
  options.criterion.kind !== "likelihood" && pair.every(({ squares }) => squares);

/** Twice the fall in a summed loss. It can be below zero only by rounding, or through the treatment of the first rows. */
const twiceTheFall = (inner: Float64Array, outer: Float64Array, startUp: number): number =>
  Math.max(0, 2 * sum(difference(inner, outer).subarray(startUp)));

/**
 * The nested statistic in a form that has no units, for simulation: the likelihood ratio, which for least squares is n
 * times the logarithm of the ratio of the sums of squares.
 */
export function likelihoodRatio(small: FittedModel, large: FittedModel, rows: Rows, startUp: number): number {
  if (small.squares && large.squares) {
    const [inner, outer] = [small.squares, large.squares].map((squares, i) =>
      meanSquare(squares.evaluate([small, large][i].fit.parameters, rows).values),
    );
    return Math.max(0, (rows.end - rows.first) * Math.log(inner / outer));
  }
  const [narrow, wide] = [small.fit.logLikelihood, large.fit.logLikelihood];
  if (startUp === 0 && narrow !== undefined && wide !== undefined) return Math.max(0, 2 * (wide - narrow));
  const [inner, outer] = [small, large].map(({ estimator, fit }) => estimator.linearize(fit, rows).losses);
  return twiceTheFall(inner, outer, startUp);
}

/** Whether a few rows settle some estimate, so that they have almost no score and the weights come out too small. */
function isThinlySpread({ model, reported }: Assessment, { first, end }: Rows): boolean {
  const { design } = model.estimator;
  const leverage = new Float64Array(end - first);
  for (const column of orthonormalBasis(within(design?.columns ?? [], { first, end })).vectors)
    for (let t = 0; t < leverage.length; t++) leverage[t] += column[t] ** 2;
  return (
    reported.parameters.length > HIGH_LEVERAGE.mean * leverage.length || leverage.some((h) => h > HIGH_LEVERAGE.row)
  );
}

/** The F test, which is exact for a Gaussian regression and no more ready to reject than the likelihood ratio elsewhere. */
function classicalPValue(small: Assessment, large: Assessment, rows: Rows, startUp: number): number {
  const [inner, outer] = [small, large].map(({ model, reported }) => ({ ...model, fit: reported }));
  const count = ({ fit, squares }: FittedModel): number =>
    inner.squares && outer.squares && squares ? squares.names.length : fit.parameters.length;
  const [added, length] = [Math.max(1, count(outer) - count(inner)), rows.end - rows.first];
  const spare = length - count(outer);
  return fisherTail((Math.expm1(likelihoodRatio(inner, outer, rows, startUp) / length) * spare) / added, added, spare);
}

/**
 * Twice n times the fall in the objective that both estimators minimize (the likelihood, the GMM criterion or half the
 * squared error), against its weighted chi-square (Vuong 1989; Marcellino 2000).
 */
export function nestedTest(
  problem: Problem,
  small: Assessment,
  large: Assessment,
  nesting: Nesting,
  lags: number,
): TestResult {
  const { fitted, options } = problem;
  const bySquares = isBySquares(problem, [small.model, large.model]);
  const [inner, outer] = [small, large].map(({ model: { squares }, reported, linearization }) =>
    squares && bySquares ? linearizeSquares(squares, reported, fitted) : linearization,
  );
  const rows = { first: nesting.startUp, end: fitted.end };
  const statistic = twiceTheFall(inner.losses, outer.losses, nesting.startUp);
  if (!(statistic > 0)) return { statistic, pValue: 1 };
  const size = inner.scores.length;
  const form = new Matrix(size + outer.scores.length, size + outer.scores.length).setSubMatrix(
    outer.inverseHessian,
    size,
    size,
  );
  if (size > 0) form.setSubMatrix(inner.inverseHessian.clone().neg(), 0, 0);
  const scores = within([...inner.scores, ...outer.scores], rows);
  const weighted = quadraticPValue(problem, lags, (kernel) =>
    weightedChiSquareTail(statistic, quadraticWeights(form, longRunCovariance(scores, kernel(rows)))),
  );
  const guarded = options.leverageGuard && !large.model.moments && isThinlySpread(large, fitted);
  const pValue = guarded ? Math.max(weighted, classicalPValue(small, large, fitted, nesting.startUp)) : weighted;
  // One restriction, on a boundary, binds in half the samples. With more, the tail is an upper bound.
  const single = nesting.onBoundary === 1 && large.reported.parameters.length === small.reported.parameters.length + 1;
  return { statistic, pValue: pValue * (single ? 0.5 : 1) };
}
