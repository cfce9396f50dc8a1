import { lagOf } from "../../inference/fitted-mean";
import { rSquared, type RSquared } from "../../inference/r-squared";
import { checkResiduals, koenkerTest, ljungBoxOfSquares } from "../../inference/residual-check";
import type { Warning } from "../../input-error";
import type { Density, Forecast } from "../../models/common/density";
import { asReported, forecastAt, type Estimate, type Estimator, type Prediction } from "../../models/common/estimator";
import { familyOf, type ModelOptions } from "../../models/fitted";
import { normalQuantile } from "../../numerics/distributions";
import { dot, range, sum } from "../../numerics/vector";
import { formatNumber } from "../../report/format";
import { listOf } from "../../wording";
import { estimatorOf, searchedPart, specify, type Equation, type EquationData } from "./equation";
import type { Coefficient, EquationResult, HeldOut, Residuals } from "./result";
import type { SearchOptions } from "./schema";
import type { Contest, Scored, Step } from "./space";

// What the search does with a model of one equation, whatever its family.

const LATENT_POINTS = 1999;

/** `lagCoefficients` are those that take degrees of freedom from the test of autocorrelation. */
export function residualsOf(
  errors: Float64Array,
  fitted: Float64Array | null,
  lagCoefficients: number,
  period = 1,
): Residuals {
  return {
    ...checkResiduals(errors, lagCoefficients, period > 1 ? 2 * period : 0),
    rows: errors.length,
    changingVariance: fitted ? koenkerTest(errors, fitted) : ljungBoxOfSquares(errors),
  };
}

/** Standard errors from the observed information, and for least squares with the usual degrees of freedom. */
function coefficientsOf(estimator: Estimator, fit: Estimate, rows: number, squares: boolean): Coefficient[] {
  const { inverseHessian, identified } = estimator.linearize(fit, { first: 0, end: rows });
  const estimates = asReported(
    estimator,
    Array.from(fit.parameters, (value) => Float64Array.of(value)),
  );
  const map = asReported(
    estimator,
    Array.from(fit.parameters, (_, j) => fit.parameters.map((_, i) => Number(i === j))),
  );
  const divisor = squares ? rows - fit.parameters.length + 1 : rows;
  return estimator.names.map((name, j) => {
    const variance =
      dot(
        map[j],
        inverseHessian.to2DArray().map((row) => dot(row, map[j])),
      ) / divisor;
    return {
      name,
      estimate: estimates[j][0],
      standardError: identified && !fit.atBound[j] && variance > 0 ? Math.sqrt(variance) : null,
    };
  });
}

interface Examined {
  readonly equations: EquationResult[];
  readonly warnings: Warning[];
}

export function examineFit(
  { equation: whole, sample, name }: EquationData,
  { model, estimate }: Scored<ModelOptions>,
  { lagCoefficients = 0, period = 1 } = {},
): Examined {
  const equation = searchedPart(whole);
  const family = familyOf(model);
  const estimator = estimatorOf(equation, model);
  const window = { first: 0, end: equation.rows };
  const fit = estimate ?? estimator.fit(window);
  const parameters = coefficientsOf(estimator, fit, equation.rows, family.linearSquares === true);
  let residuals: Residuals | null = null;
  let explained: RSquared | undefined;
  if (family.likelihood === "continuous") {
    const { location, variance } = estimator.predict(fit.parameters, window, window, 1);
    if (family.linearSquares) {
      const misses = equation.response.map((y, t) => y - location[t]);
      const hasConstant = family.inputs(model).constant !== undefined;
      explained = rSquared(equation.response, misses, parameters.length - 1, hasConstant);
    }
    const errors = equation.response.map((y, t) =>
      variance[t] < Infinity ? (y - location[t]) / Math.sqrt(variance[t]) : NaN,
    );
    residuals = residualsOf(
      errors.filter(Number.isFinite),
      sample.timeSeries ? null : location,
      lagCoefficients + specify(equation, model).regressors.filter((term) => lagOf(term, equation.response) > 0).length,
      period,
    );
  }

  const held = estimator.names.filter((_, j) => fit.atBound[j]);
  const persistence = family.persistence?.(parameters) ?? 0;
  const warnings: Warning[] = [];
  if (held.length > 0) {
    const cause =
      family.boundaryCause?.(parameters.filter((_, j) => fit.atBound[j])) ??
      `has ${listOf(held)} on the edge of ${held.length > 1 ? "their" : "its"} range`;
    warnings.push({ code: "boundary", message: `The best model ${cause}. Such estimates have no standard errors.` });
  } else if (parameters.some(({ standardError }) => standardError === null)) {
    const message =
      "The data do not pin down every parameter of the best model, so it has no standard errors. A smaller model would fit as well.";
    warnings.push({ code: "unidentified", message });
  }
  if (persistence >= 1) {
    const message = `The best model has a persistence of ${formatNumber(persistence)}, so its variance has no long-run level. Look for a break in the volatility.`;
    warnings.push({ code: "nonstationary-variance", message });
  }
  return { equations: [{ series: name, parameters, residuals, rSquared: explained }], warnings };
}

