import type { Regressors } from "../common/likelihood-model";
import { subtractMean } from "../common/linear-mean";
import { Autocovariances, impulseWeights } from "./autocovariance";
import { FilterBuffers, type Filter } from "./filter";
import { LagPolynomials, lagSum, type ArmaShape, type SparsePolynomial } from "./shape";

/** Below this, what is left of a variance without bound is rounding error. */
const FINITE = 1e-8;
const STEP = 1e-5;

/** What is known before a row. */
interface Belief {
  /** One for the series, and one for each regressor whose errors are wanted. */
  readonly means: Float64Array[];
  readonly covariance: Float64Array;
  /** The part of the covariance that has no bound, while a gap in the rows that the differences use up is felt. */
  diffuse: Float64Array | null;
}

/**
 * The filter of a differenced series whose levels have gaps, which the fast recursions cannot skip. The gaps are filled
 * with any numbers before differencing, and the errors of the last of those numbers join the state, of which nothing is
 * assumed. So the filling has no effect. The first part of the state predicts the next rows of the ARMA process.
 */
export class GapFilter implements Filter {
  readonly output = new FilterBuffers();
  private readonly polynomials: LagPolynomials;
  private readonly start: Autocovariances;
  private readonly psi: Float64Array;
  /** Places for the errors of the filling: that of row t is at t modulo this. */
  private readonly slots: number;
  private readonly size: number;
  private readonly gaps: ReadonlySet<number>;
  private readonly links: Float64Array;
  private readonly diffuseLinks: Float64Array;

  /** `gaps` count from the first differenced row, so those in the rows used up are negative. */
  constructor(
    readonly shape: ArmaShape,
    private readonly integration: SparsePolynomial,
    gaps: readonly number[],
  ) {
    this.polynomials = new LagPolynomials(shape);
    this.start = new Autocovariances(this.polynomials);
    this.psi = new Float64Array(Math.max(this.polynomials.arDegree, this.polynomials.maDegree + 1));
    this.slots = integration.lags.at(-1) ?? 0;
    this.size = this.psi.length + this.slots;
    this.gaps = new Set(gaps);
    this.links = new Float64Array(this.size);
    this.diffuseLinks = new Float64Array(this.size);
  }

  /** The derivatives in the AR and MA coefficients are central differences, or one-sided at the edge of stationarity. */
  run(parameters: ArrayLike<number>, series: Float64Array, columns: Regressors, slopes: boolean): boolean {
    const { output } = this;
    const { length } = series;
    const count = slopes ? columns.length + this.polynomials.directions.length : 0;
    output.reserve(length, count);
    output.transient = length;
    const deviations = output.deviations.subarray(0, length);
    subtractMean(deviations, series, columns, parameters);
    const negated = slopes ? columns.map((column) => column.map((value) => -value)) : [];
    const { errors, variances, errorSlopes, varianceSlopes } = output;
    if (!this.pass(parameters, columns.length, [deviations, ...negated], [errors, ...errorSlopes], variances))
      return false;

    for (let j = columns.length; j < count; j++) {
      const [ahead, behind] = [STEP, -STEP].map((step) => {
        const moved = Float64Array.from(parameters, (value, i) => (i === j ? value + step : value));
        const own = { step, errors: new Float64Array(length), variances: new Float64Array(length) };
        return this.pass(moved, columns.length, [deviations], [own.errors], own.variances)
          ? own
          : { step: 0, errors, variances };
      });
      for (let t = 0, width = ahead.step - behind.step; t < length; t++) {
        errorSlopes[j][t] = (ahead.errors[t] - behind.errors[t]) / width;
        varianceSlopes[j][t] = (ahead.variances[t] - behind.variances[t]) / width;
      }
    }
    return true;
  }

  /**
   * From each origin, which is the number of rows known, the errors of the filled levels as forecasts of the next `steps`
   * rows, and their relative variances. The origins ascend. Null if the AR part is not stationary.
   */
  forecast(
    parameters: ArrayLike<number>,
    series: Float64Array,
    columns: Regressors,
    origins: readonly number[],
    steps: number,
  ): { errors: number[]; variances: number[] }[] | null {
    const deviations = new Float64Array(series.length);
    subtractMean(deviations, series, columns, parameters);
    const belief = this.begin(parameters, columns.length, 1);
    let row = 0;
    return (
      belief &&
      origins.map((origin) => {
        for (; row < origin; row++) this.step(belief, row, [deviations], this.gaps.has(row));
        const own = {
          means: [belief.means[0].slice()],
          covariance: belief.covariance.slice(),
          diffuse: belief.diffuse?.slice() ?? null,
        };
        const path = { errors: [] as number[], variances: [] as number[] };
        for (let t = origin; t < Math.min(origin + steps, series.length); t++) {
          const { errors, variance } = this.step(own, t, [deviations], true);
          path.errors.push(errors[0]);
          path.variances.push(variance);
        }
        return path;
      })
    );
  }

  private pass(
    parameters: ArrayLike<number>,
    first: number,
    inputs: readonly Float64Array[],
    outputs: readonly Float64Array[],
    variances: Float64Array,
  ): boolean {
    const belief = this.begin(parameters, first, inputs.length);
    if (!belief) return false;
    const skipped: number[] = [];
    for (let t = 0; t < inputs[0].length; t++) {
      const { errors, variance } = this.step(belief, t, inputs, this.gaps.has(t));
      if (!(variance > 0)) return false;
      const counts = variance < Infinity && !this.gaps.has(t);
      if (!counts) skipped.push(t);
      variances[t] = counts ? variance : 1;
      for (let i = 0; i < inputs.length; i++) outputs[i][t] = counts ? errors[i] : 0;
    }
    this.output.skipped = skipped;
    return true;
  }

