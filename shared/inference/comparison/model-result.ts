import { asReported, influencesOf } from "../../models/common/estimator";
import { hansenTest, instrumentStrength } from "../../models/common/moments/diagnostics";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { longRunVariance } from "../../numerics/long-run-variance";
import { sum } from "../../numerics/vector";
import { informationCriteria } from "../information-criteria";
import { rSquared } from "../r-squared";
import type { Assessment } from "./assess";
import { meansOf } from "./criterion";
import { kernelOn, lagsFor } from "./dependence";
import type { Problem } from "./problem";
import type { ModelResult, ParameterResult } from "./result";
import { levelPrediction, likelihoodRows, ownResponse, withJacobian } from "./scale";
import { judgesVariance } from "./schema";
import { variancesOf } from "./variance-loss";

export function leftOut({ name, family }: ModelOptions, status: "unsuited" | "failed", message: string): ModelResult {
  const fit = {
    lackOfFit: null,
    logLikelihood: null,
    criteria: null,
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

function likelihoodOf(
  { response, fitted }: Problem,
  { model, reported, linearization }: Assessment,
): Pick<ModelResult, "logLikelihood" | "criteria" | "passedOver"> {
  if (!model.density) return { logLikelihood: null, criteria: null, passedOver: null };
  const logLikelihood = -sum(withJacobian(model, linearization.losses, response));
  const rows = likelihoodRows(model, response.subarray(0, fitted.end));
  const jacobian = logLikelihood + sum(linearization.losses);
  return {
    logLikelihood,
    criteria: informationCriteria(logLikelihood, reported.parameters.length, rows),
    passedOver: reported.passedOver === undefined ? null : reported.passedOver + jacobian,
  };
}

function rSquaredOf({ response, fitted }: Problem, { model, reported }: Assessment): Pick<ModelResult, "rSquared"> {
  const family = familyOf(model.options);
  if (!family.linearSquares || !model.squares) return {};
  const own = ownResponse(model, response).subarray(fitted.first, fitted.end);
  const { values } = model.squares.evaluate(reported.parameters, fitted);
  const hasConstant = family.inputs(model.options).constant !== undefined;
  return { rSquared: rSquared(own, values, model.squares.names.length, hasConstant) };
}

function seriesOf(
  { options, response, fitted: rows }: Problem,
  { model, reported }: Assessment,
): Pick<ModelResult, "fitted" | "residuals" | "variances"> {
  const { standsAlone, imported, modelsVariance } = familyOf(model.options);
  if (!options.series || standsAlone || imported) return {};
  const own = model.estimator.predict(reported.parameters, rows, rows, options.criterion.horizon);
  const fitted = Array.from(meansOf(model, levelPrediction(model, own, rows)), (mean, t) =>
    own.variance[t] === Infinity ? NaN : mean,
  );
  return {
    fitted,
    residuals: fitted.map((mean, t) => response[t] - mean),
    variances: modelsVariance ? Array.from(own.variance) : undefined,
  };
}

export function modelResult(problem: Problem, assessment: Assessment, brief: boolean): ModelResult {
  const { model, reported, linearization, lackOfFit } = assessment;
  const { name, family } = model.options;
  const { imported, modelsVariance } = familyOf(model.options);
  const ofVariance = judgesVariance(problem.options.criterion);
  const moments = brief ? undefined : model.moments;
  const prediction = brief || problem.options.criterion.holdout === 0 ? undefined : assessment.prediction;
  return {
    name,
    family,
    status: reported.atBound.includes(true) ? "boundary" : linearization.identified ? "ok" : "unidentified",
    message: null,
    lackOfFit,
    ...likelihoodOf(problem, assessment),
    ...parametersOf(problem, assessment),
    estimationTerm: !assessment.optimizes,
    overidentification: moments ? hansenTest(moments, reported, problem.fitted) : null,
    instrumentStrength: moments ? instrumentStrength(moments, reported, problem.fitted) : null,
    forecasts: prediction && !(ofVariance && imported) ? Array.from(meansOf(model, prediction)) : null,
    forecastVariances:
      prediction && (ofVariance || (modelsVariance && !model.logged))
        ? Array.from(variancesOf(model.options, prediction))
        : null,
    ...(brief ? {} : { ...rSquaredOf(problem, assessment), ...seriesOf(problem, assessment) }),
  };
}
