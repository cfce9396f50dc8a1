import { sum } from "../../numerics/vector";
import { studentConstant } from "../density";
import type { Contributions, Regressors } from "../likelihood-model";
import { subtractMean } from "../linear-mean";

export interface GarchOrders {
  readonly arch: number;
  readonly garch: number;
  /** GJR: each lagged squared error has a further coefficient, `gamma`, when the error is negative. */
  readonly asymmetric?: boolean;
  /** Student's t is scaled to a variance of one, and has `nu` degrees of freedom. */
  readonly errors?: "normal" | "t";
}

/** The sum of the logs of positive values, with one logarithm for a long run of them. */
function sumOfLogs(values: Float64Array, from: number, end: number): number {
  let total = 0;
  let product = 1;
  for (let t = from; t < end; t++) {
    product *= values[t];
    if (product > 1e-100 && product < 1e100 && values[t] > 0) continue;
    total += Math.log(product);
    product = 1;
  }
  return total + Math.log(product);
}

/** The sum over t < length of a[t] b[t + offset]. */
function offsetDot(a: Float64Array, b: Float64Array, offset: number, length: number): number {
  let total = 0;
  for (let t = 0; t < length; t++) total += a[t] * b[t + offset];
  return total;
}

/** Adds to `target[at + t]`, for t < length, the factor times `source[offset + t]`. */
function addShifted(
  target: Float64Array,
  at: number,
  factor: number,
  source: Float64Array,
  offset: number,
  length: number,
): void {
  for (let t = 0; t < length; t++) target[at + t] += factor * source[offset + t];
}

/** Passes `length` values through 1 / (1 - beta1 L - ...), from `first` in the direction `step`. */
function recur(values: Float64Array, beta: Float64Array, first: number, length: number, step: 1 | -1): void {
  const end = first + step * length;
  if (beta.length === 1) {
    const only = beta[0];
    for (let t = first, last = values[first - step]; t !== end; t += step) last = values[t] += only * last;
  } else if (beta.length > 1) {
    for (let t = first; t !== end; t += step) {
      for (let j = 0; j < beta.length; j++) values[t] += beta[j] * values[t - step * (j + 1)];
    }
  }
}

/** One term of the variance equation: a coefficient on a lag of a series that has `lead` values before the sample. */
interface Term {
  readonly source: "squares" | "negatives" | "variances";
  readonly lag: number;
}

/**
 * The conditional variances of a GARCH model, its likelihood and its scores. Squared errors and variances before the
 * sample are the mean squared residual, as in Fiorentini, Calzolari and Panattoni (1996); half of it counts as negative.
 * The parameters are the mean's coefficients, omega, alpha, gamma, beta and nu. Buffers may be longer than the series.
 */
export class GarchFilter {
  /** How many values `squares`, `negatives` and `variances` hold before the sample. */
  readonly lead: number;
  readonly terms: readonly Term[];
  residuals = new Float64Array(0);
  squares = new Float64Array(0);
  negatives = new Float64Array(0);
  variances = new Float64Array(0);
  /** The derivatives of each log density in its own variance and its own residual. */
  private inVariance = new Float64Array(0);
  private inResidual = new Float64Array(0);
  /** 1 + z^2 / (nu - 2), for Student's t. */
  private kernels = new Float64Array(0);
  private readonly coefficients: Float64Array;
  private readonly beta: Float64Array;
  private degrees = Infinity;
  private length = 0;
  private startRows = 0;
  private columns: Regressors = [];

  constructor(readonly orders: GarchOrders) {
    const { arch, garch, asymmetric } = orders;
    const lagsOf = (source: Term["source"], count: number): Term[] =>
      Array.from({ length: count }, (_, i) => ({ source, lag: i + 1 }));
    this.lead = Math.max(arch, garch);
    this.terms = [
      ...lagsOf("squares", arch),
      ...lagsOf("negatives", asymmetric ? arch : 0),
      ...lagsOf("variances", garch),
    ];
    this.coefficients = new Float64Array(this.terms.length);
    this.beta = this.coefficients.subarray(this.terms.length - garch);
  }

  /** Computes the variances. The value before the sample is taken over the first `startRows` rows. */
  run(parameters: ArrayLike<number>, series: Float64Array, columns: Regressors, startRows = series.length): void {
    const { length } = series;
    const { lead, terms, coefficients } = this;
    if (length > this.residuals.length) this.reserve(length + (length >> 3));
    [this.length, this.columns, this.startRows] = [length, columns, startRows];
    for (let i = 0; i < terms.length; i++) coefficients[i] = parameters[columns.length + 1 + i];
    this.degrees = this.orders.errors === "t" ? parameters[columns.length + 1 + terms.length] : Infinity;

    const { residuals, squares, variances } = this;
    subtractMean(residuals.subarray(0, length), series, columns, parameters);
    for (let t = 0; t < length; t++) squares[lead + t] = residuals[t] * residuals[t];
    variances.fill(parameters[columns.length], lead, lead + length);
    this.propagate(squares, this.negatives, variances);
  }

