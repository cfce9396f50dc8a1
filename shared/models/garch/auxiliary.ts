import { dot, range } from "../../numerics/vector";
import type { AuxiliaryFamily, Criterion } from "../common/auxiliary/criterion";
import { likelihoodAuxiliary } from "../common/auxiliary/likelihood";
import { NEAR_UNITY, type Limits } from "../common/simulable/model";
import { garchModel } from "./index";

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
      ...range(0, garch).map(() => weight(NEAR_UNITY)),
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
  return likelihoodAuxiliary(model, (series) => varianceEquation(arch, garch, dot(series, series) / series.length));
}
