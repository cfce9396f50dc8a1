import { dot, sum } from "../../numerics/vector";
import type { Contributions, Regressors } from "../common/likelihood-model";
import { subtractMean } from "../common/linear-mean";
import { ErrorLaw, SHAPE_NAMES, type Errors } from "../garch/errors";

export interface EgarchOrders {
  readonly arch: number;
  readonly garch: number;
  readonly errors: Errors;
}

/** The parameters after those of the mean. */
export interface Equation {
  readonly omega: number;
  readonly alpha: Float64Array;
  readonly gamma: Float64Array;
  readonly beta: Float64Array;
  readonly shapes: Float64Array;
}

export function equationOf({ arch, garch }: EgarchOrders, parameters: Float64Array, means: number): Equation {
  let next = means + 1;
  const [alpha, gamma, beta] = [arch, arch, garch].map((count) => parameters.subarray(next, (next += count)));
  return { omega: parameters[means], alpha, gamma, beta, shapes: parameters.subarray(next) };
}

/** The series of the recursion. `sizes` is |z| less its mean. */
export interface Path {
  readonly logs: Float64Array;
  readonly shocks: Float64Array;
  readonly sizes: Float64Array;
}

/** The log variance of row `t`. Before the sample it is `before`, and the news is zero. */
export function logVarianceAt({ omega, alpha, gamma, beta }: Equation, path: Path, before: number, t: number): number {
  let value = omega;
  for (let i = 0; i < alpha.length && i < t; i++)
    value += alpha[i] * path.sizes[t - 1 - i] + gamma[i] * path.shocks[t - 1 - i];
  for (let j = 0; j < beta.length; j++) value += beta[j] * (j < t ? path.logs[t - 1 - j] : before);
  return value;
}

/** The peak often lies where a residual is zero. Within this of zero, |z| is rounded so that a search can settle there. */
const ROUNDED = 1e-5;

const BUFFERS = ["residuals", "logs", "shocks", "sizes", "signs", "precisions", "pulls", "totals"] as const;
type Buffers = Readonly<Record<(typeof BUFFERS)[number], Float64Array>>;

const buffersFor = (length: number): Buffers =>
  Object.fromEntries(BUFFERS.map((name) => [name, new Float64Array(length)])) as Buffers;

/** The log variances of Nelson's (1991) EGARCH, its likelihood and its scores. */
export class EgarchFilter {
  buffers = buffersFor(0);
  /** The log of the mean squared residual. */
  before = 0;
  private equation!: Equation;
  private law = new ErrorLaw();
  private columns: Regressors = [];

  constructor(readonly orders: EgarchOrders) {}

  /**
   * The value before the sample is taken over the first `startRows` rows. With `sameSigns`, each error keeps the sign
   * of the run before: the kinks of |z| add nothing to the expected Hessian, and must not enter its differences.
   */
  run(
    parameters: Float64Array,
    series: Float64Array,
    columns: Regressors,
    startRows = series.length,
    sameSigns = false,
  ): void {
    if (series.length !== this.buffers.logs.length) this.buffers = buffersFor(series.length);
    const { buffers } = this;
    const { residuals, logs, shocks, sizes, signs, precisions } = buffers;
    const equation = (this.equation = equationOf(this.orders, parameters, columns.length));
    this.columns = columns;
    this.law = new ErrorLaw(...equation.shapes);
    subtractMean(residuals, series, columns, parameters);
    const start = residuals.subarray(0, startRows);
    const before = (this.before = Math.log(dot(start, start) / startRows));
    const { meanSize } = this.law.moments();
    for (let t = 0; t < series.length; t++) {
      logs[t] = logVarianceAt(equation, buffers, before, t);
      precisions[t] = Math.exp(-logs[t] / 2);
      const z = (shocks[t] = residuals[t] * precisions[t]);
      if (!sameSigns) signs[t] = Math.max(-1, Math.min(1, z / ROUNDED));
      sizes[t] = signs[t] * z + (ROUNDED * (1 - signs[t] * signs[t])) / 2 - meanSize;
    }
  }

  /** The derivatives of the mean of |z| in nu and the skew. */
  private sizeSlopes(): number[] {
    const { shapes } = this.equation;
    return Array.from(shapes, (value, k) => {
      const step = 1e-4 * (k === 0 ? value - 2 : value);
      const at = (move: number): number =>
        new ErrorLaw(...shapes.map((one, i) => (i === k ? one + move : one))).moments().meanSize;
      return (at(step) - at(-step)) / (2 * step);
    });
  }

