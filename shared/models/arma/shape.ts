import { range } from "../../numerics/vector";

/**
 * The lags that have a coefficient, in each factor of the two polynomials: AR, MA, seasonal AR, seasonal MA. That is the
 * order of the parameters, as in R.
 */
export interface ArmaShape {
  readonly factors: readonly [Lags, Lags, Lags, Lags];
  /** The rows in a cycle. A seasonal factor's lags count cycles. */
  readonly period: number;
}

export type Lags = readonly number[];

export interface ArmaCoefficients {
  readonly ar: readonly number[];
  readonly ma: readonly number[];
}

export interface ShapeOptions {
  /** An order, or the chosen lags. */
  readonly ar: number | Lags;
  readonly ma: number | Lags;
  readonly seasonalAr?: number;
  readonly seasonalMa?: number;
  readonly period?: number;
}

export const FACTOR_STEMS = ["ar", "ma", "sar", "sma"] as const;

export const lagsOf = (order: number | Lags): Lags =>
  typeof order === "number" ? range(1, order + 1) : [...new Set(order)].sort((a, b) => a - b);

export function shapeOf({ ar, ma, seasonalAr = 0, seasonalMa = 0, period = 1 }: ShapeOptions): ArmaShape {
  return { factors: [lagsOf(ar), lagsOf(ma), lagsOf(seasonalAr), lagsOf(seasonalMa)], period };
}

/** Whether no lag is left out below the last. */
export const isDense = (lags: Lags): boolean => (lags.at(-1) ?? 0) === lags.length;

export const coefficientNames = ({ factors }: ArmaShape): string[] =>
  factors.flatMap((lags, i) => lags.map((lag) => `${FACTOR_STEMS[i]}${lag}`));

/** The lags, in rows, of the product of the two AR factors (side 0) or of the two MA factors (side 1). */
export function productLags({ factors, period }: ArmaShape, side: 0 | 1): number[] {
  const all = new Set<number>();
  for (const cycles of [0, ...factors[side + 2]])
    for (const lag of [0, ...factors[side]]) all.add(cycles * period + lag);
  return [...all].sort((a, b) => a - b).slice(1);
}

/** A polynomial without its leading one: `weights[i]` belongs to `lags[i]`. */
export interface SparsePolynomial {
  readonly lags: Int32Array;
  readonly weights: Float64Array;
}

/** How the multiplied-out AR or MA polynomial moves with one coefficient. */
export interface Direction extends SparsePolynomial {
  readonly isAr: boolean;
}

const sparse = (lags: Lags): SparsePolynomial => ({
  lags: Int32Array.from(lags),
  weights: new Float64Array(lags.length),
});

/** The factors multiplied out, as y = ar(L) y + u + ma(L) u, with the derivatives of the products. */
export class LagPolynomials {
  readonly ar: SparsePolynomial;
  readonly ma: SparsePolynomial;
  readonly arDegree: number;
  readonly maDegree: number;
  /** One for each coefficient. */
  readonly directions: Direction[] = [];
  /** For each coefficient, where those of the factor that multiplies it begin. */
  private readonly partners: number[] = [];
  private readonly seasonal: boolean[] = [];
  private readonly dense: Float64Array;

  constructor(shape: ArmaShape) {
    const { factors, period } = shape;
    this.ar = sparse(productLags(shape, 0));
    this.ma = sparse(productLags(shape, 1));
    this.arDegree = this.ar.lags.at(-1) ?? 0;
    this.maDegree = this.ma.lags.at(-1) ?? 0;
    this.dense = new Float64Array(Math.max(this.arDegree, this.maDegree) + 1);
    const firsts = [0];
    for (const lags of factors) firsts.push(firsts[firsts.length - 1] + lags.length);
    for (let factor = 0; factor < 4; factor++) {
      const partner = (factor + 2) % 4;
      for (const lag of factors[factor]) {
        const own = factor < 2 ? lag : lag * period;
        const lags = [own];
        for (const other of factors[partner]) lags.push(own + (factor < 2 ? other * period : other));
        this.directions.push({
          lags: Int32Array.from(lags),
          weights: new Float64Array(lags.length),
          isAr: factor % 2 === 0,
        });
        this.partners.push(firsts[partner]);
        this.seasonal.push(factor >= 2);
      }
    }
  }

  /** Takes the coefficients from `parameters`, beginning at `first`. */
  set(parameters: ArrayLike<number>, first: number): void {
    const { directions } = this;
    for (let j = 0; j < directions.length; j++) {
      const { weights, isAr } = directions[j];
      weights[0] = 1;
      for (let i = 1; i < weights.length; i++)
        weights[i] = (isAr ? -1 : 1) * parameters[first + this.partners[j] + i - 1];
    }
    this.multiply(this.ar, true, parameters, first);
    this.multiply(this.ma, false, parameters, first);
  }

  private multiply(product: SparsePolynomial, ofAr: boolean, parameters: ArrayLike<number>, first: number): void {
    const { dense, directions } = this;
    dense.fill(0);
    for (let j = 0; j < directions.length; j++) {
      const { lags, weights, isAr } = directions[j];
      // The cross terms are counted once, with the ordinary factor.
      const terms = isAr !== ofAr ? 0 : this.seasonal[j] ? 1 : lags.length;
      for (let i = 0; i < terms; i++) dense[lags[i]] += parameters[first + j] * weights[i];
    }
    for (let i = 0; i < product.lags.length; i++) product.weights[i] = dense[product.lags[i]];
  }
}

/** The sum of the weights times the values that lie their lags before `at`. */
export function lagSum({ lags, weights }: SparsePolynomial, values: Float64Array, at: number): number {
  let total = 0;
  for (let i = 0; i < lags.length; i++) total += weights[i] * values[at - lags[i]];
  return total;
}

/** Passes `values` through 1 / (1 - polynomial), in place, from a past of zeros. Those before `from` stay as they are. */
export function recurse({ lags, weights }: SparsePolynomial, values: Float64Array, from = 0): Float64Array {
  for (let t = from; t < values.length; t++) {
    let value = values[t];
    for (let i = 0; i < lags.length && lags[i] <= t; i++) value += weights[i] * values[t - lags[i]];
    values[t] = value;
  }
  return values;
}

/** The coefficients at lags 1, 2... with zeros where there is none. */
export function denseOf({ lags, weights }: SparsePolynomial): number[] {
  const all = new Array<number>(lags.at(-1) ?? 0).fill(0);
  lags.forEach((lag, i) => (all[lag - 1] = weights[i]));
  return all;
}
