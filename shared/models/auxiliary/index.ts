import { atField, InputError } from "../../input-error";
import { freePositions, type Held, type SimulableModel } from "../simulable/model";
import { positionOfParameter } from "../simulable/parameters";
import { autoregression } from "./autoregression";
import type { AuxiliaryFamily } from "./criterion";
import { gramCharlier } from "./gram-charlier";
import { armaLikelihood, garchLikelihood } from "./likelihoods";
import { quantiles } from "./quantiles";
import { auxiliaryName, isOnLogSquares, type AuxiliaryOptions } from "./schema";
import { skewedT } from "./skewed-t";
import { seminonparametric } from "./snp";

/** What an auxiliary model sees of a series: its simple returns or itself, and of those the log squares or the levels. */
export interface View {
  readonly returns: boolean;
  readonly logSquares: boolean;
}

export interface Auxiliary extends AuxiliaryFamily {
  readonly name: string;
  readonly view: View;
  readonly fixed: Held;
  /** The positions of the parameters that are estimated. There are q of them. */
  readonly free: readonly number[];
}

const MOST_PARAMETERS = 200;

function familyOf(options: AuxiliaryOptions, seriesCount: number): AuxiliaryFamily {
  switch (options.family) {
    case "arma":
      return options.ma === 0 ? autoregression(options.ar, 1) : armaLikelihood(options.ar, options.ma);
    case "garch":
      return garchLikelihood(options.arch, options.garch);
    case "gram-charlier":
      return gramCharlier(options.order);
    case "snp":
      if (options.garch === 0 || options.arch > 0) return seminonparametric(options);
      throw new InputError("A GARCH term needs an ARCH term. Set arch to 1 or more, or garch to 0.", ["arch"]);
    case "skewed-t":
      return skewedT;
    case "quantiles":
      return quantiles(options.count);
    case "euler":
      return autoregression(0, 1);
    case "var":
      return autoregression(options.lags, seriesCount);
  }
}

/** Spreads and the like, which no criterion can take at zero. */
const POSITIVE = /^(sigma|sigma(\d+)_\2|omega|gamma|tail)$/;

function heldValues(names: readonly string[], fixed: Readonly<Record<string, number>> = {}): Held {
  const held: (number | null)[] = names.map(() => null);
  for (const [name, value] of Object.entries(fixed)) {
    held[
      positionOfParameter(
        names.map((known) => ({ name: known })),
        name,
      )
    ] = value;
    if (POSITIVE.test(name) && value <= 0)
      throw new InputError(`${name} must be positive. Give a value above 0.`, [name]);
  }
  return held;
}

/** An auxiliary model for the series of `model`. Input errors have paths from the top of its options. */
export function auxiliaryModel(options: AuxiliaryOptions, model: SimulableModel): Auxiliary {
  const name = auxiliaryName(options);
  if (model.series.length > 1 && options.family !== "var") {
    throw new InputError(`${name} describes one series, and the model has ${model.series.length}. Choose a VAR.`, [
      "family",
    ]);
  }
  const family = familyOf(options, model.series.length);
  const fixed = atField(["fixed"], () => heldValues(family.names, options.fixed));
  const free = freePositions(fixed);
  if (free.length > MOST_PARAMETERS) {
    throw new InputError(
      `${name} has ${free.length} parameters, and the limit is ${MOST_PARAMETERS}. Take fewer lags.`,
    );
  }
  const view = { returns: options.family === "euler" || model.prices === true, logSquares: isOnLogSquares(options) };
  return { ...family, name, view, fixed, free };
}
