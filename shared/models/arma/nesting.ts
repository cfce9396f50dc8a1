import { range } from "../../numerics/vector";
import { dynamicNesting, NO_ORDERS, REGULAR, spansRegressors } from "../common/fitted/nesting";
import type { Binding, FittedModel, LagStructure, Nesting, Setting } from "../common/fitted/role";
import { differencesOf, isDifferenced, type ArmaOptions } from "./options";
import { isDense, productLags, shapeOf, type Lags } from "./shape";

/** What other models may know of this one's form. Its orders, which have every lag, serve where it is the smaller model. */
export function formOf(options: ArmaOptions): Pick<Binding, "orders" | "lagStructure"> {
  const { difference, seasonalDifference, period } = differencesOf(options);
  const shape = shapeOf({ ...options, period });
  const [ar, ma] = ([0, 1] as const).map((side) => {
    const factors = [shape.factors[side], shape.factors[side + 2].map((cycles) => cycles * period)];
    return { factors, product: productLags(shape, side) };
  });
  const differences = [...range(0, difference).map(() => 1), ...range(0, seasonalDifference).map(() => period)];
  const orders = { ...NO_ORDERS, ar: ar.product.at(-1) ?? 0, ma: ma.product.at(-1) ?? 0 };
  return { orders: isDifferenced(options) ? undefined : orders, lagStructure: { ar, ma, differences } };
}

/** A regression has no lag polynomial, if it has a constant variance and normal errors. */
function structureOf({ lagStructure, orders }: Binding): LagStructure | undefined {
  const none = { factors: [[], []], product: [] };
  const plain = orders && Object.values(orders).every((order) => order === 0);
  return lagStructure ?? (plain ? { ar: none, ma: none, differences: [] } : undefined);
}

const holds = (outer: Lags, inner: Lags): boolean => inner.every((lag) => outer.includes(lag));

/** For each factor of the larger polynomial, whether it has a lag to spare; null if it cannot make the smaller. */
function spareLags(outer: LagStructure["ar"], inner: LagStructure["ar"]): boolean[] | null {
  const ways = [inner.factors, [inner.product, []], [[], inner.product]];
  const way = ways.find((factors) => factors.every((lags, i) => holds(outer.factors[i], lags)));
  return way ? way.map((lags, i) => outer.factors[i].length > lags.length) : null;
}

/** Whether a model is the random walk that one difference makes, with no drift that `large` lacks. */
function isWalkWithin(
  large: FittedModel,
  { carries, estimator }: FittedModel,
  { response, criterion }: Setting,
): boolean {
  const [period, ...others] = large.lagStructure?.differences ?? [];
  if (!carries || !period || others.length > 0) return false;
  const lag = period * Math.ceil(criterion.horizon / period);
  const drifts = [estimator, large.estimator].map(({ names }) => names.includes("drift"));
  return (drifts[1] || !drifts[0]) && carries.values.every((value, t) => t < lag || value === response[t - lag]);
}

/** With the same differences, factor by factor, or both factors within one; and otherwise by the lags that it has in full. */
export function armaNesting(large: FittedModel, small: FittedModel, setting: Setting): Nesting | null {
  const [outer, inner] = [large.lagStructure as LagStructure, structureOf(small)];
  const sides = [outer.ar, outer.ma];
  if (
    outer.differences.length === 0 &&
    sides.every(({ factors, product }) => factors[1].length === 0 && isDense(product))
  ) {
    return dynamicNesting(large, small, setting);
  }
  if (isWalkWithin(large, small, setting)) {
    return {
      ...REGULAR,
      unidentified: outer.ar.factors.some((lags, i) => lags.length * outer.ma.factors[i].length > 0),
    };
  }
  if (inner?.differences.join() !== outer.differences.join()) return null;
  const [ar, ma] = [spareLags(outer.ar, inner.ar), spareLags(outer.ma, inner.ma)];
  if (ar && ma && spansRegressors(large, small)) {
    return { onBoundary: 0, unidentified: ar.some((spare, i) => spare && ma[i]), startUp: 0 };
  }
  const [fullAr, fullMa] = sides.map(({ factors: [lags] }) => lags.filter((lag, i) => lag === i + 1).length);
  return large.orders
    ? dynamicNesting({ ...large, orders: { ...NO_ORDERS, ar: fullAr, ma: fullMa } }, small, setting)
    : null;
}