  /** The log-likelihood of the last run. One backward pass finds the effect of each log variance on all later rows. */
  logLikelihood(gradient: Float64Array): number {
    const { law, columns, before } = this;
    const { alpha, gamma, beta } = this.equation;
    const { residuals, logs, shocks, sizes, signs, precisions, pulls, totals } = this.buffers;
    const { length } = logs;
    const into = equationOf(this.orders, gradient.fill(0), columns.length);
    let [value, inMeanSize, inBefore] = [0, 0, 0];
    for (let t = length - 1; t >= 0; t--) {
      value += law.logDensity(shocks[t]) - logs[t] / 2;
      for (let k = 0; k < into.shapes.length; k++) into.shapes[k] += law.slopes[k + 1];
      let pull = law.slopes[0];
      for (let i = 0; i < alpha.length && t + 1 + i < length; i++) {
        const later = totals[t + 1 + i];
        pull += later * (alpha[i] * signs[t] + gamma[i]);
        into.alpha[i] += later * sizes[t];
        into.gamma[i] += later * shocks[t];
        inMeanSize -= later * alpha[i];
      }
      let total = -(1 + pull * shocks[t]) / 2;
      for (let j = 0; j < beta.length && t + 1 + j < length; j++) total += beta[j] * totals[t + 1 + j];
      for (let j = 0; j < beta.length; j++) {
        into.beta[j] += total * (j < t ? logs[t - 1 - j] : before);
        if (j >= t) inBefore += total * beta[j];
      }
      totals[t] = total;
      pulls[t] = pull * precisions[t];
    }
    gradient[columns.length] = sum(totals);
    const throughStart = (2 * inBefore * Math.exp(-before)) / length;
    columns.forEach((column, j) => (gradient[j] = -dot(pulls, column) - throughStart * dot(residuals, column)));
    this.sizeSlopes().forEach((slope, k) => (into.shapes[k] += inMeanSize * slope));
    return value;
  }

  /** Carries a derivative through the recursion, from what it does directly to each log variance, residual and the start. */
  private carried(direct: (t: number) => number, inResiduals?: Float64Array, inBefore = 0): Path {
    const { shocks, signs, precisions } = this.buffers;
    const [logs, moves, sizes] = [0, 1, 2].map(() => new Float64Array(shocks.length));
    const [equation, path] = [
      { ...this.equation, omega: 0 },
      { logs, shocks: moves, sizes },
    ];
    for (let t = 0; t < logs.length; t++) {
      logs[t] = direct(t) + logVarianceAt(equation, path, inBefore, t);
      moves[t] = (inResiduals ? inResiduals[t] * precisions[t] : 0) - (shocks[t] * logs[t]) / 2;
      sizes[t] = signs[t] * moves[t];
    }
    return path;
  }

  /** Whether the last run forgets where it started. If not, the likelihood is erratic (Wintenberger 2013). */
  forgetsStart(): boolean {
    return Math.abs(this.carried(() => 0, undefined, 1).logs.at(-1) ?? 0) < 1;
  }

  contributions(): Contributions {
    const { law, columns, before } = this;
    const { alpha, beta } = this.equation;
    const { residuals, logs, shocks, sizes } = this.buffers;
    const own = [0, ...SHAPE_NAMES[this.orders.errors]].map(() => new Float64Array(logs.length));
    const logDensities = shocks.map((z, t) => {
      const value = law.logDensity(z) - logs[t] / 2;
      own.forEach((series, k) => (series[t] = law.slopes[k]));
      return value;
    });
    const lagsOf = (series: Float64Array, count: number, early: number): Path[] =>
      Array.from({ length: count }, (_, i) => this.carried((t) => (i < t ? series[t - 1 - i] : early)));
    const paths = [
      ...columns.map((column) => {
        const inResiduals = column.map((x) => -x);
        return this.carried(() => 0, inResiduals, (2 * dot(residuals, inResiduals)) / dot(residuals, residuals));
      }),
      this.carried(() => 1),
      ...lagsOf(sizes, alpha.length, 0),
      ...lagsOf(shocks, alpha.length, 0),
      ...lagsOf(logs, beta.length, before),
    ];
    const scoreOf = (path: Path): Float64Array => path.logs.map((move, t) => own[0][t] * path.shocks[t] - move / 2);
    const shapeScores = this.sizeSlopes().map((slope, k) =>
      scoreOf(this.carried((t) => -slope * sum(alpha.subarray(0, t)))).map((score, t) => score + own[k + 1][t]),
    );
    return { logDensities, scores: [...paths.map(scoreOf), ...shapeScores] };
  }
}
