import { Matrix } from "ml-matrix";
import { InputError } from "../../input-error";
import type { Minimum } from "../../numerics/minimize";
import { mean, sum } from "../../numerics/vector";
import { quoted } from "../../wording";
import { binaryLikelihood } from "../binary/estimator";
import { LOGIT } from "../common/density";
import { firstDependent, type Design, type Rows } from "../common/design";
import type { Estimate, Estimator } from "../common/estimator";
import {
  discreteEstimator,
  firstUninformed,
  refuseSeparation,
  type DiscreteParts,
} from "../common/regression/discrete";
import { HURDLE, hurdleRow, INFLATED, inflatedRow } from "./densities";
import { countLikelihood, countParts, fitPlainCount, type CountData } from "./estimator";

// Counts whose zeros have a logit of their own. The parameters are the count's coefficients, the logit's, and alpha.

/** The index that stands for a probability of zero. */
const NO_INFLATION = -30;
/** A search along which the logit runs off to infinity gains next to nothing beyond this. */
const ROUGHLY = { maxIterations: 80, tolerance: 1e-9 } as const;

export const NO_ZEROS =
  "so the part that explains the zeros cannot be estimated. Use a Poisson or negative binomial model.";

function zeroParts(data: CountData, zeros: Design): ReturnType<typeof countParts> & Pick<DiscreteParts, "toReported"> {
  const [counts, size] = [data.design.columns.length, data.design.columns.length + zeros.columns.length];
  const toReported = new Matrix(size, size).setSubMatrix(zeros.toCoefficients, counts, counts);
  if (counts > 0) toReported.setSubMatrix(data.design.toCoefficients, 0, 0);
  return { ...countParts(data), toReported };
}

function refuseNoZeros(response: Float64Array, { first, end }: Rows): void {
  if (response.subarray(first, end).includes(0)) return;
  throw new InputError(`The response is never 0 in the rows on which it is estimated, ${NO_ZEROS}`);
}

/** The parameters of a plain count with the logit's coefficients put in their place. */
function withLogit({ design }: CountData, plain: Float64Array, logit: Iterable<number>): Float64Array {
  return Float64Array.of(
    ...plain.subarray(0, design.columns.length),
    ...logit,
    ...plain.subarray(design.columns.length),
  );
}

export function hurdleEstimator(data: CountData, zeros: Design): Estimator {
  const { response, design } = data;
  const likelihood = countLikelihood(data, hurdleRow);
  const crossed = response.map((y) => Number(y > 0));
  const logit = binaryLikelihood(LOGIT, crossed, zeros);
  return discreteEstimator(likelihood, {
    ...zeroParts(data, zeros),
    density: HURDLE,
    refuseRows(rows) {
      refuseNoZeros(response, rows);
      const y = response.subarray(rows.first, rows.end);
      if (y.every((count) => count <= 1)) {
        throw new InputError(
          "Every positive count is 1, so there is nothing to explain beyond the hurdle. Use a logit.",
        );
      }
      const name = firstDependent(design, (values) => values.subarray(rows.first, rows.end).filter((_, t) => y[t] > 0));
      if (name === undefined) return;
      throw new InputError(
        `${quoted(name)} is constant or a combination of the other regressors where the count is positive. Leave it out.`,
      );
    },
    afresh(rows) {
      const { point } = logit.search(new Float64Array(zeros.columns.length), rows);
      return likelihood.search(withLogit(data, fitPlainCount(data, rows).point, point), rows);
    },
    refuseInfinite(parameters, rows) {
      const crossing = logit.rowLosses(
        parameters.subarray(design.columns.length, likelihood.coefficients),
        rows,
      ).losses;
      refuseSeparation(zeros, crossing, rows);
      const beyond = likelihood.rowLosses(parameters, rows).losses.map((loss, t) => loss - crossing[t]);
      refuseSeparation(design, beyond, rows);
    },
  });
}

/**
 * The likelihood is often highest where the probability of an excess zero is 0 or 1, in all rows or in some. That is a
 * fit like any other, with the logit's coefficients on the edge of their range.
 */
export function inflatedEstimator(data: CountData, zeros: Design): Estimator {
  const { response, design } = data;
  const likelihood = countLikelihood(data, inflatedRow);
  const zero = response.map((y) => Number(y === 0));
  const logit = binaryLikelihood(LOGIT, zero, zeros);
  const inLogit = (j: number): boolean => j >= design.columns.length && j < likelihood.coefficients;
  const flat = (index: number): number[] => zeros.columns.map((column, j) => (j === 0 ? index * mean(column) : 0));
  const hasRunOff = (parameters: Float64Array, rows: Rows): boolean => {
    const doubt = likelihood.indices(parameters, rows)[1].map((index) => Math.exp(-Math.abs(index)));
    return firstUninformed(zeros, doubt, rows) !== undefined;
  };

  const afresh = (rows: Rows): Minimum => {
    const plain = fitPlainCount(data, rows);
    const starts = [flat(-2)];
    if (zeros.columns.length > 1) starts.push([...logit.search(flat(0), rows, { maxIterations: 5 }).point]);
    const best = starts
      .map((start) => likelihood.search(withLogit(data, plain.point, start), rows, ROUGHLY))
      .reduce((lowest, next) => (next.value < lowest.value || Number.isNaN(lowest.value) ? next : lowest));
    if (best.value < plain.value - 1e-9) {
      const settled = best.converged && hasRunOff(best.point, rows);
      const found = settled ? best : likelihood.search(best.point, rows, { curvature: best.curvature });
      return { ...found, converged: found.converged || hasRunOff(found.point, rows) };
    }
    const point = withLogit(data, plain.point, flat(NO_INFLATION));
    const atBound = Array.from(point, (value, j) => j >= likelihood.coefficients && value === 0);
    return { ...best, point, atBound, converged: plain.converged };
  };

  const general = discreteEstimator(likelihood, {
    ...zeroParts(data, zeros),
    density: INFLATED,
    refuseRows: (rows) => refuseNoZeros(response, rows),
    afresh,
  });
  const fit = (rows: Rows, previous?: Estimate): Estimate => {
    // Where the logit has run off the likelihood is flat, and a search could not come back.
    const found = general.fit(rows, previous?.atBound[design.columns.length] ? undefined : previous);
    const runOff = hasRunOff(found.parameters, rows);
    if (runOff && previous && !previous.atBound[design.columns.length]) return fit(rows);
    const logLikelihood = -sum(likelihood.rowLosses(found.parameters, rows).losses);
    return { ...found, logLikelihood, atBound: found.atBound.map((held, j) => held || (runOff && inLogit(j))) };
  };
  return { ...general, fit };
}
