import { toPartials } from "./partial-autocorrelation";

/** Gaussian elimination with row exchanges, on a matrix given by rows. Gives a function that solves for any right side. */
function solverFor(rows: number[][]): (right: number[]) => number[] {
  const order = rows.map((_, i) => i);
  for (let j = 0; j < rows.length; j++) {
    let pivot = j;
    for (let i = j + 1; i < rows.length; i++) if (Math.abs(rows[i][j]) > Math.abs(rows[pivot][j])) pivot = i;
    [rows[j], rows[pivot], order[j], order[pivot]] = [rows[pivot], rows[j], order[pivot], order[j]];
    for (let i = j + 1; i < rows.length; i++) {
      rows[i][j] /= rows[j][j];
      for (let k = j + 1; k < rows.length; k++) rows[i][k] -= rows[i][j] * rows[j][k];
    }
  }
  return (right) => {
    const x = order.map((i) => right[i]);
    for (let i = 0; i < x.length; i++) for (let k = 0; k < i; k++) x[i] -= rows[i][k] * x[k];
    for (let i = x.length - 1; i >= 0; i--) {
      for (let k = i + 1; k < x.length; k++) x[i] -= rows[i][k] * x[k];
      x[i] /= rows[i][i];
    }
    return x;
  };
}

/** Passes `input` through 1 / (1 - ar1 L - ...), in place. */
function throughAr(ar: readonly number[], input: number[]): number[] {
  for (let j = 1; j < input.length; j++) {
    for (let i = 0; i < Math.min(j, ar.length); i++) input[j] += ar[i] * input[j - 1 - i];
  }
  return input;
}

/** The first weights of the moving-average form, psi_0 = 1 included. */
export function impulseWeights(ar: readonly number[], ma: readonly number[], count: number): number[] {
  const input = Array.from({ length: count }, (_, j) => (j === 0 ? 1 : (ma[j - 1] ?? 0)));
  return throughAr(ar, input);
}

export interface Autocovariances {
  /** At lags 0 to max(p, q), for innovations of variance one. */
  readonly values: readonly number[];
  /** Their derivatives in each AR and then each MA coefficient, if they were asked for. */
  readonly slopes: readonly (readonly number[])[];
}

/** Solves gamma(k) - sum of ar_i gamma(k - i) = sum of ma_j psi(j - k). Null if the process is not stationary. */
export function autocovariances(ar: readonly number[], ma: readonly number[], slopes: boolean): Autocovariances | null {
  if (!toPartials(ar)) return null;
  const lags = Array.from({ length: Math.max(ar.length, ma.length) + 1 }, (_, k) => k);
  const rows = lags.map((k) => lags.map((j) => Number(j === k)));
  for (const k of lags) ar.forEach((coefficient, i) => (rows[k][Math.abs(k - i - 1)] -= coefficient));
  const solve = solverFor(rows);
  const theta = [1, ...ma];
  const psi = impulseWeights(ar, ma, theta.length);
  const overlap = (weights: readonly number[], k: number): number => {
    let total = 0;
    for (let j = k; j < theta.length; j++) total += theta[j] * weights[j - k];
    return total;
  };
  const values = solve(lags.map((k) => overlap(psi, k)));
  if (!slopes) return { values, slopes: [] };

  const inAr = ar.map((_, i) => {
    const delayed = psi.map((_, j) => (j > i ? psi[j - i - 1] : 0));
    const moved = throughAr(ar, delayed);
    return solve(lags.map((k) => overlap(moved, k) + values[Math.abs(k - i - 1)]));
  });
  const inMa = ma.map((_, i) => {
    const pulse = psi.map((_, j) => Number(j === i + 1));
    const moved = throughAr(ar, pulse);
    return solve(lags.map((k) => overlap(moved, k) + (k <= i + 1 ? psi[i + 1 - k] : 0)));
  });
  return { values, slopes: [...inAr, ...inMa] };
}
