import type { Link } from "../common/density";
import type { Design } from "../common/design";
import { steadyPrediction, type Estimator } from "../common/estimator";
import { discreteEstimator } from "../common/regression/discrete";
import { IndexLikelihood } from "../common/regression/index-likelihood";

export function binaryLikelihood(link: Link, response: Float64Array, design: Design): IndexLikelihood {
  return new IndexLikelihood({
    response,
    designs: [design],
    logDensity(y, values, slopes) {
      slopes[0] = link.score(y, values[0]);
      return link.logCdf(y === 1 ? values[0] : -values[0]);
    },
  });
}

export function binaryEstimator(link: Link, response: Float64Array, design: Design): Estimator {
  const likelihood = binaryLikelihood(link, response, design);
  return discreteEstimator(likelihood, {
    names: design.terms.map(({ name }) => name),
    density: link,
    afresh: (rows) => likelihood.search(new Float64Array(design.columns.length), rows),
    forecast: ([index]) => steadyPrediction(index, NaN, 0),
  });
}
