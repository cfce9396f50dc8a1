import { range } from "../../numerics/vector";
import { subscript } from "../../wording";
import { between, location, spread, type ModelParameter } from "../common/simulable/parameters";

/** With no root inside the unit circle, a coefficient is at most the binomial coefficient of its lag. */
function lagCoefficients(prefix: string, symbol: string, order: number): ModelParameter[] {
  let limit = 1;
  return range(1, order + 1).map((lag) => {
    limit = (limit * (order - lag + 1)) / lag;
    return between(prefix + lag, symbol + subscript(lag), -limit, limit, lag === 1 ? 0.5 : 0);
  });
}

export function armaParameters({ ar, ma }: { readonly ar: number; readonly ma: number }): ModelParameter[] {
  const moving = lagCoefficients("ma", "θ", ma).map((parameter) => ({ ...parameter, closed: true }));
  return [location(0), ...lagCoefficients("ar", "φ", ar), ...moving, spread(1)];
}

/** "AR(2)", "MA(1)", "ARMA(1,1)". */
export function armaName(ar: number, ma: number): string {
  if (ar > 0 && ma > 0) return `ARMA(${ar},${ma})`;
  return ma > 0 ? `MA(${ma})` : `AR(${ar})`;
}
