import { choleskyInPlace, forwardSolveInPlace } from "../../numerics/cholesky";
import { eliminateInPlace } from "../../numerics/gaussian-elimination";
import { orthonormalBasis } from "../../numerics/least-squares";
import { dot, range } from "../../numerics/vector";
import type { VarDynamics } from "./dynamics";

/** An identified VAR. */
export interface Structure {
  /** Of one standard deviation of each shock, a shock a column. */
  readonly impact: Float64Array;
  readonly slopes: Float64Array;
}

/** The lower Cholesky factor of the residual covariance: the impacts under a recursive order. */
export function recursiveImpact({ size, covariance }: VarDynamics): Float64Array | null {
  const factor = covariance.slice();
  if (!choleskyInPlace(factor, size)) return null;
  for (let i = 0; i < size; i++) factor.fill(0, i * size + i + 1, (i + 1) * size);
  return factor;
}

/** The rows of (I - A1 - ... - Ap)^-1 P, each divided by a positive number so that units do not matter. */
function longRunEffects({ size, lags, slopes }: VarDynamics, factor: Float64Array): Float64Array[] | null {
  const width = 2 * size;
  const system = new Float64Array(size * width);
  const unit = (i: number): number => factor[i * size + i];
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      let total = Number(i === j);
      for (let lag = 0; lag < lags; lag++) total -= slopes[(i * lags + lag) * size + j];
      system[i * width + j] = (total * unit(j)) / unit(i);
      system[i * width + size + j] = factor[i * size + j] / unit(i);
    }
  }
  if (eliminateInPlace(system, size, width) === 0) return null;
  return range(0, size).map((i) => system.subarray(i * width + size, (i + 1) * width));
}

/**
 * The impact of one standard deviation of each shock, a shock a column; null if the scheme has no solution.
 * Shock j of the first `permanent` has no long-run effect on the variables before j, and no later shock has one on
 * variable j. Each other shock has no impact on the variables before its own. So 0 is the recursive scheme, `size` that
 * of Blanchard and Quah (1989), and a number between them the mix of Altig, Christiano, Eichenbaum and Lindé.
 */
export function impactMatrix(dynamics: VarDynamics, permanent: number): Float64Array | null {
  const { size } = dynamics;
  const factor = recursiveImpact(dynamics);
  if (!factor || permanent === 0 || dynamics.lags === 0) return factor;
  const effects = longRunEffects(dynamics, factor);
  const rotation = effects && orthonormalBasis(effects.slice(0, permanent), 1e-13).vectors;
  if (rotation?.length !== permanent) return null;
  return factor.map((value, at) => {
    const shock = at % size;
    return shock < permanent ? dot(factor.subarray(at - shock, at - shock + size), rotation[shock]) : value;
  });
}

/** The correlation of two shocks. It is 0 unless they are identified by different kinds of restriction. */
export function shockCorrelation(dynamics: VarDynamics, impact: Float64Array, one: number, other: number): number {
  const { size } = dynamics;
  const factor = recursiveImpact(dynamics) ?? impact;
  const [a, b] = [one, other].map((shock) => {
    const column = Float64Array.from({ length: size }, (_, i) => impact[i * size + shock]);
    forwardSolveInPlace(factor, size, column);
    return column;
  });
  return dot(a, b);
}
