import { choleskyInPlace, choleskySolveInPlace, forwardSolveInPlace } from "../../numerics/cholesky";
import { eliminateInPlace } from "../../numerics/gaussian-elimination";
import { orthonormalBasis, regress } from "../../numerics/least-squares";
import { addScaled, dot, range } from "../../numerics/vector";
import type { VarDynamics } from "./dynamics";
import type { FactoredFit } from "./fit";
import { recursiveImpact, type Structure } from "./identification";

/*
 * The instrumental-variables scheme of Shapiro and Watson (1988), as Altig, Christiano, Eichenbaum and Lindé use it.
 * With the VAR y = A x + u, a structural residual is b'y - d'x = b'u + c'x. Its instruments are x and the earlier
 * residuals, so two-stage least squares needs only the VAR's own estimates and (X'X)^-1, and no pass over the data.
 */

/** For each series, how the lag coefficients of an equation move with its sum of them: (X'X/degrees)^-1 times ones. */
export function lagSumsOf({ size, rows, width, regressorFactor }: FactoredFit, lags: number): Float64Array[] {
  const terms = width - size * lags;
  const factor = regressorFactor();
  return range(0, size).map((series) => {
    const sums = new Float64Array(width);
    for (let lag = 0; lag < lags; lag++) sums[terms + lag * size + series] = rows - width;
    choleskySolveInPlace(factor, width, sums);
    return sums.subarray(terms);
  });
}

/** That the series after `equation` have no long-run effect in it. */
interface Neutrality {
  /** For each series, the sums of coefficients that one unit of it in b leaves to be undone, whitened. */
  readonly misses: readonly Float64Array[];
  /** -c, the least change in the lag coefficients that undoes them. */
  correction(current: Float64Array): Float64Array;
}

function neutrality({ size, lags, slopes, lagSums = [] }: VarDynamics, equation: number): Neutrality | null {
  const later = range(equation + 1, size);
  const total = (values: Float64Array, from: number): number =>
    range(0, lags).reduce((sum, lag) => sum + values[from + lag * size], 0);
  const factor = Float64Array.from(later.flatMap((j) => later.map((k) => total(lagSums[j], k))));
  if (!choleskyInPlace(factor, later.length)) return null;
  const gaps = range(0, size).map((i) =>
    Float64Array.from(later, (j) => Number(i === j) - total(slopes, i * size * lags + j)),
  );
  const misses = gaps.map((gap) => gap.slice());
  for (const miss of misses) forwardSolveInPlace(factor, later.length, miss);
  return {
    misses,
    correction(current) {
      const multipliers = combination(gaps, current);
      choleskySolveInPlace(factor, later.length, multipliers);
      return combination(lagSums.slice(equation + 1), multipliers);
    },
  };
}

function combination(vectors: readonly Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, i) => addScaled(sum, weights[i], vector));
  return sum;
}

/**
 * In each of the first `permanent` equations the later series enter as differences, and those from `policy` on without
 * their current one. The other equations are recursive. That over-identifies the VAR, so its slopes change too.
 */
export function shapiroWatson(dynamics: VarDynamics, permanent: number, policy: number): Structure | null {
  const { size, lags, slopes } = dynamics;
  const factor = recursiveImpact(dynamics);
  if (!factor) return null;
  const count = size * lags;
  const width = 2 * size + count;
  const system = new Float64Array(size * width);
  const innovations = range(0, size).map((i) => factor.subarray(i * size, (i + 1) * size));
  const equations = range(0, size).map((i) => slopes.subarray(i * count, (i + 1) * count));
  const earlier: Float64Array[] = [];
  for (let i = 0; i < size; i++) {
    const neutral = i < permanent ? neutrality(dynamics, i) : undefined;
    if (neutral === null) return null;
    const projected = (j: number): Float64Array =>
      Float64Array.of(...earlier.map((instrument) => dot(instrument, innovations[j])), ...(neutral?.misses[j] ?? []));
    const included = range(0, neutral ? policy : i).filter((j) => j !== i);
    const basis = orthonormalBasis(included.map(projected), 1e-12);
    if (basis.dependent.length > 0) return null;
    const current = new Float64Array(size).fill(1, i, i + 1);
    regress(basis, projected(i)).coefficients.forEach((value, k) => (current[included[k]] = -value));

    const residual = combination(innovations, current);
    const miss = neutral ? combination(neutral.misses, current) : [];
    const lagged = combination(equations, current);
    if (neutral) addScaled(lagged, 1, neutral.correction(current));
    system.set(current, i * width);
    system[i * width + size + i] = Math.sqrt(dot(residual, residual) + dot(miss, miss));
    system.set(lagged, i * width + 2 * size);

    for (const instrument of earlier) addScaled(residual, -dot(instrument, residual), instrument);
    const length = Math.sqrt(dot(residual, residual));
    earlier.push(residual.map((value) => value / length));
  }
  if (eliminateInPlace(system, size, width) === 0) return null;
  const [impact, restricted] = [new Float64Array(size * size), new Float64Array(size * count)];
  for (let i = 0; i < size; i++) {
    impact.set(system.subarray(i * width + size, i * width + size + Math.max(policy, i + 1)), i * size);
    restricted.set(system.subarray(i * width + 2 * size, (i + 1) * width), i * count);
  }
  return { impact, slopes: restricted };
}
