import { InputError } from "../../../input-error";
import type { Minimum } from "../../../numerics/minimize";
import { isConstant } from "../../../numerics/vector";
import { quoted } from "../../../wording";
import type { RowDensity } from "../density";
import { firstDependent, refuseCollinearWindow, type Design, type Rows } from "../design";
import { forecastAt, type Estimate, type Estimator, type Prediction } from "../estimator";
import type { IndexLikelihood } from "./index-likelihood";

/** A row whose outcome is given a probability within this of one counts as predicted perfectly. */
export const CERTAIN = 1e-6;

/** The first regressor that the rows with a loss above `CERTAIN` say nothing about. */
export function firstUninformed(design: Design, losses: Float64Array, { first, end }: Rows): string | undefined {
  if (losses.every((loss) => loss > CERTAIN)) return undefined;
  return firstDependent(design, (values) => values.subarray(first, end).filter((_, t) => losses[t] > CERTAIN));
}

/** A coefficient that only perfectly predicted rows bear on has run off to infinity. */
export function refuseSeparation(design: Design, losses: Float64Array, rows: Rows): void {
  const name = firstUninformed(design, losses, rows);
  if (name === undefined) return;
  throw new InputError(
    losses.filter((loss) => loss > CERTAIN).length < design.terms.length
      ? "Its regressors predict the response perfectly (complete separation), so its estimates are infinite. " +
          "Leave out the regressor that gives the response away."
      : `${quoted(name)}, alone or with other regressors, predicts the response perfectly in some rows (separation), ` +
          "so its coefficient is infinite. Leave it out, or merge its rare categories.",
  );
}

/** What a family adds to its likelihood to make an estimator. */
export interface DiscreteParts extends Pick<Estimator, "names" | "toReported"> {
  readonly density: RowDensity;
  /** The search from the usual starts. */
  afresh(rows: Rows): Minimum;
  /** Throws an input error if these rows cannot identify the model. */
  refuseRows?(rows: Rows): void;
  /** Throws an input error if an estimate is infinite. By default, if there is separation in the first index. */
  refuseInfinite?(parameters: Float64Array, rows: Rows): void;
  forecast(indices: readonly Float64Array[], shared: Float64Array): Prediction;
  /** The step of a central difference in a shared parameter. */
  step?(value: number): number;
}

/** Maximum likelihood for a choice, a count or a censored response. */
export function discreteEstimator(likelihood: IndexLikelihood, parts: DiscreteParts): Estimator {
  const { response, designs, scale = 1 } = likelihood.model;
  const { names, toReported, density } = parts;

  const fit = (rows: Rows, previous?: Estimate): Estimate => {
    if (isConstant(response.subarray(rows.first, rows.end))) {
      throw new InputError(
        "The response never changes in the rows on which it is estimated. Choose a wider sample or a shorter holdout.",
      );
    }
    for (const design of designs) refuseCollinearWindow(design, rows);
    parts.refuseRows?.(rows);
    const warm = previous && likelihood.search(previous.parameters, rows, { curvature: previous.curvature });
    const { point, atBound, curvature, converged } = warm?.converged ? warm : parts.afresh(rows);
    if (parts.refuseInfinite) parts.refuseInfinite(point, rows);
    else refuseSeparation(designs[0], likelihood.rowLosses(point, rows).losses, rows);
    if (!converged) throw new InputError("The search for its maximum likelihood did not converge. Simplify the model.");
    return { parameters: point, atBound, curvature };
  };

  const steps = (parameters: Float64Array): number[] =>
    Array.from(parameters, (value, j) => (j >= likelihood.coefficients && parts.step?.(value)) || 1e-5 * scale);
  const forecast = (parameters: Float64Array, rows: Rows): Prediction =>
    parts.forecast(likelihood.indices(parameters, rows), parameters.subarray(likelihood.coefficients));
  return {
    names,
    design: { ...designs[0], dropped: designs.flatMap(({ dropped }) => dropped) },
    toReported,
    density,
    fit,
    linearize: (estimate, rows) => likelihood.linearize(estimate, rows, steps(estimate.parameters)),
    predict: (parameters, _, target) => forecast(parameters, target),
    steps,
    simulate(parameters, rows, random) {
      const prediction = forecast(parameters, rows);
      return prediction.location.map((_, t) => density.draw(random, ...forecastAt(prediction, t)));
    },
  };
}
