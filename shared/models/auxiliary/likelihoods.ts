import { addScaled, centred, dot, mean, range, variance } from "../../numerics/vector";
import { armaModel } from "../arma/index";
import { armaStarts } from "../arma/starts";
import { garchModel } from "../garch/index";
import type { LikelihoodModel } from "../likelihood-model";
import { anywhere, positive, type Limits } from "../simulable/model";
import { builtInParameters } from "../simulable/parameters";
import type { AuxiliaryFamily, Criterion } from "./criterion";

function familyOf(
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

/** Roots are kept off the unit circle, where the score of a moving average is a multiple of that of sigma. */
const MOST_AR_ROOT = 0.999;
const MOST_MA_ROOT = 0.995;

/** ARMA with a moving-average part, by its exact likelihood. */
export function armaLikelihood(p: number, q: number): AuxiliaryFamily {
  const coefficients = builtInParameters({ family: "arma", ar: p, ma: q })
    .slice(1, -1)
    .map(({ upper }, j): Limits => {
      const most = upper * (j < p ? MOST_AR_ROOT : MOST_MA_ROOT);
      return { lower: -most, upper: most, scale: 1 };
    });
  const firstOnly = (value: number, count: number): number[] => range(0, count).map((j) => (j === 0 ? value : 0));
  // A persistent signal in noise, as log squares are, which the regression start tends to miss.
  const persistent = p > 0 ? [{ ar: firstOnly(0.95, p), ma: firstOnly(-0.85, q) }] : [];
  return familyOf(armaModel({ ar: p, ma: q }), (series) => {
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

/** The limits and starts of omega, the ARCH and the GARCH coefficients, for errors with this variance. */
export function varianceEquation(arch: number, garch: number, level: number): Pick<Criterion, "limits" | "starts"> {
  const weight = (upper: number): Limits => ({ lower: 0, upper, scale: 1 });
  const sums =
    garch > 0
      ? [
          [0.1, 0.8],
          [0.03, 0.95],
        ]
      : [[arch > 0 ? 0.3 : 0, 0]];
  return {
    limits: [
      { lower: 1e-5 * level, upper: Infinity, scale: level },
      ...range(0, arch).map(() => weight(Infinity)),
      ...range(0, garch).map(() => weight(MOST_AR_ROOT)),
    ],
    starts: sums.map(([alpha, beta]) => [
      level * (1 - alpha - beta),
      ...range(0, arch).map(() => alpha / arch),
      ...range(0, garch).map(() => beta / garch),
    ]),
  };
}

/** Gaussian GARCH with a mean of zero. */
export function garchLikelihood(arch: number, garch: number): AuxiliaryFamily {
  const model = garchModel({ arch, garch, constant: false });
  return familyOf(model, (series) => varianceEquation(arch, garch, dot(series, series) / series.length));
}
