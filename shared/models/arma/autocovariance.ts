import { recurse, type Direction, type LagPolynomials } from "./shape";

/** Fills `into` with the first weights of the moving-average form, psi_0 = 1 included. */
export function impulseWeights({ ar, ma }: LagPolynomials, into: Float64Array): Float64Array {
  into.fill(0)[0] = 1;
  for (let i = 0; i < ma.lags.length && ma.lags[i] < into.length; i++) into[ma.lags[i]] = ma.weights[i];
  return recurse(ar, into);
}

/**
 * The autocovariances at lags 0 to the greater degree, for innovations of variance one. They solve
 * gamma(k) - sum of ar_i gamma(k - i) = sum of ma_j psi(j - k). Stepping the AR polynomial down one order at a time makes
 * those equations triangular, at a cost of the square of its degree, and shows whether it is stationary.
 */
export class Autocovariances {
  readonly values: Float64Array;
  /** What `differentiate` gave last. */
  readonly slope: Float64Array;
  private readonly psi: Float64Array;
  private readonly psiSlope: Float64Array;
  /** The AR coefficients of order m, at lags 1 to m of row m. */
  private readonly ladder: Float64Array;

  constructor(private readonly polynomials: LagPolynomials) {
    const { arDegree, maDegree } = polynomials;
    this.values = new Float64Array(Math.max(arDegree, maDegree) + 1);
    this.slope = new Float64Array(this.values.length);
    this.psi = new Float64Array(maDegree + 1);
    this.psiSlope = new Float64Array(maDegree + 1);
    this.ladder = new Float64Array((arDegree + 1) ** 2);
  }

  /** Follows the polynomials. False if the process is not stationary. */
  update(): boolean {
    if (!this.stepDown()) return false;
    this.values.fill(0);
    this.addOverlap(this.values, impulseWeights(this.polynomials, this.psi));
    this.solve(this.values);
    return true;
  }

  differentiate({ lags, weights, isAr }: Direction): Float64Array {
    const { values, slope, psi, psiSlope } = this;
    slope.fill(0);
    psiSlope.fill(0);
    for (let i = 0; i < lags.length; i++) {
      const lag = lags[i];
      const weight = weights[i];
      if (isAr) {
        for (let j = lag; j < psi.length; j++) psiSlope[j] += weight * psi[j - lag];
        for (let k = 0; k < slope.length; k++) slope[k] += weight * values[Math.abs(k - lag)];
      } else {
        psiSlope[lag] += weight;
        for (let k = 0; k <= lag; k++) slope[k] += weight * psi[lag - k];
      }
    }
    this.addOverlap(slope, recurse(this.polynomials.ar, psiSlope));
    this.solve(slope);
    return slope;
  }

  private addOverlap(target: Float64Array, psi: Float64Array): void {
    const { lags, weights } = this.polynomials.ma;
    target[0] += psi[0];
    for (let i = 0; i < lags.length; i++) for (let k = 0; k <= lags[i]; k++) target[k] += weights[i] * psi[lags[i] - k];
  }

  private stepDown(): boolean {
    const { ladder } = this;
    const { ar, arDegree } = this.polynomials;
    const width = arDegree + 1;
    for (let i = 0; i < ar.lags.length; i++) ladder[arDegree * width + ar.lags[i]] = ar.weights[i];
    for (let order = arDegree; order > 0; order--) {
      const row = order * width;
      const last = ladder[row + order];
      if (!(Math.abs(last) < 1)) return false;
      const scale = 1 / (1 - last * last);
      for (let i = 1; i < order; i++)
        ladder[row - width + i] = (ladder[row + i] + last * ladder[row + order - i]) * scale;
    }
    return true;
  }

  /** Turns the right side of the equations into their solution. */
  private solve(right: Float64Array): void {
    const { ladder } = this;
    const { ar, arDegree } = this.polynomials;
    const width = arDegree + 1;
    for (let order = arDegree; order > 0; order--) {
      const last = ladder[order * width + order];
      const scale = 1 / (1 - last * last);
      right[0] = (right[0] + last * right[order]) * scale;
      for (let low = 1, high = order - 1; low <= high; low++, high--) {
        const first = right[low];
        const second = right[high];
        right[low] = (first + last * second) * scale;
        right[high] = (second + last * first) * scale;
      }
    }
    for (let order = 1; order <= arDegree; order++) {
      let value = right[order];
      for (let i = 1; i <= order; i++) value += ladder[order * width + i] * right[order - i];
      right[order] = value;
    }
    recurse(ar, right, width);
  }
}
