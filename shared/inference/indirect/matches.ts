import { sandwich } from "../../numerics/symmetric";
import { inverseInformation, type Target } from "./matching";
import type { Setup } from "./setup";
import type { Simulation } from "./simulation";

/** How well the model reproduces one auxiliary parameter. */
export interface Match {
  readonly name: string;
  readonly observed: number;
  readonly standardError: number | null;
  /** The estimate on the simulated paths; null for EMM, which makes none. */
  readonly simulated: number | null;
  /** The mean simulated score over its standard error; null for indirect inference. */
  readonly tRatio: number | null;
  /** Whether a constraint holds the observed estimate, so that its multiplier is matched instead. */
  readonly constrained: boolean;
}

/** The auxiliary fit on the sample, beside that on the paths at `values`. */
export function matchesOf(values: Float64Array, target: Target, setup: Setup, simulation: Simulation): Match[] {
  const { fit, estimate: observed, rows, scoreVariance } = target;
  const { names, free } = fit.auxiliary;
  const pooled = simulation.criterion(fit, values, setup.paths);
  if (!pooled) return [];
  const byEstimates = setup.estimator === "indirect-inference";
  const simulated = byEstimates ? fit.estimateOn(pooled, observed) : null;
  const score = new Float64Array(free.length);
  if (!byEstimates) fit.meanScore(pooled, observed.point, score);
  const inverse = inverseInformation(target);
  const variances = inverse && sandwich(inverse, scoreVariance).diag();
  const constrained = fit.constrained(observed.point);
  return free.map((j, i) => ({
    name: names[j],
    observed: observed.point[i] * fit.scales[i],
    standardError: variances && !constrained.includes(names[j]) ? Math.sqrt(variances[i] / rows) * fit.scales[i] : null,
    simulated: simulated && simulated.point[i] * fit.scales[i],
    tRatio: byEstimates
      ? null
      : (score[i] - observed.score[i]) / Math.sqrt(((1 + 1 / setup.paths) * scoreVariance.get(i, i)) / rows),
    constrained: constrained.includes(names[j]),
  }));
}
