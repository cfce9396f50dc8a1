import { InputError } from "../../input-error";
import { CONTINUOUS } from "./density";
import { refuseCollinearWindow, within, type Design, type Rows } from "./design";
import { linearizeAt, type Estimator } from "./estimator";
import type { LikelihoodFit, LikelihoodModel } from "./likelihood-model";

/** The fit, or an input error that says why it failed. */
export function checkedFit(fit: LikelihoodFit, design: Design, rows: Rows): LikelihoodFit {
  if (fit.status !== "failed") return fit;
  refuseCollinearWindow(design, rows);
  throw new InputError(
    Number.isNaN(fit.logLikelihood)
      ? "Its mean fits the response exactly, leaving no error to model. Check the response and the regressors."
      : "The search for its maximum likelihood did not converge. Try lower orders.",
  );
}

/** In a shorter window, or with an estimate on a bound, the highest peak often moves from one row to the next. */
const STEADY_ROWS = 750;

/** Binds a time-series likelihood to its data. The model's regressors are the columns of the design. */
export function seriesEstimator(
  model: LikelihoodModel,
  response: Float64Array,
  design: Design,
  { predict, steps }: Pick<Estimator, "predict" | "steps">,
): Estimator {
  return {
    names: model.names,
    design,
    density: CONTINUOUS,
    fit(rows, previous) {
      const series = response.subarray(rows.first, rows.end);
      const fit = model.fit(series, { regressors: within(design.columns, rows), start: previous });
      return checkedFit(fit, design, rows);
    },
    refitsAfresh: ({ atBound }, { first, end }) => end - first < STEADY_ROWS || atBound.includes(true),
    linearize(fit, rows) {
      const [series, ...regressors] = within([response, ...design.columns], rows);
      const { logDensities, scores } = model.contributions(fit.parameters, series, regressors);
      const [losses, ...slopes] = [logDensities, ...scores].map((values) => values.map((value) => -value));
      const summed = new Float64Array(fit.parameters.length);
      const gradient = (point: Float64Array): Float64Array => {
        model.logLikelihood(point, series, summed, regressors);
        return summed.map((total) => -total / series.length);
      };
      return linearizeAt(fit, { losses, scores: slopes }, gradient, steps(fit.parameters, rows));
    },
    predict,
    steps,
  };
}
