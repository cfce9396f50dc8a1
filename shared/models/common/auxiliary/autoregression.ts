import { Matrix, LuDecomposition } from "ml-matrix";
import { choleskyInPlace, choleskySolveInPlace, forwardSolveInPlace } from "../../../numerics/cholesky";
import { lagMoments, type LagMoments } from "../../../numerics/lag-moments";
import { addScaled, dot, range, variance } from "../../../numerics/vector";
import { numberedNames } from "../likelihood-model";
import { anywhere } from "../simulable/model";
import type { AuxiliaryFamily, Criterion, Path, PooledCriterion } from "./criterion";

/**
 * The Gaussian likelihood of y - mu = A1 (y(-1) - mu) + ... + L u, given the first observations. Its parameters are mu,
 * the A's lag by lag and row by row, and the lower triangle of L. With w as in `lagMoments`, the standardized errors are
 * u = S w, and every score is linear in the moments of u w'.
 */
class Autoregression {
  private readonly width: number;
  private readonly factorAt: number;
  /** S, L and the moments of u w', row-major. */
  private readonly standardizer: Float64Array;
  private readonly factor: Float64Array;
  private readonly errorMoments: Float64Array;
  private readonly column: Float64Array;
  /** For `scores`: those, u, the errors over their covariance, and the series less mu. */
  private buffers: Readonly<Record<"scores" | "errors" | "weighted" | "deviations", Float64Array[]>> | undefined;

  constructor(
    private readonly lags: number,
    private readonly size: number,
  ) {
    this.width = 1 + size * (lags + 1);
    this.factorAt = size + lags * size * size;
    this.standardizer = new Float64Array(size * this.width);
    this.errorMoments = new Float64Array(size * this.width);
    this.factor = new Float64Array(size * size);
    this.column = new Float64Array(size);
  }

  /** Where the coefficient of equation `i` on entry `k` of w is among the parameters, for k beyond y(t). */
  private coefficientAt(i: number, k: number): number {
    const { size } = this;
    return size + (Math.floor((k - 1) / size) - 1) * size * size + i * size + ((k - 1) % size);
  }

  /** Sets S and L, and gives ln |L|. */
  private standardize(parameters: Float64Array, centre: ArrayLike<number>): number {
    const { size, width, standardizer, factor, column } = this;
    let logDeterminant = 0;
    standardizer.fill(0);
    for (let i = 0, at = this.factorAt; i < size; i++) {
      for (let j = 0; j <= i; j++) factor[i * size + j] = parameters[at++];
      logDeterminant += Math.log(factor[i * size + i]);
      standardizer[i * width] = centre[i] - parameters[i];
      standardizer[i * width + 1 + i] = 1;
      for (let k = 1 + size; k < width; k++) {
        const coefficient = parameters[this.coefficientAt(i, k)];
        standardizer[i * width + k] = -coefficient;
        standardizer[i * width] += coefficient * (parameters[(k - 1) % size] - centre[(k - 1) % size]);
      }
    }
    for (let k = 0; k < width; k++) {
      for (let i = 0; i < size; i++) column[i] = standardizer[i * width + k];
      forwardSolveInPlace(factor, size, column);
      for (let i = 0; i < size; i++) standardizer[i * width + k] = column[i];
    }
    return logDeterminant;
  }

  /** Fills the score from `errorMoments`, which it uses up, and gives the mean of u'u. */
  private fillScore(parameters: Float64Array, centre: readonly number[], score: Float64Array): number {
    const { size, width, standardizer, factor, errorMoments: moments } = this;
    let squares = 0;
    for (let k = 0; k < moments.length; k++) squares += moments[k] * standardizer[k];
    // From u to the errors over their covariance: solve L' v = u.
    for (let i = size - 1; i >= 0; i--) {
      for (let k = 0; k < width; k++) {
        let value = moments[i * width + k];
        for (let j = i + 1; j < size; j++) value -= factor[j * size + i] * moments[j * width + k];
        moments[i * width + k] = value / factor[i * size + i];
      }
    }
    for (let i = 0; i < size; i++) score[i] = moments[i * width];
    for (let i = 0, at = this.factorAt; i < size; i++) {
      for (let k = 1 + size; k < width; k++) {
        const own = this.coefficientAt(i, k);
        const j = (k - 1) % size;
        score[own] = moments[i * width + k] - (parameters[j] - centre[j]) * moments[i * width];
        score[j] -= parameters[own] * moments[i * width];
      }
      for (let j = 0; j <= i; j++) {
        let value = j === i ? -1 / factor[i * size + i] : 0;
        for (let k = 0; k < width; k++) value += moments[i * width + k] * standardizer[j * width + k];
        score[at++] = value;
      }
    }
    return squares;
  }

