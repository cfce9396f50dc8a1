import { autocorrelationsOf, yuleWalker } from "../../numerics/autocorrelation";
import { orthonormalBasis, regress } from "../../numerics/least-squares";
import { range } from "../../numerics/vector";
import { toPartials } from "./partial-autocorrelation";

export interface ArmaCoefficients {
  readonly ar: readonly number[];
  readonly ma: readonly number[];
}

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
function hannanRissanen(series: Float64Array, p: number, q: number): ArmaCoefficients | null {
  const { length } = series;
  const long = autoregression(series, Math.min(length >> 2, Math.max(p + q, Math.ceil(3 * Math.log(length)))));
  const shocks = series.map((value, t) =>
    long.reduce((rest, c, i) => (t > i ? rest - c * series[t - 1 - i] : rest), value),
  );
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

/**
 * Where to start the searches. The further local maxima of an ARMA likelihood have an MA root on or near the unit
 * circle, often with an AR root beside it that nearly cancels it, so such roots are planted round the circle.
 */
export function armaStarts(series: Float64Array, p: number, q: number): ArmaCoefficients[] {
  const plain = (ar: number, ma: number): ArmaCoefficients => ({
    ar: stabilized(autoregression(series, ar)),
    ma: new Array<number>(ma).fill(0),
  });
  if (q === 0) return [plain(p, 0)];
  const regression = hannanRissanen(series, p, q);
  const starts = regression ? [regression, plain(p, q)] : [plain(p, q)];
  for (const degree of q >= 2 ? [1, 2] : [1]) {
    const paired = p >= degree;
    const [restP, restQ] = [paired ? p - degree : p, q - degree];
    const base = (restQ > 0 ? hannanRissanen(series, restP, restQ) : null) ?? plain(restP, restQ);
    const pairs = paired ? 12 : 3;
    const frequencies = degree === 1 ? [0, Math.PI] : range(0, pairs).map((i) => (Math.PI * (i + 0.5)) / pairs);
    const radii = paired && degree === 1 ? [0.7, 0.95, 0.995] : [0.95];
    for (const frequency of frequencies) {
      for (const radius of radii) {
        starts.push({
          ar: paired ? product(base.ar, factor(degree, frequency, radius ** 2)) : base.ar,
          ma: negated(product(negated(base.ma), factor(degree, frequency, radius))),
        });
      }
    }
  }
  return starts;
}
