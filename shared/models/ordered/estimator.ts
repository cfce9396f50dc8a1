import { Matrix } from "ml-matrix";
import { InputError } from "../../input-error";
import { orthonormalBasis } from "../../numerics/least-squares";
import { mean, range, sum } from "../../numerics/vector";
import type { Link, RowDensity } from "../common/density";
import type { Design, Rows } from "../common/design";
import { steadyPrediction, type Estimator } from "../common/estimator";
import { CERTAIN, discreteEstimator, refuseSeparation } from "../common/regression/discrete";
import { IndexLikelihood } from "../common/regression/index-likelihood";

// Inside, the index has a constant and the first cut is zero. They are reported as R's polr does: without a constant.

/** The cut above category `k`, where `cuts` holds the second and later ones from position `from`. */
function cutAbove(k: number, cuts: ArrayLike<number>, from: number): number {
  if (k <= 0) return k === 0 ? 0 : -Infinity;
  return from + k - 1 < cuts.length ? cuts[from + k - 1] : Infinity;
}

/** The log of the probability that the error lies between two values, taken in the tail where it keeps its digits. */
function logBetween(link: Link, low: number, high: number): number {
  if (low + high > 0) return logBetween(link, -high, -low);
  const top = link.logCdf(high);
  return low === -Infinity ? top : top + Math.log(-Math.expm1(link.logCdf(low) - top));
}

/** The further parameters of a forecast are the cuts after the first. */
function orderedDensity(link: Link, categories: readonly number[]): RowDensity {
  const logShare = (k: number, index: number, cuts: readonly number[]): number =>
    logBetween(link, cutAbove(k - 1, cuts, 0) - index, cutAbove(k, cuts, 0) - index);
  return {
    discrete: true,
    mean: (index, _, __, cuts = []) => sum(categories.map((y, k) => y * Math.exp(logShare(k, index, cuts)))),
    logDensity: (y, index, _, __, cuts = []) =>
      categories.includes(y) ? logShare(categories.indexOf(y), index, cuts) : -Infinity,
    grid: () => categories.map((y) => [y, 1]),
    draw(random, index, _, __, cuts = []) {
      const latent = index + link.quantile(random.uniform());
      return categories[categories.findIndex((_, k) => latent <= cutAbove(k, cuts, 0))];
    },
  };
}

function reportingMap({ toCoefficients, columns }: Design, size: number): Matrix {
  const map = new Matrix(size, size);
  const slopes = columns.length - 1;
  for (let i = 0; i < size; i++) {
    columns.forEach((_, j) => map.set(i, j, i < slopes ? toCoefficients.get(i + 1, j) : -toCoefficients.get(0, j)));
    if (i > slopes) map.set(i, i, 1);
  }
  return map;
}

/** The design's first column is a constant. */
export function orderedEstimator(
  link: Link,
  response: Float64Array,
  design: Design,
  categories: readonly number[],
): Estimator {
  const ranks = response.map((y) => categories.indexOf(y));
  const last = categories.length - 1;
  const likelihood = new IndexLikelihood({
    response: ranks,
    designs: [design],
    logDensity(k, values, slopes) {
      const [low, high] = [cutAbove(k - 1, values, 1) - values[0], cutAbove(k, values, 1) - values[0]];
      const logShare = logBetween(link, low, high);
      const pull = (x: number): number =>
        Number.isFinite(x) ? link.hazard(-Math.abs(x)) * Math.exp(link.logCdf(-Math.abs(x)) - logShare) : 0;
      const [down, up] = [pull(low), pull(high)];
      slopes.fill(0);
      slopes[0] = down - up;
      if (k > 1) slopes[k - 1] = -down;
      if (k > 0 && k < last) slopes[k] = up;
      return logShare;
    },
  });
  const tally = ({ first, end }: Rows): number[] => {
    const counts = categories.map(() => 0);
    for (let t = first; t < end; t++) counts[ranks[t]]++;
    return counts;
  };

  /** A regressor can also part the categories at one cut alone, which then runs off with its coefficient. */
  const refuseInfinite = (parameters: Float64Array, rows: Rows): void => {
    refuseSeparation(design, likelihood.rowLosses(parameters, rows).losses, rows);
    const [index] = likelihood.indices(parameters, rows);
    const edges = range(rows.first, rows.end).flatMap((t) =>
      [ranks[t] - 1, ranks[t]].filter((k) => k >= 0 && k < last).map((k) => ({ t, k })),
    );
    const felt = edges.filter(({ t, k }) => {
      const gap = cutAbove(k, parameters, design.columns.length) - index[t - rows.first];
      return (k === ranks[t] ? gap : -gap) < -link.quantile(CERTAIN);
    });
    if (felt.length === edges.length) return;
    const columns = [
      ...design.columns.map((column) => Float64Array.from(felt, ({ t }) => column[t])),
      ...range(1, last).map((cut) => Float64Array.from(felt, ({ k }) => Number(k === cut))),
    ];
    if (orthonormalBasis(columns).dependent.length === 0) return;
    throw new InputError(
      "Its regressors part the lower categories from the higher ones perfectly (separation), so its estimates are infinite. " +
        "Leave out the regressor that does so, or merge categories.",
    );
  };

  const names = [
    ...design.terms.slice(1).map(({ name }) => name),
    ...range(0, last).map((k) => `cut: ${categories[k]}|${categories[k + 1]}`),
  ];
  return discreteEstimator(likelihood, {
    names,
    toReported: reportingMap(design, names.length),
    density: orderedDensity(link, categories),
    refuseRows(rows) {
      const empty = tally(rows).indexOf(0);
      if (empty < 0) return;
      throw new InputError(
        `The category ${categories[empty]} is empty in the rows on which it is estimated, so a cut is not identified. ` +
          "Merge it with a neighbour, or shorten the holdout.",
      );
    },
    afresh(rows) {
      let below = 0;
      const [first, ...cuts] = tally(rows)
        .slice(0, last)
        .map((count) => link.quantile((below += count) / (rows.end - rows.first)));
      const level = design.columns.map((column) => -first * mean(column));
      return likelihood.search([...level, ...cuts.map((cut) => cut - first)], rows);
    },
    refuseInfinite,
    forecast: ([index], cuts) => ({
      ...steadyPrediction(index, NaN, 0),
      further: Array.from(cuts, (cut) => index.map(() => cut)),
    }),
    step: () => 1e-6,
  });
}
