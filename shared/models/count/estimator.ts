import type { Minimum } from "../../numerics/minimize";
import { dot, mean, sum } from "../../numerics/vector";
import { COUNT } from "../common/density";
import type { Design, Rows } from "../common/design";
import { steadyPrediction, type Estimator } from "../common/estimator";
import type { CountForm } from "../common/fitted/role";
import { discreteEstimator, type DiscreteParts } from "../common/regression/discrete";
import { IndexLikelihood, type IndexModel } from "../common/regression/index-likelihood";
import { plainRow } from "./densities";

export interface CountData extends CountForm {
  readonly response: Float64Array;
  readonly design: Design;
}

/** Without its zeros, a negative binomial has a limit as alpha grows, which the data may prefer to any finite value. */
const MOST_TRUNCATED_ALPHA = 1000;

const typicalOf = (response: Float64Array): number => Math.max(1, mean(response));

export function countLikelihood(data: CountData, logDensity: IndexModel["logDensity"]): IndexLikelihood {
  const { response, design, offset, dispersed, zeros } = data;
  return new IndexLikelihood({
    response,
    designs: zeros ? [design, zeros.design] : [design],
    offset,
    shared: dispersed ? [[0, zeros?.kind === "hurdle" ? MOST_TRUNCATED_ALPHA : Infinity]] : [],
    // The Poisson loss grows with the size of the counts.
    unit: dispersed ? 1 : typicalOf(response),
    logDensity,
  });
}

/** The fit that treats zeros like any other count: the Poisson, and from there the negative binomial. */
export function fitPlainCount(data: CountData, rows: Rows): Minimum {
  const { response, design, offset, dispersed } = data;
  const y = response.subarray(rows.first, rows.end);
  const exposure = offset ? mean(offset.subarray(rows.first, rows.end).map(Math.exp)) : 1;
  const level = Math.log(mean(y) / exposure);
  const poisson = countLikelihood({ ...data, dispersed: false, zeros: undefined }, plainRow);
  const plain = poisson.search(
    design.columns.map((column) => level * mean(column)),
    rows,
  );
  if (!dispersed) return plain;
  const means = poisson.indices(plain.point, rows)[0].map(Math.exp);
  const excess = sum(means.map((m, t) => (y[t] - m) ** 2 - y[t])) / dot(means, means);
  return countLikelihood({ ...data, zeros: undefined }, plainRow).search([...plain.point, Math.max(0, excess)], rows);
}

/** What all models of counts do alike. */
export function countParts(data: CountData): Pick<DiscreteParts, "names" | "forecast" | "step"> {
  const { response, design, dispersed, zeros } = data;
  const typical = typicalOf(response);
  return {
    names: [
      ...[...design.terms, ...(zeros?.design.terms ?? [])].map(({ name }) => name),
      ...(dispersed ? ["alpha"] : []),
    ],
    forecast: ([index, ...further], shared) => ({ ...steadyPrediction(index, NaN, shared[0] ?? 0), further }),
    step: (alpha) => 1e-5 * (alpha + 0.1 / typical),
  };
}

export function countEstimator(data: CountData): Estimator {
  return discreteEstimator(countLikelihood(data, plainRow), {
    ...countParts(data),
    density: COUNT,
    afresh: (rows) => fitPlainCount(data, rows),
  });
}
