import { InputError } from "../../../input-error";
import { minimize, type Minimum } from "../../../numerics/minimize";
import { dot, isConstant, mean, sum } from "../../../numerics/vector";
import { quoted } from "../../../wording";
import { COUNT, dispersionScore, type IndexDensity } from "../density";
import { combination, firstDependent, refuseCollinearWindow, within, type Design, type Rows } from "../design";
import { linearizeAt, steadyPrediction, type Estimate, type Estimator } from "../estimator";

/** A row whose outcome is given a probability within this of one counts as predicted perfectly. */
const CERTAIN = 1e-6;

/** Minus each log density, and its derivatives in the index and in alpha. */
interface RowLosses {
  readonly losses: Float64Array;
  readonly inIndex: Float64Array;
  readonly inAlpha: readonly Float64Array[];
}

/** A coefficient that only perfectly predicted rows bear on has run off to infinity. */
function refuseSeparation(design: Design, losses: Float64Array, { first, end }: Rows): void {
  const uncertain = losses.filter((loss) => loss > CERTAIN).length;
  if (uncertain === losses.length) return;
  const name = firstDependent(design, (values) => values.subarray(first, end).filter((_, t) => losses[t] > CERTAIN));
  if (name === undefined) return;
  throw new InputError(
    uncertain < design.terms.length
      ? "Its regressors predict the response perfectly (complete separation), so its estimates are infinite. " +
          "Leave out the regressor that gives the response away."
      : `${quoted(name)}, alone or with other regressors, predicts the response perfectly in some rows (separation), ` +
          "so its coefficient is infinite. Leave it out, or merge its rare categories.",
  );
}

/** Regression of a choice or a count on a linear index. A `dispersed` count has a further parameter, `alpha`. */
export function discreteEstimator(
  density: IndexDensity,
  response: Float64Array,
  design: Design,
  dispersed = false,
): Estimator {
  const { columns } = design;
  const typical = Math.max(1, mean(response));

  const rowLosses = (parameters: Float64Array, rows: Rows): RowLosses => {
    const index = combination(columns, parameters, rows);
    const y = response.subarray(rows.first, rows.end);
    const alpha = parameters[columns.length] ?? 0;
    const [losses, inIndex] = [new Float64Array(y.length), new Float64Array(y.length)];
    for (let t = 0; t < y.length; t++) {
      losses[t] = -density.logDensity(y[t], index[t], NaN, alpha);
      inIndex[t] = -density.score(y[t], index[t], alpha);
    }
    const inAlpha =
      parameters.length > columns.length ? [y.map((count, t) => -dispersionScore(count, index[t], alpha))] : [];
    return { losses, inIndex, inAlpha };
  };
  const meanGradient = ({ inIndex, inAlpha }: RowLosses, rows: Rows): number[] =>
    [...within(columns, rows).map((column) => dot(column, inIndex)), ...inAlpha.map(sum)].map(
      (total) => total / inIndex.length,
    );

  const search = (start: ArrayLike<number>, rows: Rows, curvature?: Float64Array): Minimum => {
    // The Poisson loss grows with the size of the counts.
    const unit = start.length > columns.length ? 1 : typical;
    const evaluate = (point: Float64Array, gradient: Float64Array): number => {
      const at = rowLosses(point, rows);
      gradient.set(meanGradient(at, rows).map((slope) => slope / unit));
      return mean(at.losses) / unit;
    };
    const lower = Array.from(start, (_, j) => (j < columns.length ? -Infinity : 0));
    return minimize({ evaluate }, start, { lower, curvature });
  };

  const searchAfresh = (rows: Rows): Minimum => {
    const y = response.subarray(rows.first, rows.end);
    const level = density === COUNT ? Math.log(mean(y)) : 0;
    const plain = search(
      columns.map((column) => level * mean(column)),
      rows,
    );
    if (!dispersed) return plain;
    const means = combination(columns, plain.point, rows).map(Math.exp);
    const excess = sum(means.map((m, t) => (y[t] - m) ** 2 - y[t])) / dot(means, means);
    return search([...plain.point, Math.max(0, excess)], rows);
  };

  const fit = (rows: Rows, previous?: Estimate): Estimate => {
    if (isConstant(response.subarray(rows.first, rows.end))) {
      throw new InputError(
        "The response never changes in the rows on which it is estimated. Choose a wider sample or a shorter holdout.",
      );
    }
    refuseCollinearWindow(design, rows);
    const warm = previous && search(previous.parameters, rows, previous.curvature);
    const { point, atBound, curvature, converged } = warm?.converged ? warm : searchAfresh(rows);
    refuseSeparation(design, rowLosses(point, rows).losses, rows);
    if (!converged) throw new InputError("The search for its maximum likelihood did not converge. Simplify the model.");
    return { parameters: point, atBound, curvature };
  };

  const steps = (parameters: Float64Array): number[] =>
    Array.from(parameters, (value, j) => (j < columns.length ? 1e-5 : 1e-5 * (value + 0.1 / typical)));
  return {
    names: [...design.terms.map(({ name }) => name), ...(dispersed ? ["alpha"] : [])],
    design,
    density,
    fit,
    linearize(estimate, rows) {
      const { losses, inIndex, inAlpha } = rowLosses(estimate.parameters, rows);
      const scores = [...within(columns, rows).map((column) => column.map((x, t) => x * inIndex[t])), ...inAlpha];
      const gradient = (point: Float64Array): number[] => meanGradient(rowLosses(point, rows), rows);
      return linearizeAt(estimate, { losses, scores }, gradient, steps(estimate.parameters));
    },
    predict: (parameters, _, target) =>
      steadyPrediction(combination(columns, parameters, target), NaN, parameters[columns.length] ?? 0),
    steps,
  };
}
