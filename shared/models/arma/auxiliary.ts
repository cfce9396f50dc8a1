import { centred, mean, range, variance } from "../../numerics/vector";
import type { AuxiliaryFamily } from "../common/auxiliary/criterion";
import { likelihoodAuxiliary } from "../common/auxiliary/likelihood";
import { anywhere, positive, type Limits } from "../common/simulable/model";
import { armaModel } from "./index";
import { armaParameters } from "./parameters";
import { armaStarts } from "./starts";

/** Roots are kept off the unit circle, where the score of a moving average is a multiple of that of sigma. */
const MOST_AR_ROOT = 0.999;
const MOST_MA_ROOT = 0.995;

/** ARMA with a moving-average part, by its exact likelihood. */
export function armaLikelihood(p: number, q: number): AuxiliaryFamily {
  const coefficients = armaParameters({ ar: p, ma: q })
    .slice(1, -1)
    .map(({ upper }, j): Limits => {
      const most = upper * (j < p ? MOST_AR_ROOT : MOST_MA_ROOT);
      return { lower: -most, upper: most, scale: 1 };
    });
  const firstOnly = (value: number, count: number): number[] => range(0, count).map((j) => (j === 0 ? value : 0));
  // A persistent signal in noise, as log squares are, which the regression start tends to miss.
  const persistent = p > 0 ? [{ ar: firstOnly(0.95, p), ma: firstOnly(-0.85, q) }] : [];
  return likelihoodAuxiliary(armaModel({ ar: p, ma: q }), (series) => {
    const spread = Math.sqrt(variance(series));
    return {
      limits: [anywhere(spread), ...coefficients, { ...positive(spread), lower: 1e-9 * spread }],
      starts: [...armaStarts(centred(series), p, q).slice(0, 2), ...persistent].map(({ ar, ma }) => [
        mean(series),
        ...ar,
        ...ma,
        spread,
      ]),
    };
  });
}
