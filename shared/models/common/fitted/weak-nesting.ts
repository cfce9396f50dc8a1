import { variance } from "../../../numerics/vector";
import type { FittedModel, Orders, Setting } from "./role";

/** In standard errors: how far from zero the last lag of a pure AR or MA model must be. */
const CLEAR_LAG = 4;
/** In units of chi-square: how plainly the variance must move. */
const CLEAR_VOLATILITY = 25;

const varianceTerms = (orders: Orders): number =>
  orders.arch + orders.garch + orders.gamma + orders.logArch + orders.logGarch;

function hasClearLags({ estimator, fit }: FittedModel, { ar, ma }: Orders, length: number): boolean {
  if (ar > 0 === ma > 0) return false;
  const last = fit.parameters[estimator.names.indexOf(ar > 0 ? `ar${ar}` : `ma${ma}`)];
  return Math.abs(last) * Math.sqrt(length) > CLEAR_LAG;
}

function hasClearVolatility({ estimator, fit }: FittedModel, length: number): boolean {
  const rows = { first: 0, end: length };
  const logVariances = estimator.predict(fit.parameters, rows, rows, 1).variance.map(Math.log);
  return (length * variance(logVariances)) / 2 > CLEAR_VOLATILITY;
}

/**
 * Whether the smaller model's fit is so near a still smaller one that a parameter of the larger may be unidentified. An
 * AR(1) is regular within ARMA(1,1) only while its coefficient is not zero, and ARCH within GARCH likewise.
 */
export function isNearlyUnidentified(
  large: FittedModel,
  small: FittedModel,
  { response: { length } }: Setting,
): boolean {
  const [outer, inner] = [large.orders, small.orders];
  if (!outer || !inner) return false;
  if (outer.ar > 0 && outer.ma > 0 && outer.ar + outer.ma > inner.ar + inner.ma)
    return !hasClearLags(small, inner, length);
  const remembers = outer.garch + outer.logGarch > 0;
  return remembers && varianceTerms(outer) > varianceTerms(inner) && !hasClearVolatility(small, length);
}
