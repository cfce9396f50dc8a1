import { atField, InputError } from "../../input-error";
import type { Path } from "../../models/common/auxiliary/criterion";
import type { Dependence } from "../../inference/indirect/space";
import { freePositions, type Held, type SimulableModel } from "../../models/common/simulable/model";
import { givenValues } from "../../models/common/simulable/parameters";
import { quoted } from "../../wording";
import { dependenceOf, equationTexts, parseEquation, type Equation } from "./restriction";
import type { ExactTestOptions } from "./schema";

export type HypothesisOptions = Pick<ExactTestOptions, "hypothesis" | "restriction" | "nuisance">;

export interface Hypothesis {
  /** The model's fixed values and those of the hypothesis. */
  readonly held: Held;
  /** The parameters that the typed equations settle. */
  readonly dependence: Dependence | undefined;
  /** h(theta): one entry for each value and each equation. */
  readonly equations: readonly Equation[];
  /** The positions of the parameters that it leaves free. */
  readonly nuisance: readonly number[];
  /** "μ = 0". Empty if it says no more than that the model holds. */
  readonly statements: readonly string[];
}

function solvedFor(
  equations: readonly Equation[],
  held: Held,
  options: HypothesisOptions,
  model: SimulableModel,
  sample: Path,
): Dependence {
  const guesses = model.starts(sample, held).map((start) => start.map((value, j) => held[j] ?? value));
  const candidates = freePositions(held).filter((j) => !Object.hasOwn(options.nuisance, model.parameters[j].name));
  const scales = model.limits(sample).map(({ scale }) => scale);
  const dependence = dependenceOf(equations, candidates, guesses[0], scales, model.parameters);
  if (guesses.some((guess) => dependence.complete(Float64Array.from(guess)))) return dependence;
  throw new InputError(
    `No values in the parameters' ranges were found that satisfy ${quoted(options.restriction ?? "")}. Check the equation.`,
  );
}

/** Input errors have paths from the top of the analysis. */
export function hypothesisOf(options: HypothesisOptions, model: SimulableModel, sample: Path): Hypothesis {
  const { parameters, fixed } = model;
  const stated = atField(["hypothesis"], () => givenValues(parameters, options.hypothesis));
  const tested = stated.flatMap((value, j) => (value === null ? [] : [{ j, value }]));
  for (const { j } of tested.filter(({ j }) => fixed[j] !== null)) {
    const { name } = parameters[j];
    throw new InputError(`${name} is not estimated, so it cannot be tested. Free it in the model first.`, [
      "hypothesis",
      name,
    ]);
  }
  const held = fixed.map((value, j) => value ?? stated[j]);
  const texts = equationTexts(options.restriction);
  const typed = atField(["restriction"], () => texts.map((text) => parseEquation(text, parameters)));
  const dependence =
    typed.length === 0 ? undefined : atField(["restriction"], () => solvedFor(typed, held, options, model, sample));
  return {
    held,
    dependence,
    equations: [
      ...tested.map(
        ({ j, value }): Equation =>
          (values) =>
            values[j] - value,
      ),
      ...typed,
    ],
    nuisance: freePositions(held).filter((j) => !dependence?.positions.includes(j)),
    statements: [
      ...tested.map(({ j, value }) => `${parameters[j].label} = ${String(value).replace("-", "−")}`),
      ...texts.map((text) => (text.includes("=") ? text : `${text} = 0`)),
    ],
  };
}

/** All the parameter values under the hypothesis, given those of the nuisance parameters. Null if there are none. */
export function valuesUnder({ held, dependence, nuisance }: Hypothesis, point: readonly number[]): Float64Array | null {
  const values = Float64Array.from(held, (value, j) => value ?? point[nuisance.indexOf(j)] ?? 0);
  return dependence?.complete(values) === false ? null : values;
}
