import { InputError } from "../../../input-error";
import { LOG_TWO_PI } from "../../../numerics/distributions";
import { orthonormalBasis, regress } from "../../../numerics/least-squares";
import { CONTINUOUS } from "../density";
import { refuseCollinearWindow, within, type Design, type Rows } from "../design";
import { linearizeAt, steadyPrediction, type Estimate, type Estimator, type Linearization } from "../estimator";
import { convergedFit, minimizeSquares } from "./gauss-newton";
import { crossProducts, solveProducts, type CrossProducts } from "./moving-fit";
import { differenceSteps, meanSquare, squaredResiduals, squaresGradient, type ResidualFunction } from "./residuals";

interface SquaresEstimate extends Estimate {
  readonly products?: CrossProducts;
}

/** The response less the residuals. */
export function fittedValues(
  model: ResidualFunction,
  response: Float64Array,
  parameters: Float64Array,
  rows: Rows,
): Float64Array {
  return model.evaluate(parameters, rows).values.map((residual, t) => response[rows.first + t] - residual);
}

/** Half the mean squared residual as an objective, at an estimate that minimizes it. */
export function linearizeSquares(
  model: ResidualFunction,
  { parameters, atBound }: Estimate,
  rows: Rows,
): Linearization {
  const coefficients = parameters.slice(0, model.names.length);
  return linearizeAt(
    { parameters: coefficients, atBound },
    squaredResiduals(model.evaluate(coefficients, rows), 1),
    (point) => squaresGradient(model.evaluate(point, rows), 1),
    differenceSteps(model, coefficients, rows),
  );
}

/** Appends the maximum-likelihood sigma. */
function withSigma(model: ResidualFunction, response: Float64Array, fit: Estimate, rows: Rows): Estimate {
  const variance = meanSquare(model.evaluate(fit.parameters, rows).values);
  if (!(variance > 1e-25 * meanSquare(response.subarray(rows.first, rows.end)))) {
    throw new InputError(
      "It fits the response exactly, leaving no error to judge. Check that the response is not among its terms.",
    );
  }
  return { parameters: Float64Array.of(...fit.parameters, Math.sqrt(variance)), atBound: [...fit.atBound, false] };
}

/** Fits a linear model; a moving window costs the same whatever its length. */
function linearFitter(
  model: ResidualFunction,
  response: Float64Array,
  design: Design,
): Estimator<SquaresEstimate>["fit"] {
  const { length } = response;
  const rest = model.evaluate(model.start, { first: 0, end: length }).values;
  const scale = Math.sqrt(meanSquare(rest));
  const columns = [...design.columns, rest.map((value) => value / scale)];
  const atBound = columns.map(() => false);
  return (rows, previous) => {
    const products = previous && crossProducts(columns, rows, previous.products);
    const quick = products && solveProducts(products, 1e-7 * length);
    if (quick) {
      const coefficients = quick.coefficients.map((move, j) => model.start[j] + scale * move);
      const sigma = scale * Math.sqrt(quick.squares / (rows.end - rows.first));
      return { parameters: Float64Array.of(...coefficients, sigma), atBound, products };
    }
    refuseCollinearWindow(design, rows);
    const basis = orthonormalBasis(within(design.columns, rows), 0);
    const parameters = regress(basis, response.subarray(rows.first, rows.end)).coefficients;
    return { ...withSigma(model, response, { parameters, atBound: atBound.slice(1) }, rows), products };
  };
}

/** Linear or nonlinear least squares, as Gaussian maximum likelihood: the last parameter is `sigma`. */
export function leastSquaresEstimator(model: ResidualFunction, response: Float64Array): Estimator<SquaresEstimate> {
  const last = model.names.length;
  const steps = (parameters: Float64Array, rows: Rows): number[] => [
    ...differenceSteps(model, parameters, rows),
    1e-5 * parameters[last],
  ];
  const fitFormula = (rows: Rows, previous?: Estimate): Estimate => {
    const problem = { ...model, evaluate: (point: Float64Array) => model.evaluate(point, rows) };
    const start = previous?.parameters.subarray(0, last) ?? model.start;
    return withSigma(model, response, convergedFit(minimizeSquares(problem, start, !previous)), rows);
  };
  return {
    names: [...model.names, "sigma"],
    design: model.design,
    density: CONTINUOUS,
    fit: model.design ? linearFitter(model, response, model.design) : fitFormula,
    linearize(fit, rows) {
      const sigma = fit.parameters[last];
      const { losses, scores } = squaredResiduals(model.evaluate(fit.parameters, rows), sigma ** 2);
      const contributions = {
        losses: losses.map((half) => half + Math.log(sigma) + LOG_TWO_PI / 2),
        scores: [...scores, losses.map((half) => (1 - 2 * half) / sigma)],
      };
      const gradient = (point: Float64Array): number[] => {
        const [residuals, variance] = [model.evaluate(point, rows), point[last] ** 2];
        return [...squaresGradient(residuals, variance), (1 - meanSquare(residuals.values) / variance) / point[last]];
      };
      return linearizeAt(fit, contributions, gradient, steps(fit.parameters, rows));
    },
    predict: (parameters, _, target) =>
      steadyPrediction(fittedValues(model, response, parameters, target), parameters[last] ** 2, 0),
    steps,
    simulate: (parameters, rows, random, shocks) =>
      fittedValues(model, response, parameters, rows).map(
        (mean, t) => mean + parameters[last] * (shocks ? shocks[t] : random.normal()),
      ),
  };
}
