import { fixedValues, numberedNames, type LikelihoodModel, type MeanSpecification } from "../common/likelihood-model";
import { meanColumns, meanNames } from "../common/linear-mean";
import { SHAPE_NAMES } from "./errors";
import { GarchFilter, type GarchOrders } from "./filter";
import { fitGarch } from "./fit";

export type GarchSpecification = GarchOrders & MeanSpecification;

/** GARCH or GJR. The parameters are `mu`, the regressors' coefficients, `omega`, `alpha1`.., `gamma1`.., `beta1`.., `nu` and `skew`. */
export function garchModel(specification: GarchSpecification): LikelihoodModel {
  const { arch, garch, asymmetric, errors = "normal" } = specification;
  const names = [
    ...meanNames(specification),
    "omega",
    ...numberedNames("alpha", arch),
    ...numberedNames("gamma", asymmetric ? arch : 0),
    ...numberedNames("beta", garch),
    ...SHAPE_NAMES[errors],
  ];
  const filter = new GarchFilter(specification);
  const columns = meanColumns(specification);
  return {
    names,
    logLikelihood(parameters, series, gradient, regressors) {
      filter.run(parameters, series, columns(series.length, regressors));
      const value = filter.logLikelihood();
      if (gradient && Number.isFinite(value)) filter.fillGradient(gradient);
      else gradient?.fill(NaN);
      return value;
    },
    contributions(parameters, series, regressors) {
      filter.run(parameters, series, columns(series.length, regressors));
      return filter.contributions();
    },
    fit: (series, { regressors, fixed, start } = {}) =>
      fitGarch(filter, series, columns(series.length, regressors), fixedValues(names, fixed), start),
  };
}
