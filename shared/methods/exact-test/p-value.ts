import { STREAMS } from "../../inference/indirect/simulation";
import { Random } from "../../numerics/random";

export interface MonteCarloPValue {
  readonly pValue: number;
  /** Replications with no statistic. */
  readonly failures: number;
  /**
   * The p-value plus less than one of its steps, which grows as the next simulated statistic nears the observed one.
   * It gives a search a slope to follow where the p-value is flat.
   */
  readonly height: number;
}

/** The uniform draws that break ties: one for the observed statistic, then one for each replication. */
export function tieBreakers(seed: number, replications: number): Float64Array {
  const random = new Random(seed, STREAMS.ties);
  return Float64Array.from({ length: replications + 1 }, () => random.uniform());
}

/** (1 + the simulated statistics at least as large) / (N + 1). One that is not finite counts against rejection. */
export function monteCarloPValue(
  observed: number,
  simulated: ArrayLike<number>,
  uniforms: ArrayLike<number>,
): MonteCarloPValue {
  let larger = 0;
  let failures = 0;
  let next = 0;
  for (let i = 0; i < simulated.length; i++) {
    const value = simulated[i];
    if (!Number.isFinite(value)) failures++;
    else if (value > observed || (value === observed && uniforms[i + 1] >= uniforms[0])) larger++;
    else next = Math.max(next, value);
  }
  const count = 1 + larger + failures;
  const size = simulated.length + 1;
  return { pValue: count / size, failures, height: (count + (observed > 0 ? (0.9 * next) / observed : 0)) / size };
}

/** p <= level, allowing for the rounding of a ratio such as 5/100. */
export const rejects = (pValue: number, level: number): boolean => pValue <= level * (1 + 1e-12);
