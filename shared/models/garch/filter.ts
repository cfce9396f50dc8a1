import { LOG_TWO_PI } from "../../numerics/distributions";
import { mean, sum } from "../../numerics/vector";
import { studentConstant } from "../common/density";
import type { Contributions, Regressors } from "../common/likelihood-model";
import { ErrorLaw, SHAPE_NAMES, type Errors } from "./errors";
import {
  distribute,
  fillSquares,
  normalPulls,
  offsetDot,
  pullThroughSquares,
  recur,
  skewedPulls,
  studentPulls,
  subtractColumn,
  sumOfLogs,
} from "./loops";

export interface GarchOrders {
  readonly arch: number;
  readonly garch: number;
  /** GJR: each lagged squared error has a further coefficient, `gamma`, when the error is negative. */
  readonly asymmetric?: boolean;
  readonly errors?: Errors;
}

/** One term of the variance equation: a coefficient on a lag of a series that has `lead` values before the sample. */
interface Term {
  readonly source: "squares" | "negatives" | "variances";
  readonly lag: number;
}

type Buffers = Readonly<
  Record<Term["source"] | "residuals" | "inVariance" | "inResidual" | "falls" | "kernels", Float64Array>
>;

function buffersFor(room: number): Buffers {
  const [squares, negatives, variances, residuals, inVariance, inResidual, falls, kernels] = Array.from(
    { length: 8 },
    () => new Float64Array(room),
  );
  return { squares, negatives, variances, residuals, inVariance, inResidual, falls, kernels };
}

/**
 * The conditional variances of a GARCH model, its likelihood and its scores. Squared errors and variances before the
 * sample are the mean squared residual, as in Fiorentini, Calzolari and Panattoni (1996); half of it counts as negative.
 * The parameters are the mean's coefficients, omega, alpha, gamma, beta, nu and the skew.
 */
export class GarchFilter {
  /** How many values `squares`, `negatives` and `variances` hold before the sample. */
  readonly lead: number;
  readonly terms: readonly Term[];
  /** How many parameters the law of the errors has. */
  readonly shapes: number;
  /** The log densities of the last run with skewed errors, and their scores in nu and the skew. */
  private skewed: Contributions | null = null;
  private skew = 1;
  private buffers = buffersFor(0);
  private readonly coefficients: Float64Array;
  private readonly alpha: Float64Array;
  private readonly gamma: Float64Array;
  private readonly beta: Float64Array;
  private degrees = Infinity;
  private length = 0;
  private startRows = 0;
  private columns: Regressors = [];

  constructor(readonly orders: GarchOrders) {
    const { arch, garch, asymmetric } = orders;
    const lagsOf = (source: Term["source"], count: number): Term[] =>
      Array.from({ length: count }, (_, i) => ({ source, lag: i + 1 }));
    this.shapes = SHAPE_NAMES[orders.errors ?? "normal"].length;
    this.lead = Math.max(1, arch, garch);
    this.terms = [
      ...lagsOf("squares", arch),
      ...lagsOf("negatives", asymmetric ? arch : 0),
      ...lagsOf("variances", garch),
    ];
    this.coefficients = new Float64Array(this.terms.length);
    this.alpha = this.coefficients.subarray(0, arch);
    this.gamma = this.coefficients.subarray(arch, this.terms.length - garch);
    this.beta = this.coefficients.subarray(this.terms.length - garch);
  }

  /** A value of the last run. Rows down to minus `lead` lie before the sample. */
  valueAt(source: Term["source"], row: number): number {
    return this.buffers[source][this.lead + row];
  }

  /** Computes the variances. The value before the sample is taken over the first `startRows` rows. */
  run(parameters: ArrayLike<number>, series: Float64Array, columns: Regressors, startRows = series.length): void {
    const { length } = series;
    const { lead, coefficients } = this;
    if (length + lead > this.buffers.residuals.length) this.buffers = buffersFor(length + (length >> 3) + lead);
    this.length = length;
    this.columns = columns;
    this.startRows = startRows;
    for (let i = 0; i < coefficients.length; i++) coefficients[i] = parameters[columns.length + 1 + i];
    this.degrees = this.shapes > 0 ? parameters[columns.length + 1 + coefficients.length] : Infinity;
    if (this.shapes > 1) this.skew = parameters[columns.length + 2 + coefficients.length];

    const { residuals, squares, negatives, variances } = this.buffers;
    if (columns.length === 0) residuals.set(series);
    for (let j = 0; j < columns.length; j++)
      subtractColumn(residuals, j === 0 ? series : residuals, parameters[j], columns[j], length);
    variances.fill(parameters[columns.length], lead, lead + length);
    this.propagate(fillSquares(squares, lead, residuals, length, startRows), squares, negatives, variances);
  }