function stepOf(model: ModelOptions, density: Density, forecast: Forecast): Step {
  const [location, spread] = forecast;
  const mean = density.mean(...forecast);
  if (familyOf(model).likelihood === "continuous") return { mean, variance: spread };
  const [lower, upper] = familyOf(model).limits?.(model) ?? [-Infinity, Infinity];
  const latent = (i: number): number => location + Math.sqrt(spread) * normalQuantile(i / (LATENT_POINTS + 1));
  const masses = density.discrete
    ? density.grid(...forecast).map(([y, width]) => [y, width * Math.exp(density.logDensity(y, ...forecast))] as const)
    : range(1, LATENT_POINTS + 1).map((i) => [Math.min(upper, Math.max(lower, latent(i))), 1] as const);
  const total = sum(masses.map(([, mass]) => mass));
  const atoms = masses.map(([y, mass]) => [y, mass / total] as const);
  return { mean, variance: sum(atoms.map(([y, probability]) => probability * (y - mean) ** 2)), atoms };
}

/** Forecasts the rows by which the equation is continued. It is estimated on every row before them. */
export function forecastFit({ continued }: EquationData, { model, estimate }: Scored<ModelOptions>): Step[] {
  const estimator = estimatorOf(continued, model);
  const window = { first: 0, end: continued.rows };
  const steps = continued.response.length - continued.rows;
  const { parameters } = (estimate && estimator.climb?.(window, estimate)) ?? estimator.fit(window);
  const density = estimator.density as Density;
  const path = estimator.predictPath?.(parameters, window, steps);
  const at = (step: number): Prediction =>
    estimator.predict(parameters, window, { first: window.end + step, end: window.end + step + 1 }, step + 1);
  return range(0, steps).map((step) => stepOf(model, density, path ? forecastAt(path, step) : forecastAt(at(step), 0)));
}

/** The shortlist and a benchmark, estimated once on the rows that the search saw. */
export function contestOf(
  { equation, data, name }: EquationData,
  { holdout, level, knownInAdvance }: SearchOptions,
  shortlist: readonly Scored<ModelOptions>[],
  benchmark: ModelOptions,
  loss: HeldOut["loss"],
): Contest {
  const spelled = (model: ModelOptions): string => JSON.stringify({ ...model, name: "" });
  const listed = shortlist.map(({ model }) => model);
  const twin = listed.find((model) => spelled(model) === spelled(benchmark));
  const models = twin ? listed : [...listed, benchmark];
  return {
    data,
    options: {
      response: name,
      models,
      criterion: { kind: loss, holdout, scheme: "fixed" },
      level,
      knownInAdvance,
      harvey: true,
    },
    benchmark: (twin ?? benchmark).name,
    parameterCounts: models.map((model) => parametersIn(equation, model)),
  };
}

export const parametersIn = (equation: Equation, model: ModelOptions): number =>
  familyOf(model).parameterCount(specify(equation, model));
