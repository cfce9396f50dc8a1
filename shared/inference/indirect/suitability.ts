import { sampleRowLabel } from "../../data/calendar";
import type { Sample } from "../../data/sample";
import { InputError, type FieldPath } from "../../input-error";
import { firstAutocorrelation } from "../../models/common/simulable/doubts";
import { processOf, sampler, type SimulableOptions } from "../../models/simulable";
import { Random } from "../../numerics/random";
import { dot, isConstant, mean, variance, simpleReturns } from "../../numerics/vector";
import { quoted } from "../../wording";
import type { Path } from "../../models/common/auxiliary/criterion";
import type { SimulableModel } from "../../models/common/simulable/model";

const PROBE_LENGTH = 3000;
/** How many times more a path must vary at its end than at its start to count as explosive. */
const EXPLOSION = 1000;

export function refuseUnsuitable(
  values: Float64Array,
  name: string,
  prices: boolean,
  sample: Sample,
  path: FieldPath,
): void {
  const size = Math.sqrt(dot(values, values) / values.length);
  if (isConstant(values))
    throw new InputError(`${name} is constant, so no model can be fitted to it. Choose another series.`, path);
  if (!(size > 1e-60 && size < 1e60))
    throw new InputError(`${name} is too large or too small to compute with. Rescale it.`, path);
  if (!prices) return;
  const row = values.findIndex((value) => value <= 0);
  if (row >= 0) {
    throw new InputError(
      `This model needs positive prices, but ${name} is ${values[row]} at ${sampleRowLabel(sample, row)}. ` +
        "Choose the price itself, not its returns or its logarithm.",
      path,
    );
  }
  if (variance(simpleReturns(values)) < 1e-26) {
    throw new InputError(
      `${name} grows at a constant rate, so it has no volatility to estimate. Choose another series.`,
      path,
    );
  }
}

/** What to do about a failed estimation, if the series looks as if it is not stationary. */
export function trendRemedy({
  model,
  sample,
}: {
  readonly model: SimulableOptions;
  readonly sample: Path;
}): string | null {
  const trends =
    !processOf(model).trends && sample.some((values) => firstAutocorrelation(values) > 1 - 12 / values.length);
  return trends
    ? "The series seems to trend or wander, and the model is stationary: try its changes, as in diff(x) or 100*dlog(x)."
    : null;
}

/** Simulates one path at the starting values. That of a model file is long, so that a slow explosion shows. */
export function refuseExplosive(model: SimulableModel, sample: Path, prices: boolean, field: "file" | "fixed"): void {
  const path = ["model", field];
  if (field === "fixed" && model.fixed.every((value) => value === null)) return;
  const starts = model.starts(sample, model.fixed).map((start) => start.map((value, j) => model.fixed[j] ?? value));
  const unset = model.parameters.find((_, j) => !Number.isFinite(starts[0][j]));
  if (unset)
    throw new InputError(
      `The parameter ${quoted(unset.name)} has no value to start from. Give it one in the file.`,
      path,
    );
  const watched = field === "file" && !prices;
  const draw = sampler(model, watched ? PROBE_LENGTH : sample[0].length);
  const probe = (field === "file" ? starts.slice(0, 1) : starts).reduce<Path | null>(
    (found, start) => found ?? draw(start, new Random(0)),
    null,
  );
  if (!probe) {
    const remedy =
      field === "file" ? " Correct the equations, or give the parameters values at which the model is stable." : "";
    throw new InputError(`The model cannot be simulated at its starting values. ${model.failure()}${remedy}`, path);
  }
  probe.forEach((series, i) => {
    const movement = (first: number): number => Math.sqrt(variance(series.subarray(first, first + PROBE_LENGTH / 10)));
    const name = quoted(model.series[i]);
    if (watched && isConstant(series)) {
      throw new InputError(`${name} does not move in the model. Give its shocks a size in the shocks block.`, path);
    }
    if (
      watched &&
      !(movement(0.9 * PROBE_LENGTH) <= EXPLOSION * (movement(0) || Infinity) && Math.abs(mean(series)) < 1e100)
    ) {
      throw new InputError(
        `The model is explosive at its starting values: ${name} grows without limit. Give the parameters values at which it is stationary.`,
        path,
      );
    }
  });
}
