import { fixedValues, numberedNames, type LikelihoodModel, type MeanSpecification } from "../common/likelihood-model";
import { meanColumns, meanNames } from "../common/linear-mean";
import { ArmaFilter } from "./filter";
import { fitArma } from "./fit";
import { contributionsOf, gaussianLogLikelihood, summedScore, weightedSquares } from "./likelihood";

export interface ArmaSpecification extends MeanSpecification {
  readonly ar: number;
  readonly ma: number;
}

/**
 * A regression with Gaussian ARMA errors, by its exact likelihood. The parameters are `mu`, the regressors'
 * coefficients, `ar1`.., `ma1`.. (added, as in R) and `sigma`, the standard deviation of the innovations.
 */
export function armaModel(specification: ArmaSpecification): LikelihoodModel {
  const { ar, ma } = specification;
  const names = [...meanNames(specification), ...numberedNames("ar", ar), ...numberedNames("ma", ma), "sigma"];
  const last = names.length - 1;
  const filter = new ArmaFilter(ar, ma);
  const columns = meanColumns(specification);
  return {
    names,
    logLikelihood(parameters, series, gradient, regressors) {
      const { length } = series;
      const sigma = parameters[last];
      gradient?.fill(NaN);
      if (!(sigma > 0) || !filter.run(parameters, series, columns(length, regressors), Boolean(gradient))) return NaN;
      const squares = weightedSquares(filter, length);
      if (gradient) {
        for (let j = 0; j < last; j++) gradient[j] = summedScore(filter, length, j, sigma);
        gradient[last] = (squares / sigma ** 2 - length) / sigma;
      }
      return gaussianLogLikelihood(filter, length, squares, sigma);
    },
    contributions(parameters, series, regressors) {
      const defined = filter.run(parameters, series, columns(series.length, regressors), true);
      if (defined) return contributionsOf(filter, series.length, last, parameters[last]);
      const logDensities = series.map(() => NaN);
      return { logDensities, scores: names.map(() => logDensities) };
    },
    fit: (series, { regressors, fixed, start } = {}) =>
      fitArma(filter, series, columns(series.length, regressors), fixedValues(names, fixed), start),
  };
}
