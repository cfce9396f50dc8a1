import {
  fixedValues,
  type LikelihoodFit,
  type LikelihoodModel,
  type MeanSpecification,
  type Regressors,
} from "../common/likelihood-model";
import { meanColumns, meanNames } from "../common/linear-mean";
import { ArmaFilter, type Filter } from "./filter";
import { climbArma, fitArma } from "./fit";
import { contributionsOf, gaussianLogLikelihood, summedScore, weightedSquares } from "./likelihood";
import { coefficientNames, shapeOf, type ShapeOptions } from "./shape";

export type ArmaSpecification = MeanSpecification & ShapeOptions;

export interface ArmaModel extends LikelihoodModel {
  /** A quick search from where a model of other orders ended. Null if it finds only roots that cancel. */
  climb(
    series: Float64Array,
    regressors: Regressors,
    coordinates: readonly (readonly number[])[],
  ): LikelihoodFit | null;
}

/**
 * A regression with Gaussian ARMA errors, by its exact likelihood. The parameters are `mu`, the regressors'
 * coefficients, `ar1`.., `ma1`.. (added, as in R), `sar1`.., `sma1`.. and `sigma`, the standard deviation of the innovations.
 */
export function armaModel(
  specification: ArmaSpecification,
  filter: Filter = new ArmaFilter(shapeOf(specification)),
): ArmaModel {
  const names = [...meanNames(specification), ...coefficientNames(filter.shape), "sigma"];
  const last = names.length - 1;
  const { output } = filter;
  const columns = meanColumns(specification);
  return {
    names,
    logLikelihood(parameters, series, gradient, regressors) {
      const { length } = series;
      const sigma = parameters[last];
      gradient?.fill(NaN);
      if (!(sigma > 0) || !filter.run(parameters, series, columns(length, regressors), Boolean(gradient))) return NaN;
      const squares = weightedSquares(output, length);
      if (gradient) {
        for (let j = 0; j < last; j++) gradient[j] = summedScore(output, length, j, sigma);
        gradient[last] = (squares / sigma ** 2 - length + output.skipped.length) / sigma;
      }
      return gaussianLogLikelihood(output, length, squares, sigma);
    },
    contributions(parameters, series, regressors) {
      const defined = filter.run(parameters, series, columns(series.length, regressors), true);
      if (defined) return contributionsOf(output, series.length, last, parameters[last]);
      const logDensities = series.map(() => NaN);
      return { logDensities, scores: names.map(() => logDensities) };
    },
    fit: (series, { regressors, fixed, start } = {}) =>
      fitArma(filter, series, columns(series.length, regressors), fixedValues(names, fixed), start),
    climb: (series, regressors, coordinates) =>
      climbArma(filter, series, columns(series.length, regressors), fixedValues(names), coordinates),
  };
}
