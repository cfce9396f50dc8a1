import { rowLabel, type Calendar } from "../../../data/calendar";
import { InputError } from "../../../input-error";
import { countOf } from "../../../wording";
import { designOf } from "../design";
import { steadyPrediction, type Estimator } from "../estimator";
import { MomentModel } from "../moments/model";
import { fittedValues, leastSquaresEstimator } from "../regression/least-squares";
import { differenceSteps, type ResidualFunction } from "../regression/residuals";
import type { Binding, Judgement, ModelInputs, NamedEstimate, Setting, Specified } from "./role";

// Pieces from which the fitted families put their descriptions together.

/** The inputs of a mean that is linear in regressors. */
export function meanInputs(
  options: { regressors: readonly string[]; constant: boolean } & Pick<ModelInputs, "transform">,
  name = "constant",
): ModelInputs {
  return {
    regressors: options.regressors,
    constant: options.constant ? name : undefined,
    transform: options.transform,
  };
}

/** What a formula's series positions refer to. The response comes last. */
export const formulaSeries = ({ series }: Specified<unknown>, { response }: Setting): Float64Array[] => [
  ...series.map(({ values }) => values),
  response,
];

export function estimatesOf(estimates: readonly NamedEstimate[], pattern: RegExp): number[] {
  return estimates.filter(({ name }) => pattern.test(name)).map(({ estimate }) => estimate ?? 0);
}

/** "but the response takes the value 2.5 at 1990.", for the first value that is not `allowed`; or null. */
export function strayValue(response: Float64Array, calendar: Calendar, allowed: (y: number) => boolean): string | null {
  const row = response.findIndex((y) => !allowed(y));
  if (row < 0) return null;
  const place = calendar.frequency === "undated" ? "" : ` at ${rowLabel(calendar, row)}`;
  return `but the response takes the value ${Number(response[row].toPrecision(10))}${place}.`;
}

export function bindSquares(squares: ResidualFunction, { response }: Setting): Binding {
  return { squares, estimator: leastSquaresEstimator(squares, response) };
}

/** The message for fewer moment conditions than parameters, or null if there are enough. */
export function instrumentFault(conditions: number, parameters: number): string | null {
  if (parameters === 0) return "It has nothing to estimate. Add a regressor or the constant.";
  if (conditions >= parameters) return null;
  return (
    `It has too few instruments: ${countOf(conditions, "moment condition")} for ${countOf(parameters, "parameter")}. ` +
    "List every instrument, the exogenous regressors included."
  );
}

export function bindMoments(
  residuals: ResidualFunction,
  model: Specified<unknown>,
  { criterion: { weighting }, response, lags }: Setting,
): Binding {
  const design = designOf(model.instruments);
  const fault = instrumentFault(design.terms.length * residuals.equations, residuals.names.length);
  if (fault)
    throw new InputError(design.dropped.length > 0 ? `Some of its instruments are collinear. ${fault}` : fault);
  // Only identity weights depend on how the instruments are scaled.
  const instruments = weighting === "identity" ? design.terms.map(({ values }) => values) : design.columns;
  const moments = new MomentModel(residuals, instruments, weighting, lags);
  const estimator: Estimator = {
    names: residuals.names,
    design: residuals.design,
    density: null,
    fit: (rows, previous) => moments.fit(rows, previous),
    linearize: (fit, rows) => moments.linearize(fit, rows),
    predict: (parameters, _, target) => steadyPrediction(fittedValues(residuals, response, parameters, target), NaN, 0),
    steps: (parameters, rows) => differenceSteps(residuals, parameters, rows),
  };
  return { moments, estimator };
}

const WEIGHTS = {
  instruments: "the weights of two-stage least squares",
  identity: "identity weights",
  "two-step": "two-step efficient weights",
} as const;

export const byMoments = ({ weighting }: Judgement): string => `GMM with ${WEIGHTS[weighting]}`;
