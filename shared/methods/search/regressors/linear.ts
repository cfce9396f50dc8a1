import type { Term } from "../../../data/sample";
import { lagOf } from "../../../inference/fitted-mean";
import { reduce, soundPieces, type Piece, type Reduced } from "../../../inference/subsets/pieces";
import { bestSubsets, MOST_ENUMERATED } from "../../../inference/subsets/search";
import type { Subset } from "../../../inference/subsets/walk";
import { InputError, type Warning } from "../../../input-error";
import type { ModelOptions } from "../../../models/fitted";
import { LOG_TWO_PI } from "../../../numerics/distributions";
import { orthonormalBasis, regress, triangleInverse } from "../../../numerics/least-squares";
import { addScaled, dot, range, sum } from "../../../numerics/vector";
import type { RunContext } from "../../../tasks";
import { countOf } from "../../../wording";
import { byCriterion, MOST_LISTED, otherCriteria, penalty, scored, weighed } from "../ranking";
import { previewTable } from "../report/ranking";
import type { Criterion } from "../schema";
import type { Scored, Searched, Step } from "../space";
import type { RegressorSet } from "./set";

const MOST_CUTS = 300;

export interface Columns {
  readonly response: Float64Array;
  readonly always: readonly Term[];
  /** For each candidate. */
  readonly groups: readonly (readonly Term[])[];
}

function piecesOf({ response, always, groups }: Columns): { reduced: Reduced; pieces: Piece[]; collinear: number } {
  const valuesOf = (terms: readonly Term[]): Float64Array[] => terms.map(({ values }) => values);
  const reduced = reduce(valuesOf(always), groups.map(valuesOf), response);
  if (!reduced) {
    throw new InputError(
      "The regressors fit the response exactly, leaving no error to judge. Check that the response is not among them.",
      ["space", "candidates"],
    );
  }
  const sound = soundPieces(reduced, MOST_CUTS);
  if (sound) return { reduced, ...sound };
  throw new InputError("Too many of the candidates are combinations of others. Leave out those that repeat the rest.", [
    "space",
    "candidates",
  ]);
}

/** Least squares on every subset, or on all that can come near the best. `weights` are the candidates', if all were weighed. */
export async function searchLinear(
  set: RegressorSet,
  columns: Columns,
  criterion: Criterion,
  context: RunContext,
): Promise<Omit<Searched<ModelOptions>, "inclusion"> & { weights?: number[] }> {
  const { reduced, pieces, collinear } = piecesOf(columns);
  const rows = columns.response.length;
  const least = columns.always.length + 1;
  const criteria = [criterion, ...otherCriteria(criterion)];
  const counts = range(least, least + columns.groups.flat().length + 1);
  const penalties = criteria.map((one) => counts.map((count) => penalty(one, count, rows)));
  const scoredOf = ({ members, squares, columns: count }: Subset): Scored<ModelOptions> =>
    scored(set.modelOf(members), (-rows / 2) * (LOG_TWO_PI + Math.log(squares / rows) + 1), least + count, rows);
  const found = await bestSubsets(reduced, pieces, { rows, penalties, most: MOST_LISTED }, context, (ranked) =>
    context.preview(() => [previewTable(weighed(ranked().map(scoredOf), criterion), criterion)]),
  );

  const size = 2 ** columns.groups.length;
  const all = columns.groups.length <= MOST_ENUMERATED;
  const warnings: Warning[] = [];
  if (collinear > 0) {
    const message = `Some candidates are constant or combinations of others, so ${countOf(collinear, "subset")} with collinear regressors ${collinear > 1 ? "are" : "is"} not ranked. Subsets that span the same columns tie, and share their weight.`;
    warnings.push({ code: "collinear", message });
  }
  return {
    size,
    tried: found.visited + (all ? collinear : 0),
    failed: all ? collinear : 0,
    passedOver: 0,
    coverage: all ? "all" : found.complete ? "near-best" : "tried",
    likelihoodRows: rows,
    ranked: weighed(found.ranked.map(scoredOf), criterion, all ? found.weight : undefined),
    chosen: byCriterion((one) => scoredOf(found.chosen[criteria.indexOf(one)] ?? found.ranked[0])),
    weights: all ? found.weights.map((weight) => weight / found.weight) : undefined,
    warnings,
  };
}

/**
 * Forecasts of the rows after the first `rows`, with the uncertainty of the coefficients, as R's `predict.lm`. A regressor
 * that is a lag of the response takes the earlier forecasts, and passes on their errors.
 */
export function forecastLinear(terms: readonly Term[], response: Float64Array, rows: number): Step[] {
  const known = terms.map(({ name, values }) => ({ name, values: values.subarray(0, rows) }));
  const basis = orthonormalBasis(
    known.map(({ values }) => values),
    0,
  );
  const { coefficients, residuals } = regress(basis, response.subarray(0, rows));
  const variance = dot(residuals, residuals) / (rows - terms.length);
  const inverse = terms.length > 0 ? triangleInverse(basis).transpose().to2DArray() : [];
  const lags = known.map((term) => lagOf(term, response.subarray(0, rows)));
  const [means, shockWeights, slopes] = [[] as number[], [] as number[], [] as Float64Array[]];
  return range(0, response.length - rows).map((h) => {
    const own = range(0, terms.length).filter((j) => lags[j] > 0 && lags[j] <= h);
    const values = Float64Array.from(terms, (term, j) =>
      own.includes(j) ? means[h - lags[j]] : term.values[rows + h],
    );
    means.push(dot(values, coefficients));
    shockWeights.push(h === 0 ? 1 : sum(own.map((j) => coefficients[j] * shockWeights[h - lags[j]])));
    for (const j of own) addScaled(values, coefficients[j], slopes[h - lags[j]]);
    slopes.push(values);
    return {
      mean: means[h],
      variance: variance * (dot(shockWeights, shockWeights) + sum(inverse.map((row) => dot(row, values) ** 2))),
    };
  });
}
