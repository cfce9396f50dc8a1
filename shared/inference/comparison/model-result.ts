import { asReported, influencesOf } from "../../models/common/estimator";
import { hansenTest, instrumentStrength } from "../../models/common/moments/diagnostics";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { longRunVariance } from "../../numerics/long-run-variance";
import { sum } from "../../numerics/vector";
import type { Assessment } from "./assess";
import { meansOf } from "./criterion";
import { kernelOn, lagsFor } from "./dependence";
import type { Problem } from "./problem";
import type { ModelResult, ParameterResult } from "./result";

export function leftOut({ name, family }: ModelOptions, status: "unsuited" | "failed", message: string): ModelResult {
  const fit = {
    lackOfFit: null,
    logLikelihood: null,
    passedOver: null,
    parameters: [],
    estimationTerm: false,
    lags: null,
  };
  const extras = { overidentification: null, instrumentStrength: null, forecasts: null, forecastVariances: null };
  return { name, family, status, message, ...fit, ...extras };
}

/** Estimates on the regressors as given, with sandwich standard errors from the long-run variance of their influences. */
function parametersOf(
  problem: Problem,
  { model, reported, linearization }: Assessment,
): { parameters: ParameterResult[]; lags: number } {
  const { names, design } = model.estimator;
  const restated = (series: readonly Float64Array[]): Float64Array[] => asReported(model.estimator, series);
  const estimates = restated(Array.from(reported.parameters, (value) => Float64Array.of(value)));
  const working = linearization.usualInfluences ?? influencesOf(linearization);
  const lags = lagsFor(problem, working);
  const influences = restated(working);
  const parameters = names.map((name, j): ParameterResult => {
    const boundary = reported.atBound[j];
    const variance = longRunVariance(influences[j], kernelOn(problem, problem.fitted, lags)) / problem.fitted.end;
    return {
      name,
      estimate: estimates[j][0],
      standardError: boundary || !linearization.identified ? null : Math.sqrt(variance),
      boundary,
    };
  });
  const dropped = (design?.dropped ?? []).filter((name) => !names.includes(name));
  return {
    parameters: [
      ...parameters,
      ...dropped.map((name) => ({ name, estimate: null, standardError: null, boundary: false })),
    ],
    lags,
  };
}

export function modelResult(problem: Problem, assessment: Assessment, brief: boolean): ModelResult {
  const { model, reported, linearization, lackOfFit } = assessment;
  const { name, family } = model.options;
  const moments = brief ? undefined : model.moments;
  const prediction = brief || problem.options.criterion.holdout === 0 ? undefined : assessment.prediction;
  return {
    name,
    family,
    status: reported.atBound.includes(true) ? "boundary" : linearization.identified ? "ok" : "unidentified",
    message: null,
    lackOfFit,
    logLikelihood: model.estimator.density ? -sum(linearization.losses) : null,
    passedOver: reported.passedOver ?? null,
    ...parametersOf(problem, assessment),
    estimationTerm: !assessment.optimizes,
    overidentification: moments ? hansenTest(moments, reported, problem.fitted) : null,
    instrumentStrength: moments ? instrumentStrength(moments, reported, problem.fitted) : null,
    forecasts: prediction ? Array.from(meansOf(model, prediction)) : null,
    forecastVariances: prediction && familyOf(model.options).modelsVariance ? Array.from(prediction.variance) : null,
  };
}
