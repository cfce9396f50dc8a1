import { dot } from "../../../numerics/vector";
import type { NullProcess } from "./null-process";
import { Triangle } from "./triangle";

export interface Cumulants {
  /** The right side of equation (5). */
  readonly gradient: Float64Array;
  /** H of equation (4), row-major. */
  readonly hessian: Float64Array;
  /** tr P^-1 */
  readonly trace: number;
}

/**
 * log|P(s)| and its derivatives in time linear in T. -log|P|/2 is the cumulant generating function of the forms
 * Q_i = e'(A_i - r_i I)e, so the derivatives are their mean and covariance under the tilted normal law.
 *
 * P is banded but for the regressors, so only a small state links the past of the series to its future. A pass
 * backwards is the Cholesky factorization of P itself: every pivot is positive where P is positive definite, even if
 * the banded matrix before projection is singular or indefinite. It leaves the tilted law as a Markov chain, along
 * which a pass forwards collects the moments.
 *
 * The state is: the k numbers that the rotations carry; with an MA part, a and a ring of the last q + 1 values of x;
 * and a ring of the last m + 1 residuals.
 */
export class CumulantFunction {
  private readonly size: number;
  private readonly shockRing: number;
  private readonly residualRing: number;
  /** For each draw, a first and then x: its regression on the state, with its variance in its own place. */
  private readonly laws: Float64Array;
  /** The quadratic form on the way back; the covariance of the state on the way forward. */
  private readonly state: Triangle;
  /** For each lag, the covariance of the state's products with the part of Q_i so far. */
  private readonly crossMoments: readonly Triangle[];
  private readonly weights: Float64Array;
  private readonly scratch: Float64Array;
  private readonly withResidual: Float64Array;
  /** Where the residual of lag 0, 1 .. m is at the present step. */
  private readonly lagged: Int32Array;

  /** `autocorrelations` is r_1 .. r_m. */
  constructor(
    private readonly process: NullProcess,
    private readonly autocorrelations: Float64Array,
  ) {
    const { regressors, loadings, filter, steps } = process;
    this.shockRing = regressors + loadings.length;
    this.residualRing = this.shockRing + (filter.length > 1 ? filter.length : 0);
    const size = (this.size = this.residualRing + autocorrelations.length + 1);
    this.laws = new Float64Array((loadings.length + steps) * size);
    this.state = new Triangle(size);
    this.crossMoments = Array.from(autocorrelations, () => new Triangle(size));
    this.weights = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.withResidual = new Float64Array(size);
    this.lagged = new Int32Array(autocorrelations.length + 1);
  }

  /** log|P(s)| - log|Ω|, or -Infinity where P is not positive definite. */
  logDeterminant(s: Float64Array): number {
    const { state, lagged } = this;
    const { steps, regressors, loadings, filter, cosines, sines } = this.process;
    const diagonal = 2 * dot(this.autocorrelations, s);
    let total = 0;
    let lost = 0;
    state.clear();
    for (let step = steps - 1; step >= 0; step--) {
      const shock = this.turnRings(step);
      state.add(lagged[0], lagged[0], diagonal);
      for (let i = 0; i < s.length; i++) state.add(lagged[0], lagged[i + 1], -s[i]);
      if (filter.length > 1) state.substitute(lagged[0], this.residualWeights(step), this.scratch);
      for (let j = 0, at = step * regressors; j < regressors; j++, at++)
        state.rotate(j, shock, cosines[at], -sines[at]);
      // The last k values of x are fixed by the earlier ones.
      if (step >= steps - regressors) state.clearRow(shock);
      else {
        // A compensated sum: equation (16) takes the difference of two totals of order T.
        const term = this.integrateOut(shock, loadings.length + step) - lost;
        if (!Number.isFinite(term)) return -Infinity;
        lost = total + term - total - term;
        total += term;
      }
    }
    for (let j = loadings.length - 1; j >= 0; j--) total += this.integrateOut(regressors + j, j);
    return Number.isFinite(total) ? total : -Infinity;
  }

