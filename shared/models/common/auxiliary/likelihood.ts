import { addScaled } from "../../../numerics/vector";
import type { LikelihoodModel } from "../likelihood-model";
import type { AuxiliaryFamily, Criterion } from "./criterion";

/** A time-series likelihood as an auxiliary criterion. `tune` gives the limits and starts that suit a sample. */
export function likelihoodAuxiliary(
  model: LikelihoodModel,
  tune: (series: Float64Array) => Pick<Criterion, "limits" | "starts">,
): AuxiliaryFamily {
  const gradient = new Float64Array(model.names.length);
  return {
    names: model.names,
    presample: 0,
    criterion: ([sample]) => ({
      ...tune(sample),
      over: (paths) => ({
        evaluate(parameters, score) {
          const weight = 1 / (paths.length * sample.length);
          let total = 0;
          score.fill(0);
          for (const [series] of paths) {
            total += model.logLikelihood(parameters, series, gradient);
            addScaled(score, weight, gradient);
          }
          return weight * total;
        },
      }),
      scores: (parameters, [series]) => model.contributions(parameters, series).scores,
    }),
  };
}
