import { Matrix } from "ml-matrix";

import { pseudoInverse, sandwich, spectrum } from "../../numerics/symmetric";
import { mean, range } from "../../numerics/vector";
import type { Target } from "./matching";
import type { Simulation } from "./simulation";

/*
 * An auxiliary model soaks up the short autocorrelations of the data, so its scores look like white noise, and a
 * bandwidth chosen from them is close to zero. Small autocorrelations can still reach over hundreds of lags, as they do
 * under persistent volatility, and multiply the long-run variance. No sample of usual length shows this reliably, but a
 * long simulation of the fitted model does.
 */

/** Dependence is measured over stretches of these lengths: the first reaches far, the second is the more precise. */
const STRETCHES = [240, 24];
/** How many stretches overlap at any point. */
const OVERLAP = 4;
/** A bandwidth that a long simulation affords without noise. */
const SIMULATED_LAGS = 23;

/** A combination of the scores whose long-run variance is `factor` times what the kernel finds. Below 1 it is an excess. */
interface Shortfall {
  readonly combination: Matrix;
  readonly factor: number;
}

export interface SimulatedVariance {
  /** What the kernel that the sample gets would estimate. */
  readonly kernel: Matrix;
  readonly shortfalls: readonly Shortfall[];
}

/** In four independent sums, which a processor works on at once. */
function meanProduct(a: Float64Array, b: Float64Array): number {
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  let t = 0;
  for (; t + 3 < a.length; t += 4) {
    sum0 += a[t] * b[t];
    sum1 += a[t + 1] * b[t + 1];
    sum2 += a[t + 2] * b[t + 2];
    sum3 += a[t + 3] * b[t + 3];
  }
  for (; t < a.length; t++) sum0 += a[t] * b[t];
  return (sum0 + sum1 + sum2 + sum3) / a.length;
}

function accumulate(values: Float64Array, into: Float64Array): void {
  for (let t = 0, total = 0; t < values.length; t++) into[t + 1] = total += values[t];
}

/** The sums of the scores over stretches of one width, gathered path by path. */
class StretchSums {
  private readonly stride: number;
  private readonly perPath: number;
  private readonly sums: readonly Float64Array[];

  constructor(
    private readonly width: number,
    rows: number,
    paths: number,
    size: number,
  ) {
    this.stride = width < OVERLAP ? width : Math.ceil(width / OVERLAP);
    this.perPath = 1 + Math.floor((rows - width) / this.stride);
    this.sums = range(0, size).map(() => new Float64Array(paths * this.perPath));
  }

  /** `running[t]` is the sum of the first t scores of parameter `i` on that path. */
  add(path: number, i: number, running: Float64Array): void {
    const { width, stride, perPath } = this;
    const sums = this.sums[i];
    for (let k = 0; k < perPath; k++) sums[path * perPath + k] = running[k * stride + width] - running[k * stride];
  }

  /** What a Bartlett kernel with `width - 1` lags estimates. */
  variance(): Matrix {
    const { sums, width } = this;
    const means = sums.map(mean);
    const variance = new Matrix(sums.length, sums.length);
    sums.forEach((series, i) => {
      for (let j = 0; j <= i; j++) {
        const value = (meanProduct(series, sums[j]) - means[i] * means[j]) / width;
        variance.set(i, j, value).set(j, i, value);
      }
    });
    return variance;
  }
}

/** Compares, on a long simulation, what the sample's kernel estimates with the variance of long sums. Null if either is undefined. */
export function simulatedVariance(
  { fit, estimate, rows, lags }: Target,
  values: Float64Array,
  simulation: Simulation,
): SimulatedVariance | null {
  const paths = simulation.paths(values, fit.auxiliary.view, simulation.longCount);
  if (!paths) return null;
  const size = estimate.point.length;
  const widths = [lags + 1, ...STRETCHES.filter((width) => width > lags + 1)].map((width) => Math.min(rows, width));
  const sums = widths.map((width) => new StretchSums(width, rows, paths.length, size));
  const running = new Float64Array(rows + 1);
  paths.forEach((path, h) => {
    fit.scores(estimate.point, path).forEach((scores, i) => {
      accumulate(scores, running);
      for (const ofWidth of sums) ofWidth.add(h, i, running);
    });
  });
  const [kernel, ...wider] = sums.map((ofWidth) => ofWidth.variance());
  if (![kernel, ...wider].every((variance) => Number.isFinite(variance.sum()))) return null;
  if (pseudoInverse(kernel).rank < size) return null;

  // Excesses come first, from the most precise stretches, so that a shortfall seen on any stretch has the last word.
  const independent = widths.slice(1).map((width) => (paths.length * rows) / width);
  const last = wider.length - 1;
  // Sampling error in the auxiliary estimate makes an excess of its own, which would flatter the larger auxiliary models.
  const overfit = 2 * Math.sqrt(size / rows);
  const precise = last < 0 ? [] : gapsOf(kernel, wider[last], independent[last], overfit);
  const shortfalls = precise.filter(({ factor }) => factor < 1);
  wider.forEach((actual, k) => {
    shortfalls.push(
      ...gapsOf(corrected(kernel, shortfalls), actual, independent[k]).filter(({ factor }) => factor > 1),
    );
  });
  return { kernel, shortfalls };
}

/** Where `actual`, measured on this many independent stretches, differs from `assumed` by more than noise. */
function gapsOf(assumed: Matrix, actual: Matrix, independent: number, margin = 0): Shortfall[] {
  const { root } = pseudoInverse(assumed);
  // The least and the largest ratio that noise alone would give (Marchenko and Pastur).
  const spread = margin + (Math.sqrt(actual.rows) + 0.5) / Math.sqrt(independent);
  const [least, largest] = [Math.max(0, 1 - spread) ** 2, (1 + spread) ** 2];
  const { values: ratios, vectors } = spectrum(sandwich(root, actual));
  return ratios.flatMap((ratio, k) => {
    const combination = root.transpose().mmul(vectors.getColumnVector(k));
    if (ratio > 0 && ratio < least) return [{ combination, factor: Math.max(ratio, (ratio / least) ** 3) }];
    return ratio > largest ? [{ combination, factor: Math.min(ratio, (ratio / largest) ** 3) }] : [];
  });
}

function corrected(variance: Matrix, shortfalls: readonly Shortfall[]): Matrix {
  const result = variance.clone();
  for (const { combination, factor } of shortfalls) {
    const covariances = result.mmul(combination);
    result.add(covariances.mmul(covariances.transpose()).mul((factor - 1) / combination.dot(covariances)));
  }
  return result;
}

/** The target with `variance` as that of its scores, scaled along each combination by its factor. */
export function reweighted(target: Target, variance: Matrix, shortfalls: readonly Shortfall[]): Target {
  const scoreVariance = corrected(variance, shortfalls);
  const { root, rank } = pseudoInverse(scoreVariance, 1e-14);
  return rank === variance.rows ? { ...target, scoreVariance, root } : target;
}

/** What the target would be if the sample were a long simulation at `values`: its estimate is then the binding function. */
export function simulatedTarget(target: Target, values: Float64Array, simulation: Simulation): Target | null {
  const paths = simulation.paths(values, target.fit.auxiliary.view, simulation.longCount);
  const estimate = paths && target.fit.estimateOn(target.fit.criterion.over(paths), target.estimate);
  if (!estimate) return null;
  const refitted = { ...target, estimate, lags: Math.max(target.lags, SIMULATED_LAGS) };
  const simulated = simulatedVariance(refitted, values, simulation);
  return simulated && reweighted(refitted, simulated.kernel, simulated.shortfalls);
}