  /** Completes the recursion, or its derivative in the mean, from the squared errors and the constant term. */
  private propagate(squares: Float64Array, negatives: Float64Array, variances: Float64Array): void {
    const { lead, length, residuals, startRows } = this;
    const before = sum(squares.subarray(lead, lead + startRows)) / startRows;
    squares.fill(before, 0, lead);
    variances.fill(before, 0, lead);
    if (this.orders.asymmetric) {
      negatives.fill(before / 2, 0, lead);
      for (let t = 0; t < length; t++) negatives[lead + t] = residuals[t] < 0 ? squares[lead + t] : 0;
    }
    this.terms.forEach(({ source, lag }, i) => {
      if (source === "variances") return;
      addShifted(variances, lead, this.coefficients[i], source === "squares" ? squares : negatives, lead - lag, length);
    });
    recur(variances, this.beta, lead, length, 1);
  }

  private reserve(room: number): void {
    const make = (): Float64Array<ArrayBuffer> => new Float64Array(room + this.lead);
    this.residuals = new Float64Array(room);
    [this.squares, this.negatives, this.variances] = [make(), make(), make()];
    [this.inVariance, this.inResidual, this.kernels] = [make(), make(), make()];
  }

  /** The log-likelihood of the last run: NaN if a variance is not positive. */
  logLikelihood(): number {
    const { lead, length, degrees, residuals, variances, inVariance, inResidual, kernels } = this;
    if (!(degrees > 2)) return NaN;
    let misfit = 0;
    if (degrees === Infinity) {
      for (let t = 0; t < length; t++) {
        const precision = 1 / variances[lead + t];
        const pull = residuals[t] * precision;
        misfit += pull * residuals[t];
        inResidual[t] = -pull;
        inVariance[t] = 0.5 * (pull * pull - precision);
      }
    } else {
      for (let t = 0; t < length; t++) {
        const precision = 1 / variances[lead + t];
        const ratio = (residuals[t] * precision) / (degrees - 2);
        kernels[t] = 1 + ratio * residuals[t];
        inResidual[t] = (-(degrees + 1) * ratio) / kernels[t];
        inVariance[t] = -0.5 * precision * (1 + inResidual[t] * residuals[t]);
      }
      misfit = (degrees + 1) * sumOfLogs(kernels, 0, length);
    }
    return length * studentConstant(degrees).value - (sumOfLogs(variances, lead, lead + length) + misfit) / 2;
  }

  /** The gradient, after `logLikelihood`: one backward pass finds the effect of each variance on all later rows. */
  fillGradient(gradient: Float64Array): void {
    const { lead, length, degrees, columns, residuals, terms, coefficients, inVariance: total, inResidual } = this;
    const means = columns.length;
    if (degrees !== Infinity) {
      const pulls = offsetDot(inResidual, residuals, 0, length) / (degrees - 2);
      const logs = sumOfLogs(this.kernels, 0, length);
      gradient[means + 1 + terms.length] = length * studentConstant(degrees).slope - (logs + pulls) / 2;
    }
    total.fill(0, length, length + lead);
    recur(total, this.beta, length - 1, length, -1);
    gradient[means] = sum(total.subarray(0, length));
    let inStart = 0;
    terms.forEach(({ source, lag }, i) => {
      gradient[means + 1 + i] = offsetDot(total, this[source], lead - lag, length);
      for (let t = 0; t < lag; t++) inStart += total[t] * coefficients[i] * (source === "negatives" ? 0.5 : 1);
      if (source === "variances" || means === 0) return;
      const [twice, all] = [2 * coefficients[i], source === "squares"];
      for (let t = 0; t < length; t++)
        if (all || residuals[t] < 0) inResidual[t] += twice * residuals[t] * total[t + lag];
    });
    if (means > 0) addShifted(inResidual, 0, (2 * inStart) / this.startRows, residuals, 0, this.startRows);
    columns.forEach((column, j) => (gradient[j] = -offsetDot(inResidual, column, 0, length)));
  }

  /** The log densities and scores of the last run, by carrying each derivative forward through the recursion. */
  contributions(): Contributions {
    this.logLikelihood();
    const { lead, length, degrees, residuals, variances, inVariance, inResidual, kernels } = this;
    const rows = residuals.subarray(0, length);
    const padded = (): Float64Array => new Float64Array(lead + length);
    const meanScores = this.columns.map((column) => {
      const [squares, slope] = [padded(), padded()];
      for (let t = 0; t < length; t++) squares[lead + t] = -2 * residuals[t] * column[t];
      this.propagate(squares, padded(), slope);
      return rows.map((_, t) => inVariance[t] * slope[lead + t] - inResidual[t] * column[t]);
    });
    const varianceScores = [null, ...this.terms].map((term) => {
      const slope = padded().fill(1, lead);
      if (term) slope.set(this[term.source].subarray(lead - term.lag, lead - term.lag + length), lead);
      recur(slope, this.beta, lead, length, 1);
      for (let t = 0; t < length; t++) slope[lead + t] *= inVariance[t];
      return slope.subarray(lead);
    });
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