  /** At the s last given to `logDeterminant`. Without `second` the Hessian is left zero, which saves most of the work. */
  cumulants(second: boolean): Cumulants {
    const { state, lagged, autocorrelations } = this;
    const { steps, regressors, loadings, filter, cosines, sines } = this.process;
    const lags = autocorrelations.length;
    const moments = second ? [state, ...this.crossMoments] : [state];
    const gradient = new Float64Array(lags);
    const hessian = new Float64Array(lags * lags);
    let trace = 0;
    for (const moment of moments) moment.clear();
    for (let j = 0; j < loadings.length; j++) this.draw(regressors + j, j, moments);
    for (let step = 0; step < steps; step++) {
      const shock = this.turnRings(step);
      this.draw(shock, loadings.length + step, moments);
      for (let j = regressors - 1, at = step * regressors + j; j >= 0; j--, at--) {
        for (let i = 0; i < moments.length; i++) moments[i].rotate(j, shock, cosines[at], sines[at]);
      }
      if (filter.length > 1) {
        const weights = this.residualWeights(step);
        for (let i = 0; i < moments.length; i++) moments[i].assign(lagged[0], weights, this.scratch);
      }
      const variance = state.get(lagged[0], lagged[0]);
      trace += variance;
      for (let i = 0; i < lags; i++)
        gradient[i] += state.get(lagged[0], lagged[i + 1]) - autocorrelations[i] * variance;
      if (second) this.addCovariances(hessian);
    }
    for (let i = 0; i < lags; i++) {
      for (let j = 0; j <= i; j++) hessian[j * lags + i] = hessian[i * lags + j] += hessian[j * lags + i];
    }
    return { gradient, hessian, trace };
  }

  /** Sets `lagged` for a step, and gives the place of its x. Under white noise x is the residual itself. */
  private turnRings(step: number): number {
    const { lagged, residualRing } = this;
    for (let lag = 0, at = step % lagged.length; lag < lagged.length; lag++, at = (at || lagged.length) - 1) {
      lagged[lag] = residualRing + at;
    }
    const { length } = this.process.filter;
    return length > 1 ? this.shockRing + (step % length) : lagged[0];
  }

  /** The residual of a step in terms of the state. The first q steps come before the sample, and have none. */
  private residualWeights(step: number): Float64Array {
    const { filter, loadings, regressors } = this.process;
    const row = step - (filter.length - 1);
    const weights = this.weights.fill(0);
    if (row < 0) return weights;
    for (let j = 0; j < filter.length; j++) weights[this.shockRing + ((step - j) % filter.length)] = filter[j];
    for (let j = 0; j < loadings.length; j++) weights[regressors + j] = loadings[j][row];
    return weights;
  }

  /** One step of the factorization: keeps the law of a variable given the state, and gives the log of its pivot. */
  private integrateOut(variable: number, draw: number): number {
    const { state, weights, scratch, laws, size } = this;
    state.readRow(variable, scratch);
    const excess = scratch[variable];
    const variance = 1 / (1 + excess);
    for (let i = 0; i < size; i++) {
      laws[draw * size + i] = weights[i] = -scratch[i] * variance;
      scratch[i] /= 2;
    }
    laws[draw * size + variable] = variance;
    state.addOuter(weights, scratch);
    state.clearRow(variable);
    return Math.log1p(excess);
  }

  /** Brings a new variable into the state by the law that `integrateOut` kept. */
  private draw(variable: number, draw: number, moments: readonly Triangle[]): void {
    const { weights, laws, size } = this;
    for (let i = 0; i < size; i++) weights[i] = laws[draw * size + i];
    weights[variable] = 0;
    for (let i = 0; i < moments.length; i++) moments[i].assign(variable, weights, this.scratch);
    this.state.add(variable, variable, laws[draw * size + variable]);
  }

  /** Adds to entry (i, j) the covariance of this step's term of Q_j with the earlier terms of Q_i and half its present one. */
  private addCovariances(half: Float64Array): void {
    const { state, lagged, autocorrelations, withResidual, scratch: withLag, size } = this;
    const lags = autocorrelations.length;
    const now = lagged[0];
    state.readRow(now, withResidual);
    for (let i = 0; i < lags; i++) {
      const moment = this.crossMoments[i];
      state.readRow(lagged[i + 1], withLag);
      for (let j = 0; j < size; j++) withLag[j] -= autocorrelations[i] * withResidual[j];
      const withSquare = moment.get(now, now) + withResidual[now] * withLag[now];
      for (let j = 0; j < lags; j++) {
        const then = lagged[j + 1];
        const present = withResidual[now] * withLag[then] + withLag[now] * withResidual[then];
        half[i * lags + j] += moment.get(now, then) + present / 2 - autocorrelations[j] * withSquare;
      }
      moment.addOuter(withResidual, withLag);
    }
  }
}
