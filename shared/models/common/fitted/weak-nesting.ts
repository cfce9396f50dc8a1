import { variance } from "../../../numerics/vector";
import type { FittedModel, LagStructure, Orders, Setting } from "./role";

/** In standard errors: how far from zero the last lag of a pure AR or MA model must be. */
const CLEAR_LAG = 4;
/** In units of chi-square: how plainly the variance must move. */
const CLEAR_VOLATILITY = 25;

const varianceTerms = (orders: Orders): number =>
  orders.arch + orders.garch + orders.gamma + orders.logArch + orders.logGarch;

/** Whether the ordinary (0) or the seasonal (1) factors of the larger model could cancel while it equals the smaller. */
function mayCancel({ lagStructure: outer }: FittedModel, small: FittedModel, factor: 0 | 1, length: number): boolean {
  const counts = (structure: LagStructure | undefined): number[] =>
    [structure?.ar, structure?.ma].map((side) => side?.factors[factor].length ?? 0);
  const [[ar, ma], [fewerAr, fewerMa]] = [counts(outer), counts(small.lagStructure)];
  if (ar === 0 || ma === 0 || ar + ma <= fewerAr + fewerMa) return false;
  if (fewerAr > 0 === fewerMa > 0) return true;
  const stem = new RegExp(`^${factor === 1 ? "s" : ""}${fewerAr > 0 ? "ar" : "ma"}\\d+$`);
  const last = small.fit.parameters[small.estimator.names.findLastIndex((name) => stem.test(name))];
  return !(Math.abs(last) * Math.sqrt(length) > CLEAR_LAG);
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
  if (mayCancel(large, small, 0, length) || mayCancel(large, small, 1, length)) return true;
  const [outer, inner] = [large.orders, small.orders];
  if (!outer || !inner) return false;
  const remembers = outer.garch + outer.logGarch > 0;
  return remembers && varianceTerms(outer) > varianceTerms(inner) && !hasClearVolatility(small, length);
}
