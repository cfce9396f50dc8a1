import { atField, InputError } from "../../input-error";
import { auxiliaryFamilyOf, auxiliaryName, isOnLogSquares, type AuxiliaryOptions } from "../../models/auxiliaries";
import { freePositions, type Held, type SimulableModel } from "../../models/common/simulable/model";
import { positionOfParameter } from "../../models/common/simulable/parameters";
import type { AuxiliaryFamily } from "../../models/common/auxiliary/criterion";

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
  const description = auxiliaryFamilyOf(options);
  if (model.series.length > 1 && !description.multivariate) {
    throw new InputError(`${name} describes one series, and the model has ${model.series.length}. Choose a VAR.`, [
      "family",
    ]);
  }
  const family = description.criterion(options, model.series.length);
  const fixed = atField(["fixed"], () => heldValues(family.names, options.fixed));
  const free = freePositions(fixed);
  if (free.length > MOST_PARAMETERS) {
    throw new InputError(
      `${name} has ${free.length} parameters, and the limit is ${MOST_PARAMETERS}. Take fewer lags.`,
    );
  }
  const view = {
    returns: description.onReturns === true || model.prices === true,
    logSquares: isOnLogSquares(options),
  };
  return { ...family, name, view, fixed, free };
}
