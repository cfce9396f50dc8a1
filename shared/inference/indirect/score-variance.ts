import { Matrix } from "ml-matrix";

import { pseudoInverse, sandwich, spectrum } from "../../numerics/symmetric";
import { mean, range, sum } from "../../numerics/vector";
import type { Target } from "./matching";
import { LONG_SIMULATION, type Simulation } from "./simulation";

/*
 * An auxiliary model soaks up the short autocorrelations of the data, so its scores look like white noise, and a
 * bandwidth chosen from them is close to zero. Small autocorrelations can still reach over hundreds of lags, as they do
 * under persistent volatility, and multiply the long-run variance. No sample of usual length shows this reliably, but a
 * long simulation of the fitted model does.
 */

/** Dependence is measured over stretches as long as the square root of a long simulation. */
const STRETCH = Math.round(Math.sqrt(LONG_SIMULATION));
/** How many stretches overlap at any point. More would cost time and add next to no precision. */
const OVERLAP = 4;

/** A combination of the scores whose long-run variance is `factor` times what the kernel finds. */
interface Gap {
  readonly combination: Matrix;
  readonly factor: number;
}

export interface SimulatedVariance {
  /** What the kernel that the sample gets would estimate. */
  readonly kernel: Matrix;
  readonly gaps: readonly Gap[];
  /** The simulation error of the sum of the logarithms of the factors. */
  readonly error: number;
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

/** Running sums, two to a step for the same reason. */
function accumulate(values: Float64Array, into: Float64Array): void {
  let total = 0;
  let t = 0;
  for (; t + 1 < values.length; t += 2) {
    const first = values[t];
    into[t + 1] = total + first;
    into[t + 2] = total += first + values[t + 1];
  }
  if (t < values.length) into[t + 1] = total + values[t];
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

/**
 * Compares, on `count` paths, what the sample's kernel estimates with the variance of long sums, and keeps the gaps that
 * noise does not explain. Null if either is undefined.
 */
export function simulatedVariance(
  { fit, estimate, rows, lags }: Target,
  values: Float64Array,
  simulation: Simulation,
  count: number,
): SimulatedVariance | null {
  const paths = simulation.paths(values, fit.auxiliary.view, count);
  if (!paths) return null;
  const size = estimate.point.length;
  const widths = [lags + 1, Math.max(lags + 1, STRETCH)].map((width) => Math.min(rows, width));
  const sums = widths.map((width) => new StretchSums(width, rows, count, size));
  const running = new Float64Array(rows + 1);
  paths.forEach((path, h) => {
    fit.scores(estimate.point, path).forEach((scores, i) => {
      accumulate(scores, running);
      for (const ofWidth of sums) ofWidth.add(h, i, running);
    });
  });
  const [kernel, actual] = sums.map((ofWidth) => ofWidth.variance());
  if (!Number.isFinite(kernel.sum() + actual.sum())) return null;
  const { root, rank } = pseudoInverse(kernel);
  if (rank < size) return null;

  // From n draws, noise spreads q ratios over (1 ± sqrt(q/n))² (Marchenko and Pastur). The stretches and the sample add
  // theirs. Overlapping stretches are worth half as many again as disjoint ones.
  const stretches = (1.5 * count * rows) / widths[1];
  const edge = Math.sqrt(size / stretches) + Math.sqrt(size / rows);
  const { values: ratios, vectors } = spectrum(sandwich(root, actual));
  const gaps = ratios.flatMap((ratio, k) => {
    // Phased in about that edge, or the seed would decide on which side of it a ratio falls.
    const weight = Math.min(1, Math.abs(Math.sqrt(ratio) - 1) / edge - 0.5);
    if (!(ratio > 0 && weight > 0)) return [];
    return [{ combination: root.transpose().mmul(vectors.getColumnVector(k)), factor: ratio ** weight, weight }];
  });
  const error = Math.sqrt((2 * sum(gaps.map(({ weight }) => weight ** 2))) / stretches);
  return { kernel, gaps, error };
}

/** The target with `variance` as that of its scores, scaled along each combination by its factor. */
export function reweighted(target: Target, variance: Matrix, gaps: readonly Gap[]): Target {
  const scoreVariance = variance.clone();
  for (const { combination, factor } of gaps) {
    const covariances = scoreVariance.mmul(combination);
    scoreVariance.add(covariances.mmul(covariances.transpose()).mul((factor - 1) / combination.dot(covariances)));
  }
  const { root, rank } = pseudoInverse(scoreVariance, 1e-14);
  return rank === variance.rows ? { ...target, scoreVariance, root } : target;
}

/**
 * What the target would be if the sample were `count` paths at `values`: its estimate is then the binding function.
 * Unless it is `farReaching`, its variance is the kernel's alone, which moves smoothly with the values.
 */
export function simulatedTarget(
  target: Target,
  values: Float64Array,
  simulation: Simulation,
  count: number,
  farReaching: boolean,
): Target | null {
  const pooled = simulation.criterion(target.fit, values, count);
  const estimate = pooled && target.fit.estimateOn(pooled, target.estimate);
  if (!estimate) return null;
  const refitted = { ...target, estimate, lags: Math.max(target.lags, Math.round(Math.cbrt(LONG_SIMULATION))) };
  const simulated = simulatedVariance(refitted, values, simulation, count);
  return simulated && reweighted(refitted, simulated.kernel, farReaching ? simulated.gaps : []);
}
