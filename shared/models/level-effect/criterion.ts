import { mean, range, variance } from "../../numerics/vector";
import { scoredBy, type AuxiliaryFamily, type Scorer } from "../common/auxiliary/criterion";
import { numberedNames } from "../common/likelihood-model";
import { firstAutocorrelation } from "../common/simulable/doubts";
import { anywhere } from "../common/simulable/model";

/**
 * The level as the volatility sees it, zero at the sample's mean: its logarithm if the sample is positive, and else a
 * curve that grows like one. Both are defined everywhere, since a simulated path can go where the sample does not.
 */
function levelScale(sample: Float64Array): (value: number) => number {
  const [centre, spread] = [mean(sample), Math.sqrt(variance(sample))];
  const least = sample.reduce((a, b) => Math.min(a, b));
  if (least <= 0) return (value) => Math.asinh((value - centre) / spread);
  const floor = (least / 4) ** 2;
  return (value) => 0.5 * Math.log((value * value + floor) / (centre * centre + floor));
}

function scorer(lags: number, sample: Float64Array): Scorer {
  const [centre, levelOf] = [mean(sample), levelScale(sample)];
  return (parameters, series, scores) => {
    const [sigma, elasticity] = [parameters[lags + 1], parameters[lags + 2]];
    let total = 0;
    for (let t = lags; t < series.length; t++) {
      let error = series[t] - centre - parameters[0];
      for (let k = 1; k <= lags; k++) error -= parameters[k] * (series[t - k] - centre);
      const level = levelOf(series[t - 1]);
      const precision = Math.exp(-elasticity * level) / sigma;
      const z = error * precision;
      total -= elasticity * level + 0.5 * z * z;
      scores[0][t - lags] = z * precision;
      for (let k = 1; k <= lags; k++) scores[k][t - lags] = z * precision * (series[t - k] - centre);
      scores[lags + 1][t - lags] = (z * z - 1) / sigma;
      scores[lags + 2][t - lags] = (z * z - 1) * level;
    }
    return total - (series.length - lags) * Math.log(sigma);
  };
}

/**
 * A Gaussian autoregression about the sample's mean, whose errors have the spread sigma exp(elasticity x), with x the
 * last level on its scale. For a positive series that is the short-rate equation in discrete time.
 */
export function levelEffectLikelihood(lags: number): AuxiliaryFamily {
  const names = ["drift", ...numberedNames("ar", lags), "sigma", "elasticity"];
  return {
    names,
    presample: lags,
    criterion([sample]) {
      const first = firstAutocorrelation(sample);
      const spread = Math.sqrt(variance(sample) * (1 - first * first));
      const slopes = range(0, lags);
      return {
        limits: [
          anywhere(spread),
          ...slopes.map(() => anywhere(Math.sqrt(1 - first * first))),
          { ...anywhere(spread), lower: 1e-9 * spread },
          anywhere(1),
        ],
        starts: [[0, ...slopes.map((k) => (k === 0 ? first : 0)), spread, 0]],
        ...scoredBy(scorer(lags, sample), names.length, sample.length - lags),
      };
    },
  };
}