  private slotOf(row: number): number {
    return this.psi.length + ((row + this.slots) % this.slots);
  }

  private begin(parameters: ArrayLike<number>, first: number, inputs: number): Belief | null {
    const { size, psi, start } = this;
    this.polynomials.set(parameters, first);
    if (!start.update()) return null;
    impulseWeights(this.polynomials, psi);
    const covariance = new Float64Array(size * size);
    for (let gap = 0; gap < psi.length; gap++) {
      for (let i = 0, value = start.values[gap]; i + gap < psi.length; value -= psi[i] * psi[i + gap], i++) {
        covariance[i * size + i + gap] = covariance[(i + gap) * size + i] = value;
      }
    }
    let diffuse: Float64Array | null = null;
    for (let row = -this.slots; row < 0; row++) {
      if (this.gaps.has(row)) (diffuse ??= new Float64Array(size * size))[this.slotOf(row) * (size + 1)] = 1;
    }
    return { means: Array.from({ length: inputs }, () => new Float64Array(size)), covariance, diffuse };
  }

  /** What the state that begins at `at` says of row `t`. */
  private predicted(values: Float64Array, at: number, t: number): number {
    const { lags, weights } = this.integration;
    let total = values[at];
    for (let i = 0; i < lags.length; i++) total -= weights[i] * values[at + this.slotOf(t - lags[i])];
    return total;
  }

  /** Fills `links` with the covariances of the state with row `t`, and gives that row's variance. */
  private link(covariance: Float64Array, links: Float64Array, t: number): number {
    for (let i = 0; i < this.size; i++) links[i] = this.predicted(covariance, i * this.size, t);
    return this.predicted(links, 0, t);
  }

  /** Takes in row `t` and moves on to the next. Gives its errors, and their variance, which may be infinite. */
  private step(
    belief: Belief,
    t: number,
    inputs: readonly Float64Array[],
    isGap: boolean,
  ): { errors: number[]; variance: number } {
    const { size, links, diffuseLinks } = this;
    const { means, covariance, diffuse } = belief;
    const errors = means.map((mean, i) => inputs[i][t] - this.predicted(mean, 0, t));
    const variance = this.link(covariance, links, t);
    const unbounded = diffuse ? this.link(diffuse, diffuseLinks, t) : 0;
    if (!isGap && diffuse && unbounded > FINITE) this.learnDiffuse(belief, diffuse, errors, variance, unbounded);
    else if (!isGap) {
      for (let i = 0; i < size; i++) {
        const gain = links[i] / variance;
        if (gain === 0) continue;
        for (let c = 0; c < means.length; c++) means[c][i] += gain * errors[c];
        for (let j = 0; j < size; j++) covariance[i * size + j] -= gain * links[j];
      }
    }
    if (this.slots > 0) {
      const slot = this.slotOf(t);
      const place = (matrix: Float64Array, own: Float64Array, total: number): void => {
        for (let i = 0; i < size; i++) matrix[i * size + slot] = matrix[slot * size + i] = isGap ? -own[i] : 0;
        matrix[slot * (size + 1)] = isGap ? total : 0;
      };
      means.forEach((mean, c) => (mean[slot] = isGap ? errors[c] : 0));
      place(covariance, links, variance);
      if (diffuse) place(diffuse, diffuseLinks, unbounded);
      if (diffuse?.every((value) => Math.abs(value) < FINITE)) belief.diffuse = null;
    }
    this.advance(belief);
    return { errors, variance: unbounded > FINITE ? Infinity : variance };
  }

  /** The limit of the usual update, as in Koopman (1997). */
  private learnDiffuse(
    { means, covariance }: Belief,
    diffuse: Float64Array,
    errors: readonly number[],
    variance: number,
    unbounded: number,
  ): void {
    const { size, links, diffuseLinks } = this;
    for (let i = 0; i < size; i++) {
      const gain = diffuseLinks[i] / unbounded;
      means.forEach((mean, c) => (mean[i] += gain * errors[c]));
      for (let j = 0; j < size; j++) {
        covariance[i * size + j] += ((gain * variance - links[i]) * diffuseLinks[j]) / unbounded - gain * links[j];
        diffuse[i * size + j] -= gain * diffuseLinks[j];
      }
    }
  }

  /** Moves the predictions on by one row, and adds the next innovation. The diffuse part lies in the slots alone. */
  private advance({ means, covariance }: Belief): void {
    const { size, psi, links: lastRow } = this;
    const { ar } = this.polynomials;
    const ahead = psi.length;
    const shift = (values: Float64Array, at: number): void => {
      const last = lagSum(ar, values, at + ahead);
      for (let k = at + 1; k < at + ahead; k++) values[k - 1] = values[k];
      values[at + ahead - 1] = last;
    };
    for (const mean of means) shift(mean, 0);
    for (let i = 0; i < size; i++) shift(covariance, i * size);
    lastRow.fill(0);
    for (let i = 0; i < ar.lags.length; i++) {
      for (let j = 0, at = (ahead - ar.lags[i]) * size; j < size; j++) lastRow[j] += ar.weights[i] * covariance[at + j];
    }
    covariance.copyWithin(0, size, ahead * size).set(lastRow, (ahead - 1) * size);
    for (let i = 0; i < ahead; i++) for (let j = 0; j < ahead; j++) covariance[i * size + j] += psi[i] * psi[j];
  }
}
