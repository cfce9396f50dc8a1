import { dynamicsOf } from "../../models/var/dynamics";
import { scaledResiduals, type VarEstimate } from "../../models/var/estimate";
import type { VarFit } from "../../models/var/fit";
import { recursiveImpact } from "../../models/var/identification";
import { normalInnovations, resampledInnovations, sampleResponses, simulateVar } from "../../models/var/responses";
import type { ResponseSpecification } from "../../models/var/responses";
import { Random } from "../../numerics/random";
import { range } from "../../numerics/vector";
import type { MapOptions, RunContext, Task } from "../../tasks";
import type { Autoregression } from "./problem";
import { STREAMS } from "./streams";

interface Bootstrap {
  readonly seed: number;
  readonly series: readonly Float64Array[];
  readonly fit: VarFit;
  readonly specification: ResponseSpecification;
  /** To be resampled; without them the innovations are normal. */
  readonly residuals: readonly Float64Array[] | null;
}

export const drawTask: Task<Bootstrap, readonly number[], Float64Array[]> = {
  name: "draw-responses",
  run({ seed, series, fit, specification, residuals }, draws) {
    const factor = recursiveImpact(dynamicsOf(fit, specification.lags));
    if (!factor) return [];
    const path = series.map((values) => values.slice());
    return draws.flatMap((draw) => {
      const random = new Random(seed, STREAMS.covariance, draw);
      simulateVar(path, fit, residuals ? resampledInnovations(residuals, random) : normalInnovations(factor, random));
      const responses = sampleResponses(path, specification);
      return responses?.every(Number.isFinite) ? [responses] : [];
    });
  },
};

const DRAWS_A_TASK = 50;

/** The responses of samples drawn from the fitted VAR, or null if over a tenth of them have none. */
export async function drawResponses(
  { series, specification }: Autoregression,
  estimate: VarEstimate,
  { draws, resampled }: { readonly draws: number; readonly resampled: boolean },
  context: RunContext,
  progress: MapOptions<unknown>,
): Promise<Float64Array[] | null> {
  const { size, rows, width, coefficients, residualProducts } = estimate;
  const fit = { size, rows, width, coefficients, residualProducts };
  const shared = {
    seed: context.seed,
    series,
    fit,
    specification,
    residuals: resampled ? scaledResiduals(estimate) : null,
  };
  const batches = range(0, Math.ceil(draws / DRAWS_A_TASK)).map((i) =>
    range(i * DRAWS_A_TASK, Math.min(draws, (i + 1) * DRAWS_A_TASK)),
  );
  const samples = (await context.map(drawTask, shared, batches, progress)).flat();
  return samples.length < 0.9 * draws ? null : samples;
}
