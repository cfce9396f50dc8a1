import { normalCdf, normalQuantile } from "../../numerics/distributions";
import { centreAndSpread, quantileOfSorted, range } from "../../numerics/vector";
import { numberedNames } from "../common/likelihood-model";
import { anywhere } from "../common/simulable/model";
import { scoredBy, type AuxiliaryFamily, type Scorer } from "../common/auxiliary/criterion";

/** Evenly spaced normal scores, from 1 / (4 count) to its complement: 5%, 21%, 50%, 79% and 95% for five. */
function probabilitiesOf(count: number): number[] {
  const outermost = normalQuantile(1 / (4 * count));
  return range(0, count).map((i) => normalCdf(outermost * (1 - (2 * i) / (count - 1))));
}

/** The check function with |u| rounded to sqrt(u² + width²), so that a quantile is smooth in every observation. */
function smoothedChecks(probabilities: readonly number[], widths: readonly number[]): Scorer {
  return (quantiles, series, scores) => {
    let total = 0;
    for (let j = 0; j < probabilities.length; j++) {
      const tilt = probabilities[j] - 0.5;
      const width = widths[j];
      const score = scores[j];
      let loss = 0;
      for (let t = 0; t < series.length; t++) {
        const u = (series[t] - quantiles[j]) / width;
        const root = Math.sqrt(u * u + 1);
        loss += 0.5 * root + tilt * u;
        score[t] = (tilt + (0.5 * u) / root) / width;
      }
      total -= loss;
    }
    return total;
  };
}

/** Smoothed quantiles. The smoothing is the same on observed and simulated data, so it biases nothing. */
export function quantiles(count: number): AuxiliaryFamily {
  const probabilities = probabilitiesOf(count);
  return {
    names: numberedNames("q", count),
    presample: 0,
    criterion([sample]) {
      const sorted = sample.toSorted();
      const start = probabilities.map((probability) => quantileOfSorted(sorted, probability));
      const [centre, spread] = centreAndSpread(sample);
      const widths = start.map((value) => (spread + Math.abs(value - centre) / 2) * sample.length ** -0.2);
      return {
        limits: widths.map((width) => anywhere(4 * width)),
        starts: [start],
        ...scoredBy(smoothedChecks(probabilities, widths), count, sample.length),
      };
    },
  };
}
