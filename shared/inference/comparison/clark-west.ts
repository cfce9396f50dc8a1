import { forecastAt } from "../../models/common/estimator";
import type { Assessment } from "./assess";
import { logScore, meansOf, rowWeight } from "./criterion";
import type { Problem } from "./problem";
import { judgesVariance } from "./schema";
import { adjustedVarianceLosses } from "./variance-loss";

/**
 * The smaller model's loss less the larger's, less what that difference would be on average if the smaller model were
 * true. For squared errors the adjustment is the squared gap between the forecasts (Clark and West 2007), which also
 * serves for absolute errors, as the forecasts are means. For the likelihood it is the Kullback-Leibler divergence.
 */
export function adjustedDifferences(problem: Problem, small: Assessment, large: Assessment): Float64Array {
  const { options, response, judged } = problem;
  const [inner, outer] = [small.prediction, large.prediction];
  if (!inner || !outer) throw new Error("Clark and West's test needs the forecasts of both models.");
  const outcomes = response.subarray(judged.first);
  if (judgesVariance(options.criterion)) return adjustedVarianceLosses(problem, inner.variance, outer.variance);
  const [narrow, wide] = [small.model.density, large.model.density];
  if (options.criterion.kind !== "likelihood" || !narrow || !wide) {
    const [plain, rich] = [meansOf(small.model, inner), meansOf(large.model, outer)];
    return outcomes.map((y, t) => (Number.isNaN(y) ? 0 : 2 * (y - plain[t]) * (rich[t] - plain[t])));
  }
  const scale = rowWeight(problem, inner);
  return outcomes.map((y, t) => {
    if (Number.isNaN(y)) return 0;
    const grid = narrow.grid(...forecastAt(inner, t));
    const own = grid.map(([value]) => logScore(narrow, inner, t, value));
    const peak = Math.max(...own);
    let [mass, divergence] = [0, 0];
    grid.forEach(([value, width], i) => {
      const weight = width * Math.exp(own[i] - peak);
      mass += weight;
      divergence += weight * (own[i] - logScore(wide, outer, t, value));
    });
    return (small.losses[t] - large.losses[t]) / scale + divergence / mass;
  });
}
