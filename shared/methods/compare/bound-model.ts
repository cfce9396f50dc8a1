import { Matrix } from "ml-matrix";
import { InputError } from "../../input-error";
import { armaEstimator } from "../../models/arma/estimator";
import { designOf } from "../../models/design";
import { steadyPrediction, type Estimator } from "../../models/estimator";
import { formulaResiduals, residualOf } from "../../models/formula/evaluate";
import { garchEstimator } from "../../models/garch/estimator";
import { MomentModel } from "../../models/moments/model";
import { discreteEstimator } from "../../models/regression/discrete";
import { fittedValues, leastSquaresEstimator } from "../../models/regression/least-squares";
import { differenceSteps, linearResiduals, type ResidualFunction } from "../../models/regression/residuals";
import type { Candidate } from "./candidate";
import type { Problem } from "./problem";
import { instrumentFault } from "./suitability";

/** A candidate with the means to fit it. */
export interface BoundModel extends Candidate {
  readonly estimator: Estimator;
  /** For least squares and imported forecasts. */
  readonly squares?: ResidualFunction;
  readonly moments?: MomentModel;
}

type Binding = Omit<BoundModel, keyof Candidate>;

function bindSquares(squares: ResidualFunction, response: Float64Array): Binding {
  return { squares, estimator: leastSquaresEstimator(squares, response) };
}

function bindMoments(residuals: ResidualFunction, candidate: Candidate, { options, response, lags }: Problem): Binding {
  const { weighting } = options.criterion;
  const design = designOf(candidate.instruments);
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

/** A series made elsewhere has nothing to estimate. */
function importedEstimator(values: Float64Array): Estimator {
  return {
    names: [],
    design: null,
    density: null,
    fit: () => ({ parameters: new Float64Array(0), atBound: [] }),
    linearize: () => ({ losses: values, scores: [], inverseHessian: new Matrix(0, 0), identified: true }),
    predict: (_, __, { first, end }) => steadyPrediction(values.subarray(first, end), NaN, 0),
    steps: () => [],
  };
}

function bind(candidate: Candidate, problem: Problem): Binding {
  const { options, formulas } = candidate;
  const { response } = problem;
  const design = designOf(candidate.regressors);
  const series = [...candidate.series.map(({ values }) => values), response];
  switch (options.family) {
    case "linear":
      return bindSquares(linearResiduals(response, design), response);
    case "nonlinear":
      return bindSquares(
        formulaResiduals([residualOf(series.length - 1, formulas[0])], options.parameters, series),
        response,
      );
    case "iv":
      return bindMoments(linearResiduals(response, design), candidate, problem);
    case "gmm":
      return bindMoments(formulaResiduals(formulas, options.parameters, series), candidate, problem);
    case "arma":
      return { estimator: armaEstimator(options, response, design) };
    case "garch":
    case "gjr":
      return { estimator: garchEstimator({ ...options, asymmetric: options.family === "gjr" }, response, design) };
    case "forecast":
      return {
        estimator: importedEstimator(series[0]),
        squares: formulaResiduals([residualOf(1, { kind: "series", position: 0 })], [], series),
      };
    case "loss":
      return { estimator: importedEstimator(series[0]) };
    default:
      return { estimator: discreteEstimator(options.family, response, design) };
  }
}

const bound = new WeakMap<Candidate, BoundModel>();

/** The candidate at a position, bound once in each worker. */
export function boundModel(problem: Problem, position: number): BoundModel {
  const candidate = problem.candidates[position];
  const model = bound.get(candidate) ?? { ...candidate, ...bind(candidate, problem) };
  bound.set(candidate, model);
  return model;
}