  /** Completes the recursion, or its derivative in the mean, from the squared errors and the constant term. */
  private propagate(before: number, squares: Float64Array, negatives: Float64Array, variances: Float64Array): void {
    const { lead, length } = this;
    squares.fill(before, 0, lead);
    variances.fill(before, 0, lead);
    distribute(variances, squares, this.alpha, lead, length);
    if (this.gamma.length > 0) {
      const { residuals } = this.buffers;
      negatives.fill(before / 2, 0, lead);
      for (let t = 0; t < length; t++) negatives[lead + t] = Number(residuals[t] < 0) * squares[lead + t];
      distribute(variances, negatives, this.gamma, lead, length);
    }
    if (this.beta.length > 0) recur(variances, this.beta, lead, length, 1);
  }

  /** The log-likelihood of the last run: NaN if a variance is not positive. */
  logLikelihood(): number {
    const { length, degrees, buffers } = this;
    if (!(degrees > 2)) return NaN;
    const variances = buffers.variances.subarray(this.lead);
    if (degrees === Infinity)
      return -(length * LOG_TWO_PI + normalPulls(buffers, buffers.residuals, variances, length)) / 2;
    if (this.shapes > 1) {
      this.skewed = skewedPulls(buffers, buffers.residuals, variances, length, new ErrorLaw(degrees, this.skew));
      return sum(this.skewed.logDensities);
    }
    studentPulls(buffers, buffers.residuals, variances, length, degrees);
    return (
      length * studentConstant(degrees).value -
      (sumOfLogs(variances, length) + (degrees + 1) * sumOfLogs(buffers.kernels, length)) / 2
    );
  }

  /** The gradient, after `logLikelihood`: one backward pass finds the effect of each variance on all later rows. */
  fillGradient(gradient: Float64Array): void {
    const { lead, length, degrees, columns, terms, buffers } = this;
    const { residuals, inVariance: total, inResidual, falls } = buffers;
    const means = columns.length;
    if (this.skewed) gradient.set(this.skewed.scores.map(sum), means + 1 + terms.length);
    else if (degrees !== Infinity) {
      const pulls = offsetDot(inResidual, residuals, 0, length) / (degrees - 2);
      gradient[means + 1 + terms.length] =
        length * studentConstant(degrees).slope - (sumOfLogs(buffers.kernels, length) + pulls) / 2;
    }
    total.fill(0, length, length + lead);
    gradient[means] = recur(total, this.beta, length - 1, length, -1);
    pullThroughSquares(buffers, residuals, this.alpha, length, gradient, means + 1);
    if (this.gamma.length > 0) {
      for (let t = 0; t < length; t++) falls[t] = Math.min(residuals[t], 0);
      pullThroughSquares(buffers, falls, this.gamma, length, gradient, means + 1 + this.alpha.length);
    }
    let inStart = 0;
    for (let i = 0; i < terms.length; i++) {
      const { source, lag } = terms[i];
      let early = 0;
      for (let t = 0; t < lag; t++) early += source === "negatives" ? total[t] / 2 : total[t];
      inStart += early * this.coefficients[i];
      if (source === "variances") gradient[means + 1 + i] = offsetDot(total, buffers.variances, lead - lag, length);
      else gradient[means + 1 + i] += early * buffers.squares[0];
    }
    if (means > 0) subtractColumn(inResidual, inResidual, (-2 * inStart) / this.startRows, residuals, this.startRows);
    for (let j = 0; j < means; j++) gradient[j] = -offsetDot(inResidual, columns[j], 0, length);
  }

  /** The log densities and scores of the last run, by carrying each derivative forward through the recursion. */
  contributions(): Contributions {
    this.logLikelihood();
    const { lead, length, degrees, startRows, buffers } = this;
    const { residuals, variances, inVariance, inResidual, kernels } = buffers;
    const rows = residuals.subarray(0, length);
    const padded = (): Float64Array => new Float64Array(lead + length);
    const meanScores = this.columns.map((column) => {
      const [squares, slope] = [padded(), padded()];
      for (let t = 0; t < length; t++) squares[lead + t] = -2 * residuals[t] * column[t];
      this.propagate(mean(squares.subarray(lead, lead + startRows)), squares, padded(), slope);
      return rows.map((_, t) => inVariance[t] * slope[lead + t] - inResidual[t] * column[t]);
    });
    const varianceScores = [null, ...this.terms].map((term) => {
      const slope = padded().fill(1, lead);
      if (term) slope.set(buffers[term.source].subarray(lead - term.lag, lead - term.lag + length), lead);
      recur(slope, this.beta, lead, length, 1);
      for (let t = 0; t < length; t++) slope[lead + t] *= inVariance[t];
      return slope.subarray(lead);
    });
    if (this.skewed) return { ...this.skewed, scores: [...meanScores, ...varianceScores, ...this.skewed.scores] };
    const constant = studentConstant(degrees);
    const normal = degrees === Infinity;
    const logDensities = rows.map((residual, t) => {
      const misfit = normal ? -inResidual[t] * residual : (degrees + 1) * Math.log(kernels[t]);
      return constant.value - (Math.log(variances[lead + t]) + misfit) / 2;
    });
    const inDegrees = (residual: number, t: number): number =>
      constant.slope - (Math.log(kernels[t]) + (inResidual[t] * residual) / (degrees - 2)) / 2;
    return { logDensities, scores: [...meanScores, ...varianceScores, ...(normal ? [] : [rows.map(inDegrees)])] };
  }
}
