import { lowestOf } from "../../numerics/minimize";
import { range } from "../../numerics/vector";
import { failedFit, type LikelihoodFit, type Regressors, type WarmStart } from "../common/likelihood-model";
import { standardizeMean } from "../common/linear-mean";
import { SHAPE_STARTS } from "./errors";
import type { GarchFilter } from "./filter";
import { GarchSearch } from "./search";

/** Sums of the ARCH and of the GARCH coefficients from which to search. */
const GARCH_STARTS = [
  [0.1, 0.8],
  [0.02, 0.97],
  [0.25, 0.2],
] as const;
const ARCH_STARTS = [
  [0.2, 0],
  [0.7, 0],
] as const;

/** Omega, the terms' coefficients and the errors' shape. With several GARCH lags the likelihood can peak with the weight on any one. */
function varianceStarts({ terms, orders, shapes }: GarchFilter): number[][] {
  const { arch, garch } = orders;
  const from = ([alpha, beta]: readonly [number, number], onlyLag = 0): number[] => [
    1 - alpha - beta,
    ...terms.map(({ source, lag }) => {
      if (source !== "variances") return source === "squares" ? alpha / arch : 0;
      return onlyLag === 0 ? beta / garch : beta * Number(lag === onlyLag);
    }),
    ...SHAPE_STARTS.slice(0, shapes),
  ];
  const spread = (garch > 0 ? GARCH_STARTS : ARCH_STARTS).map((sums) => from(sums));
  return garch < 2 ? spread : [...spread, ...range(1, garch + 1).map((lag) => from(GARCH_STARTS[0], lag))];
}

/** Maximum likelihood. `fixed` is NaN for a free parameter. */
export function fitGarch(
  filter: GarchFilter,
  series: Float64Array,
  columns: Regressors,
  fixed: readonly number[],
  warm?: WarmStart,
): LikelihoodFit {
  const mean = series.length > fixed.length ? standardizeMean(series, columns, fixed) : null;
  if (!mean) return failedFit(fixed.length);
  const search = new GarchSearch(filter, mean, fixed);
  const nearby = warm && search.from(warm.parameters, warm.curvature);
  if (nearby?.converged) return search.fitAt(nearby);
  const centre = mean.coefficients(new Float64Array(mean.columns.length));
  const starts = varianceStarts(filter).map(([omega, ...rest]) => [...centre, omega * mean.scale ** 2, ...rest]);
  return search.fitAt(lowestOf(starts.map((start) => search.from(start))));
}
