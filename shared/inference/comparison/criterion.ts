import type { Density } from "../../models/common/density";
import { forecastAt, type Prediction } from "../../models/common/estimator";
import { byEquation } from "../../models/common/moments/weights";
import { derivatives } from "../../numerics/derivative";
import { variantOf, type BoundModel } from "./bound-model";
import type { Problem } from "./problem";
import type { Vintage } from "./refit";
import { levelPrediction } from "./scale";
import { judgesVariance } from "./schema";
import { varianceLosses, variancesOf } from "./variance-loss";

function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(parts.reduce((total, part) => total + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function predictionOf(problem: Problem, model: BoundModel, vintages: readonly Vintage[]): Prediction {
  const { horizon, holdout } = problem.options.criterion;
  const parts = vintages.map(({ parameters, window, target, without }) =>
    levelPrediction(
      model,
      (without ? variantOf(problem, model, without) : model).estimator.predict(parameters, window, target, horizon),
      target,
    ),
  );
  if (holdout === 0) return parts[0];
  const whole = (key: "location" | "variance" | "shape"): Float64Array => joined(parts.map((part) => part[key]));
  const further = parts[0].further?.map((_, j) => joined(parts.flatMap((part) => part.further?.[j] ?? [])));
  return { location: whole("location"), variance: whole("variance"), shape: whole("shape"), further };
}

/** The expected response in each predicted row. */
export function meansOf({ density }: BoundModel, prediction: Prediction): Float64Array {
  const { location } = prediction;
  return density ? location.map((_, t) => density.mean(...forecastAt(prediction, t))) : location;
}

function errorsOf({ response, judged }: Problem, model: BoundModel, prediction: Prediction): Float64Array {
  return meansOf(model, prediction).map((mean, t) =>
    Number.isNaN(response[judged.first + t])
      ? 0
      : (response[judged.first + t] - mean) * (prediction.errorScale?.[t] ?? 1),
  );
}

/** Whether a row is a gap, or is used up by differences. It then has no loss. */
const isSkipped = ({ variance }: Prediction, t: number, y: number): boolean =>
  Number.isNaN(y) || variance[t] === Infinity;

/** What the other rows' losses are multiplied by, so that the mean over all rows is the mean over those. */
export function rowWeight({ response, judged }: Problem, prediction: Prediction): number {
  const outcomes = response.subarray(judged.first);
  return outcomes.length / outcomes.reduce((count, y, t) => count + Number(!isSkipped(prediction, t, y)), 0);
}

/** The log density that a prediction gives to the value `y` in its row `t`. */
export function logScore(density: Density, prediction: Prediction, t: number, y: number): number {
  return isSkipped(prediction, t, y) ? 0 : density.logDensity(y, ...forecastAt(prediction, t));
}

/** Each judged row's share of the criterion, with the prediction behind it if there is one. */
export function judge(
  problem: Problem,
  model: BoundModel,
  vintages: readonly Vintage[],
): { losses: Float64Array; prediction?: Prediction } {
  const { judged, response, options } = problem;
  const { moments, density } = model;
  const { kind } = options.criterion;
  if (model.losses) return { losses: model.losses.subarray(judged.first) };
  if (kind === "gmm" && moments) {
    const parts = vintages.map(({ parameters, target, without }) => {
      const { residuals } = (without && variantOf(problem, model, without).moments) ?? moments;
      return byEquation(residuals.evaluate(parameters, target).values, target.end - target.first);
    });
    const stacked = joined(parts[0].map((_, equation) => joined(parts.map((part) => part[equation]))));
    return { losses: moments.holdoutLosses(stacked, judged) };
  }
  const prediction = predictionOf(problem, model, vintages);
  const losses = judgesVariance(options.criterion)
    ? varianceLosses(problem, variancesOf(model.options, prediction))
    : kind === "likelihood" && density
      ? response.subarray(judged.first).map((y, t) => -logScore(density, prediction, t, y))
      : errorsOf(problem, model, prediction).map((error) =>
          kind === "squared-error" ? error * error : Math.abs(error),
        );
  // In sample a likelihood is divided by all the rows, as its penalty is, at every horizon.
  const weight = kind === "likelihood" && options.criterion.holdout === 0 ? 1 : rowWeight(problem, prediction);
  return { losses: weight === 1 ? losses : losses.map((loss) => weight * loss), prediction };
}

/** The derivatives of the judged rows' losses in each parameter, when one set of parameters predicts them all. */
export function lossSlopes(problem: Problem, model: BoundModel, parameters: Float64Array): Float64Array[] {
  const { kind } = problem.options.criterion;
  const at = (point: Float64Array): Vintage[] => [
    { parameters: point, window: problem.fitted, target: problem.judged },
  ];
  const steps = model.estimator.steps(parameters, problem.fitted);
  if (kind !== "squared-error" && kind !== "absolute-error")
    return derivatives((point) => judge(problem, model, at(point)).losses, parameters, steps);
  // The errors are smooth in the parameters, though their absolute values are not.
  const errorsAt = (point: Float64Array): Float64Array =>
    errorsOf(problem, model, predictionOf(problem, model, at(point)));
  const prediction = predictionOf(problem, model, at(parameters));
  const weight = rowWeight(problem, prediction);
  const pulls = errorsOf(problem, model, prediction).map(
    (error) => weight * (kind === "squared-error" ? 2 * error : Math.sign(error)),
  );
  return derivatives(errorsAt, parameters, steps).map((slope) => slope.map((value, t) => value * pulls[t]));
}
