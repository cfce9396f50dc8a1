import { autocorrelationsOf, yuleWalker } from "../../numerics/autocorrelation";
import { orthonormalBasis, regress } from "../../numerics/least-squares";
import { addScaled, range } from "../../numerics/vector";
import { ConditionalSquares } from "./conditional";
import { toPartials } from "./partial-autocorrelation";
import type { ArmaCoefficients } from "./shape";

function autoregression(series: Float64Array, order: number): number[] {
  return Array.from(yuleWalker(autocorrelationsOf(series, order)).polynomial.subarray(1), (entry) => -entry);
}

const negated = (values: readonly number[]): number[] => values.map((value) => -value);

/** Moves the roots outward until they are clear of the unit circle. */
function stabilized(coefficients: readonly number[]): number[] {
  let current = [...coefficients];
  while (!toPartials(current)?.every((partial) => Math.abs(partial) < 0.995)) {
    current = current.map((c, i) => (Number.isFinite(c) ? c * 0.95 ** (i + 1) : 0));
  }
  return current;
}

/** Hannan and Rissanen's regression on the lags of the series and of the residuals of a long autoregression. */
export function regressionStart(series: Float64Array, p: number, q: number): ArmaCoefficients | null {
  const { length } = series;
  const long = autoregression(series, Math.min(length >> 2, Math.max(p + q, Math.ceil(3 * Math.log(length)))));
  const shocks = series.slice();
  long.forEach((coefficient, i) => addScaled(shocks.subarray(i + 1), -coefficient, series));
  const first = Math.max(p, q);
  const lagsOf = (values: Float64Array, count: number): Float64Array[] =>
    range(1, count + 1).map((lag) => values.subarray(first - lag, length - lag));
  const basis = orthonormalBasis([...lagsOf(series, p), ...lagsOf(shocks, q)]);
  if (basis.dependent.length > 0) return null;
  const all = Array.from(regress(basis, series.subarray(first)).coefficients);
  return { ar: stabilized(all.slice(0, p)), ma: negated(stabilized(negated(all.slice(p)))) };
}

/** The coefficients of (1 - a1 z - ...)(1 - b1 z - ...), with the same signs. */
function product(a: readonly number[], b: readonly number[]): number[] {
  const result = range(0, a.length + b.length).map((i) => (a[i] ?? 0) + (b[i] ?? 0));
  a.forEach((x, i) => b.forEach((y, j) => (result[i + j + 1] -= x * y)));
  return result;
}

/** The factor with one real root (at frequency 0 or pi) or a conjugate pair, of inverse modulus `radius`. */
function factor(degree: number, frequency: number, radius: number): number[] {
  return degree === 1 ? [radius * Math.cos(frequency)] : [2 * radius * Math.cos(frequency), -radius * radius];
}

function plain(series: Float64Array, p: number, q: number): ArmaCoefficients {
  return { ar: stabilized(autoregression(series, p)), ma: new Array<number>(q).fill(0) };
}

const baseOf = (series: Float64Array, p: number, q: number): ArmaCoefficients =>
  (q > 0 ? regressionStart(series, p, q) : null) ?? plain(series, p, q);

/** A smaller model with a further factor in each polynomial. */
function planted(base: ArmaCoefficients, ar: readonly number[], ma: readonly number[]): ArmaCoefficients {
  return { ar: product(base.ar, ar), ma: negated(product(negated(base.ma), ma)) };
}

/**
 * Where to start the searches. The further local maxima of an ARMA likelihood have an MA root on or near the unit
 * circle, often with an AR root beside it that nearly cancels it, so such roots are planted round the circle.
 */
export function armaStarts(series: Float64Array, p: number, q: number): ArmaCoefficients[] {
  if (q === 0) return [plain(series, p, 0)];
  const regression = regressionStart(series, p, q);
  const starts = regression ? [regression, plain(series, p, q)] : [plain(series, p, q)];
  for (const degree of q >= 2 ? [1, 2] : [1]) {
    const paired = p >= degree;
    const [restP, restQ] = [paired ? p - degree : p, q - degree];
    const base = baseOf(series, restP, restQ);
    const pairs = paired ? 12 : 3;
    const frequencies = degree === 1 ? [0, Math.PI] : range(0, pairs).map((i) => (Math.PI * (i + 0.5)) / pairs);
    const radii = paired && degree === 1 ? [0.7, 0.95, 0.995] : [0.95];
    for (const frequency of frequencies) {
      for (const radius of radii) {
        const ar = paired ? factor(degree, frequency, radius ** 2) : [];
        starts.push(planted(base, ar, factor(degree, frequency, radius)));
      }
    }
  }
  return starts;
}

/** How many of the conditional minima are searched from, and how far apart their coefficients must be. */
const SIFTED = { most: 3, apart: 0.1 } as const;
/** A minimum whose log-likelihood is lower than the best by more than this is dropped. */
const HOPELESS = 6;

/**
 * The few starts that are worth a search of the exact likelihood: the lowest distinct minima of the conditional sum of
 * squares, and the one that is reached from zero, which is where R's `arima` starts. Conditioning hides the peak of a
 * slowly moving level, so that has a start of its own.
 */
export function siftedStarts(series: Float64Array, p: number, q: number): ArmaCoefficients[] {
  const starts = armaStarts(series, p, q);
  if (q === 0 || series.length <= 3 * (p + q)) return starts;
  const conditional = new ConditionalSquares(series, p, q);
  const zero = { ar: new Array<number>(p).fill(0), ma: new Array<number>(q).fill(0) };
  const [usual, ...others] = [zero, ...starts].map((start) => conditional.descend(start));
  const isApart = (a: ArmaCoefficients, b: ArmaCoefficients): boolean =>
    (["ar", "ma"] as const).some((part) => a[part].some((value, i) => Math.abs(value - b[part][i]) > SIFTED.apart));
  others.sort((a, b) => a.squares - b.squares);
  const kept = [usual];
  for (const next of others) {
    const behind = (series.length / 2) * Math.log(next.squares / others[0].squares);
    if (kept.length <= SIFTED.most && behind < HOPELESS && kept.every((one) => isApart(one, next))) kept.push(next);
  }
  const sifted = kept.map(({ ar, ma }) => ({ ar: stabilized(ar), ma: negated(stabilized(negated(ma))) }));
  return p > 0 ? [...sifted, planted(baseOf(series, p - 1, q - 1), factor(1, 0, 0.81), factor(1, 0, 0.9))] : sifted;
}