  evaluate({ centre, values: moments }: LagMoments, parameters: Float64Array, score: Float64Array): number {
    const { size, width, standardizer, errorMoments } = this;
    const logDeterminant = this.standardize(parameters, centre);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < width; k++) {
        let value = 0;
        for (let m = 0; m < width; m++) value += standardizer[i * width + m] * moments[k * width + m];
        errorMoments[i * width + k] = value;
      }
    }
    return -logDeterminant - 0.5 * this.fillScore(parameters, centre, score);
  }

  scores(parameters: Float64Array, path: Path): readonly Float64Array[] {
    const { size, width, lags, standardizer, factor } = this;
    const rows = path[0].length - lags;
    const blank = (count: number): Float64Array[] => range(0, count).map(() => new Float64Array(rows));
    const { scores, errors, weighted, deviations } = (this.buffers ??= {
      scores: blank(parameters.length),
      errors: blank(size),
      weighted: blank(size),
      deviations: path.map((series) => series.slice()),
    });
    // About mu, the first entry of w drops out.
    this.standardize(parameters, parameters);
    path.forEach((series, j) => {
      for (let t = 0, mu = parameters[j], into = deviations[j]; t < series.length; t++) into[t] = series[t] - mu;
    });
    const entries = range(0, width - 1).map((k) => deviations[k % size].subarray(lags - Math.floor(k / size)));
    for (let i = size - 1; i >= 0; i--) {
      combine(errors[i], standardizer.subarray(i * width + 1, (i + 1) * width), entries);
      addScaled(weighted[i].fill(0), 1 / factor[i * size + i], errors[i]);
      for (let j = i + 1; j < size; j++)
        addScaled(weighted[i], -factor[j * size + i] / factor[i * size + i], weighted[j]);
    }
    const persistence = this.persistence(parameters);
    for (let j = 0; j < size; j++)
      combine(
        scores[j],
        persistence.map((row) => row[j]),
        weighted,
      );
    for (let i = 0, at = this.factorAt; i < size; i++) {
      for (let k = 1 + size; k < width; k++) multiply(scores[this.coefficientAt(i, k)], weighted[i], entries[k - 1], 0);
      for (let j = 0; j <= i; j++)
        multiply(scores[at++], weighted[i], errors[j], j === i ? 1 / factor[i * size + i] : 0);
    }
    return scores;
  }

  /** I less the sum of the A's, which turns the mean into the intercept. */
  private persistence(parameters: Float64Array): number[][] {
    const { size, width } = this;
    return range(0, size).map((i) => {
      const row = range(0, size).map((j) => Number(i === j));
      for (let k = 1 + size; k < width; k++) row[(k - 1) % size] -= parameters[this.coefficientAt(i, k)];
      return row;
    });
  }

  /** The mean jumps from one infinity to the other at a unit root, so a change in it is measured by that in the intercept. */
  straighten(from: Float64Array, to: Float64Array): void {
    if (this.lags === 0) return;
    const shift = range(0, this.size).map((i) => to[i] - from[i]);
    const intercepts = this.persistence(to).map((row) => dot(row, shift));
    solved(this.persistence(from), intercepts)?.forEach((change, i) => (to[i] = from[i] + change));
  }

  /** Least squares. Null if the regressors or the errors are collinear. */
  maximum({ centre, values: moments }: LagMoments): Float64Array | null {
    const { size, width, factor, factorAt } = this;
    const count = width - 1 - size;
    const covariance = (a: number, b: number): number => moments[a * width + b] - moments[a] * moments[b];
    const normal = new Float64Array(count * count);
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) normal[a * count + b] = covariance(1 + size + a, 1 + size + b);
    }
    if (!choleskyInPlace(normal, count)) return null;

    const parameters = new Float64Array(factorAt + (size * (size + 1)) / 2);
    const intercepts = new Array<number>(size);

    const slopes = new Float64Array(count);
    for (let i = 0; i < size; i++) {
      for (let a = 0; a < count; a++) slopes[a] = covariance(1 + i, 1 + size + a);
      choleskySolveInPlace(normal, count, slopes);
      intercepts[i] = moments[1 + i];
      for (let j = 0; j <= i; j++) factor[i * size + j] = covariance(1 + i, 1 + j);
      for (let a = 0; a < count; a++) {
        parameters[this.coefficientAt(i, 1 + size + a)] = slopes[a];
        intercepts[i] -= slopes[a] * moments[1 + size + a];

        for (let j = 0; j <= i; j++) factor[i * size + j] -= slopes[a] * covariance(1 + j, 1 + size + a);
      }
    }
    const means = solved(this.persistence(parameters), intercepts);
    if (!means || !choleskyInPlace(factor, size)) return null;
    for (let i = 0, at = factorAt; i < size; i++) {
      parameters[i] = centre[i] + means[i];
      for (let j = 0; j <= i; j++) parameters[at++] = factor[i * size + j];
    }
    return parameters;
  }
}

