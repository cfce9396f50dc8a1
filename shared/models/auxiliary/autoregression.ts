import { Matrix, LuDecomposition } from "ml-matrix";
import { choleskyInPlace, choleskySolveInPlace, forwardSolveInPlace } from "../../numerics/cholesky";
import { mean, range, variance } from "../../numerics/vector";
import { numberedNames } from "../likelihood-model";
import { anywhere } from "../simulable/model";
import type { AuxiliaryFamily, Criterion, Path } from "./criterion";
import { lagMoments } from "./lag-moments";

/**
 * The Gaussian likelihood of y - mu = A1 (y(-1) - mu) + ... + L u, given the first observations. Its parameters are mu,
 * the A's lag by lag and row by row, and the lower triangle of L. With w as in `lagMoments`, the standardized errors are
 * u = S w, and every score is linear in the moments of u w'.
 */
class Autoregression {
  private readonly size: number;
  private readonly width: number;
  private readonly factorAt: number;
  /** S, L and the moments of u w', row-major. */
  private readonly standardizer: Float64Array;
  private readonly factor: Float64Array;
  private readonly errorMoments: Float64Array;
  private readonly column: Float64Array;

  constructor(
    private readonly lags: number,
    private readonly centre: readonly number[],
  ) {
    const size = (this.size = centre.length);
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
  private standardize(parameters: Float64Array): number {
    const { size, width, centre, standardizer, factor, column } = this;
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
  private fillScore(parameters: Float64Array, score: Float64Array): number {
    const { size, width, centre, standardizer, factor, errorMoments: moments } = this;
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

  evaluate(moments: Float64Array, parameters: Float64Array, score: Float64Array): number {
    const { size, width, standardizer, errorMoments } = this;
    const logDeterminant = this.standardize(parameters);
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < width; k++) {
        let value = 0;
        for (let m = 0; m < width; m++) value += standardizer[i * width + m] * moments[k * width + m];
        errorMoments[i * width + k] = value;
      }
    }
    return -logDeterminant - 0.5 * this.fillScore(parameters, score);
  }

  scores(parameters: Float64Array, path: Path): Float64Array[] {
    const { size, width, lags, centre, standardizer, errorMoments } = this;
    const rows = path[0].length - lags;
    const scores = Array.from(parameters, () => new Float64Array(rows));
    const score = new Float64Array(parameters.length);
    const lagged = new Float64Array(width).fill(1);
    this.standardize(parameters);
    for (let row = 0; row < rows; row++) {
      for (let lag = 0, k = 1; lag <= lags; lag++) {
        for (let j = 0; j < size; j++) lagged[k++] = path[j][row + lags - lag] - centre[j];
      }
      for (let i = 0; i < size; i++) {
        let error = 0;
        for (let k = 0; k < width; k++) error += standardizer[i * width + k] * lagged[k];
        for (let k = 0; k < width; k++) errorMoments[i * width + k] = error * lagged[k];
      }
      this.fillScore(parameters, score);
      for (let j = 0; j < score.length; j++) scores[j][row] = score[j];
    }
    return scores;
  }

  /** Least squares. Null if the regressors or the errors are collinear. */
  maximum(moments: Float64Array): Float64Array | null {
    const { size, width, centre, factor, factorAt } = this;
    const count = width - 1 - size;
    const covariance = (a: number, b: number): number => moments[a * width + b] - moments[a] * moments[b];
    const normal = new Float64Array(count * count);
    for (let a = 0; a < count; a++) {
      for (let b = 0; b <= a; b++) normal[a * count + b] = covariance(1 + size + a, 1 + size + b);
    }
    if (!choleskyInPlace(normal, count)) return null;

    const parameters = new Float64Array(factorAt + (size * (size + 1)) / 2);
    const intercepts = new Array<number>(size);
    const persistence = range(0, size).map((i) => range(0, size).map((j) => Number(i === j)));
    const slopes = new Float64Array(count);
    for (let i = 0; i < size; i++) {
      for (let a = 0; a < count; a++) slopes[a] = covariance(1 + i, 1 + size + a);
      choleskySolveInPlace(normal, count, slopes);
      intercepts[i] = moments[1 + i];
      for (let j = 0; j <= i; j++) factor[i * size + j] = covariance(1 + i, 1 + j);
      for (let a = 0; a < count; a++) {
        parameters[this.coefficientAt(i, 1 + size + a)] = slopes[a];
        intercepts[i] -= slopes[a] * moments[1 + size + a];
        persistence[i][a % size] -= slopes[a];
        for (let j = 0; j <= i; j++) factor[i * size + j] -= slopes[a] * covariance(1 + j, 1 + size + a);
      }
    }
    const means = solved(persistence, intercepts);
    if (!means || !choleskyInPlace(factor, size)) return null;
    for (let i = 0, at = factorAt; i < size; i++) {
      parameters[i] = centre[i] + means[i];
      for (let j = 0; j <= i; j++) parameters[at++] = factor[i * size + j];
    }
    return parameters;
  }
}

function solved(matrix: number[][], vector: number[]): number[] | null {
  if (vector.length === 1) return matrix[0][0] === 0 ? null : [vector[0] / matrix[0][0]];
  const decomposition = new LuDecomposition(matrix);
  return decomposition.isSingular() ? null : decomposition.solve(Matrix.columnVector(vector)).getColumn(0);
}

function criterion(lags: number, sample: Path): Criterion {
  const centre = sample.map(mean);
  const spreads = sample.map((series) => Math.sqrt(variance(series)));
  const model = new Autoregression(lags, centre);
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
    over(paths) {
      const moments = lagMoments(paths, lags, centre);
      return {
        evaluate: (parameters, score) => model.evaluate(moments, parameters, score),
        maximum: () => model.maximum(moments),
      };
    },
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
