import { InputError } from "../../input-error";
import { LOG_TWO_PI, normalCdf, normalDensity } from "../../numerics/distributions";
import { orthonormalBasis, regress } from "../../numerics/least-squares";
import { range, variance } from "../../numerics/vector";
import { PROBIT, type RowDensity } from "../common/density";
import { within, type Design } from "../common/design";
import { steadyPrediction, type Estimator } from "../common/estimator";
import { discreteEstimator, refuseSeparation } from "../common/regression/discrete";
import { IndexLikelihood, type IndexModel } from "../common/regression/index-likelihood";
import { meanSquare } from "../common/regression/residuals";

export type Limits = readonly [lower: number, upper: number];

/** Relative to the spread of the response. */
const LEAST_SIGMA = 1e-7;
const PANELS = 32;

/** A row's values are its index and sigma. A value beyond a limit counts as censored there. */
function censoredRow([lower, upper]: Limits): IndexModel["logDensity"] {
  return (y, values, slopes) => {
    const sigma = values[1];
    if (y > lower && y < upper) {
      const z = (y - values[0]) / sigma;
      slopes[0] = z / sigma;
      slopes[1] = (z * z - 1) / sigma;
      return -(LOG_TWO_PI + z * z) / 2 - Math.log(sigma);
    }
    const depth = (y <= lower ? lower - values[0] : values[0] - upper) / sigma;
    const pull = PROBIT.hazard(depth) / sigma;
    slopes[0] = y <= lower ? -pull : pull;
    slopes[1] = -pull * depth;
    return PROBIT.logCdf(depth);
  };
}

/** The mean of the positive part of a normal variable. */
function meanExcess(centre: number, sigma: number): number {
  return centre === -Infinity ? 0 : centre * normalCdf(centre / sigma) + sigma * normalDensity(centre / sigma);
}

function censoredDensity(limits: Limits): RowDensity {
  const [lower, upper] = limits;
  const [row, unused] = [censoredRow(limits), new Float64Array(2)];
  return {
    discrete: false,
    mean(index, spread) {
      const sigma = Math.sqrt(spread);
      return index + meanExcess(lower - index, sigma) - meanExcess(index - upper, sigma);
    },
    logDensity: (y, index, spread) => row(y, Float64Array.of(index, Math.sqrt(spread)), unused),
    draw: (random, index, spread) => Math.min(upper, Math.max(lower, index + Math.sqrt(spread) * random.normal())),
    // The limits carry their probabilities, and between them each panel has Gauss's two points.
    grid(index, spread) {
      const from = Math.max(lower, index - 8 * Math.sqrt(spread));
      const width = (Math.min(upper, index + 8 * Math.sqrt(spread)) - from) / PANELS;
      const inside = range(0, width > 0 ? PANELS : 0).flatMap((i) =>
        [-1, 1].map((side) => [from + width * (i + 0.5 + side / Math.sqrt(12)), width / 2] as const),
      );
      return [...limits.filter(Number.isFinite).map((limit) => [limit, 1] as const), ...inside];
    },
  };
}

export function tobitEstimator(response: Float64Array, design: Design, limits: Limits): Estimator {
  const [lower, upper] = limits;
  const seen = response.map((y) => Math.min(upper, Math.max(lower, y)));
  const scale = Math.sqrt(variance(seen));
  const likelihood = new IndexLikelihood({
    response: seen,
    designs: [design],
    shared: [[LEAST_SIGMA * scale, Infinity]],
    scale,
    logDensity: censoredRow(limits),
  });
  const isInside = (y: number): boolean => y > lower && y < upper;
  return discreteEstimator(likelihood, {
    names: [...design.terms.map(({ name }) => name), "sigma"],
    density: censoredDensity(limits),
    afresh(rows) {
      const basis = orthonormalBasis(within(design.columns, rows), 0);
      const { coefficients, residuals } = regress(basis, seen.subarray(rows.first, rows.end));
      return likelihood.search([...coefficients, Math.sqrt(meanSquare(residuals))], rows);
    },
    refuseInfinite(parameters, rows) {
      if (parameters[design.columns.length] < 100 * LEAST_SIGMA * scale) {
        throw new InputError(
          "It fits the uncensored rows exactly, leaving no error to judge. Check that the response is not among its regressors.",
        );
      }
      const { losses } = likelihood.rowLosses(parameters, rows);
      const doubts = losses.map((loss, t) => (isInside(seen[rows.first + t]) ? 1 : loss));
      refuseSeparation(design, doubts, rows);
    },
    forecast: ([index], [sigma]) => steadyPrediction(index, sigma ** 2, 0),
    step: (sigma) => 1e-5 * sigma,
  });
}