/** Sets `into` to a weighted sum of series, four to a pass. */
function combine(into: Float64Array, weights: ArrayLike<number>, series: readonly Float64Array[]): void {
  into.fill(0);
  let k = 0;
  for (; k + 3 < series.length; k += 4) {
    const [a, b, c, d] = series.slice(k, k + 4);
    const [ofA, ofB, ofC, ofD] = [weights[k], weights[k + 1], weights[k + 2], weights[k + 3]];
    for (let t = 0; t < into.length; t++) into[t] += ofA * a[t] + ofB * b[t] + (ofC * c[t] + ofD * d[t]);
  }
  for (; k < series.length; k++) addScaled(into, weights[k], series[k]);
}

function multiply(into: Float64Array, a: Float64Array, b: Float64Array, less: number): void {
  for (let t = 0; t < into.length; t++) into[t] = a[t] * b[t] - less;
}

function solved(matrix: number[][], vector: number[]): number[] | null {
  if (vector.length === 1) return matrix[0][0] === 0 ? null : [vector[0] / matrix[0][0]];
  const decomposition = new LuDecomposition(matrix);
  return decomposition.isSingular() ? null : decomposition.solve(Matrix.columnVector(vector)).getColumn(0);
}

function criterion(lags: number, sample: Path): Criterion {
  const spreads = sample.map((series) => Math.sqrt(variance(series)));
  const model = new Autoregression(lags, sample.length);
  const overMoments = (moments: LagMoments): PooledCriterion => ({
    evaluate: (parameters, score) => model.evaluate(moments, parameters, score),
    maximum: () => model.maximum(moments),
  });
  return {
    limits: [
      ...spreads.map(anywhere),
      ...range(0, lags).flatMap(() => spreads.flatMap((own) => spreads.map((other) => anywhere(own / other)))),
      ...spreads.flatMap((own, i) => [
        ...range(0, i).map(() => anywhere(own)),
        { ...anywhere(own), lower: 1e-9 * own },
      ]),
    ],
    starts: [],
    over: (paths) => overMoments(lagMoments(paths, lags)),
    overMoments,
    straighten: (from, to) => model.straighten(from, to),
    scores: (parameters, path) => model.scores(parameters, path),
  };
}

function vectorNames(lags: number, size: number): string[] {
  const series = range(1, size + 1);
  return [
    ...numberedNames("mu", size),
    ...numberedNames("ar", lags).flatMap((lag) => series.flatMap((i) => numberedNames(`${lag}_${i}_`, size))),
    ...series.flatMap((i) => numberedNames(`sigma${i}_`, i)),
  ];
}

/** An autoregression of one series or several, by least squares. */
export function autoregression(lags: number, size: number): AuxiliaryFamily {
  return {
    names: size === 1 ? ["mu", ...numberedNames("ar", lags), "sigma"] : vectorNames(lags, size),
    presample: lags,
    byFormula: true,
    criterion: (sample) => criterion(lags, sample),
  };
}
