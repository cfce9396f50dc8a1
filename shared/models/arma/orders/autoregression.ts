import { reflect } from "../../../numerics/autocorrelation";

/**
 * A stationary autoregression, set by free parameters u whose hyperbolic tangents are its partial autocorrelations κ.
 * It keeps its buffers from one setting, and one order, to the next.
 */
export class Autoregression {
  order = 0;
  /** The length of a row in `polynomials` and `slopes`. */
  readonly width: number;
  readonly partials: Float64Array;
  /** 1 - κ², accurate however near κ is to one. */
  readonly complements: Float64Array;
  /** Row j is 1, -φ_1 .. -φ_j of the best predictor from j lags. */
  private readonly polynomials: Float64Array;
  /** Row j is the derivative of the full polynomial in κ_(j+1). Filled by `differentiate`. */
  readonly slopes: Float64Array;
  private readonly adjoints: Float64Array;

  constructor(mostOrder: number) {
    const width = (this.width = mostOrder + 1);
    this.partials = new Float64Array(mostOrder);
    this.complements = new Float64Array(mostOrder);
    this.polynomials = new Float64Array(width * width);
    this.slopes = new Float64Array(width * width);
    this.adjoints = new Float64Array(width * width);
    this.polynomials[0] = 1;
  }

  /** Gives the log-determinant of the covariance of the series, in units of the innovation variance. */
  set(free: Float64Array, order: number): number {
    const { polynomials, width } = this;
    let logDeterminant = 0;
    this.order = order;
    for (let j = 1; j <= order; j++) {
      const growth = Math.exp(2 * free[j - 1]);
      this.partials[j - 1] = (growth - 1) / (growth + 1);
      this.complements[j - 1] = (4 * growth) / (growth + 1) ** 2;
      logDeterminant -= j * Math.log(this.complements[j - 1]);
      for (let i = 0; i < j; i++) polynomials[j * width + i] = polynomials[(j - 1) * width + i];
      reflect(polynomials, j * width, j, this.partials[j - 1]);
    }
    return logDeterminant;
  }

  /** The coefficient of lag i in 1 - φ_1 L - ... - φ_p L^p. */
  coefficient(i: number): number {
    return this.polynomials[this.order * this.width + i];
  }

  /** Writes the one-step prediction errors of a series, the first p scaled to the variance of the rest. */
  whiten(series: Float64Array, errors: Float64Array): void {
    const { polynomials, width, order } = this;
    for (let t = series.length - 1, scale = 1; t >= 0; t--) {
      const lags = t < order ? t : order;
      if (t < order) scale *= Math.sqrt(this.complements[t]);
      let error = series[t];
      for (let i = 1, row = lags * width; i <= lags; i++) error += polynomials[row + i] * series[t - i];
      errors[t] = scale * error;
    }
  }

  /**
   * Fills `slopes`, and writes below the diagonal of `curvature` (p by p) the second derivatives in κ of the
   * polynomial, summed with these weights. Those on the diagonal are zero.
   */
  differentiate(weights: Float64Array, curvature: Float64Array): void {
    const { polynomials, slopes, adjoints, partials, width, order } = this;
    for (let i = 0; i <= order; i++) adjoints[order * width + i] = weights[i];
    for (let j = order; j > 1; j--) {
      for (let i = 0; i < j; i++) {
        adjoints[(j - 1) * width + i] = adjoints[j * width + i] - partials[j - 1] * adjoints[j * width + j - i];
      }
    }
    for (let j = 1; j <= order; j++) {
      for (let earlier = 0; earlier < j - 1; earlier++) {
        let total = 0;
        for (let i = 1; i < j; i++) total -= adjoints[j * width + j - i] * slopes[earlier * width + i];
        curvature[(j - 1) * order + earlier] = total;
        reflect(slopes, earlier * width, j, partials[j - 1]);
      }
      curvature[(j - 1) * order + j - 1] = 0;
      for (let i = 1; i <= j; i++) slopes[(j - 1) * width + i] = -polynomials[(j - 1) * width + j - i];
    }
  }
}
