import { InputError } from "../../../input-error";
import { quoted, suggestion } from "../../../wording";

export interface ModelParameter {
  readonly name: string;
  /** For people: "ρ". */
  readonly label: string;
  /** A model file's long name for it. */
  readonly description?: string;
  readonly lower: number;
  readonly upper: number;
  /** Whether the ends of the range belong to it. */
  readonly closed: boolean;
  /** A usual value, for a form to offer; in a model file, the value that it gives (NaN if none). */
  readonly typical: number;
  /** Whether it stays at that value unless it is fixed at another. */
  readonly calibrated?: boolean;
}

export const between = (
  name: string,
  label: string,
  lower: number,
  upper: number,
  typical: number,
): ModelParameter => ({
  name,
  label,
  lower,
  upper,
  closed: false,
  typical,
});

export const location = (typical: number): ModelParameter => between("mu", "μ", -Infinity, Infinity, typical);
export const spread = (typical: number): ModelParameter => between("sigma", "σ", 0, Infinity, typical);

export function isInRange({ lower, upper, closed }: ModelParameter, value: number): boolean {
  return closed ? value >= lower && value <= upper : value > lower && value < upper;
}

/** "above 0", "from 0.5 to 2". */
export function rangePhrase({ lower, upper, closed }: ModelParameter): string {
  if (upper === Infinity) return `${closed ? "at least" : "above"} ${lower}`;
  return closed ? `from ${lower} to ${upper}` : `strictly between ${lower} and ${upper}`;
}

/** The position of a parameter. The input error for an unknown one has its name as the path. */
export function positionOfParameter(parameters: readonly { readonly name: string }[], name: string): number {
  const names = parameters.map((parameter) => parameter.name);
  if (names.includes(name)) return names.indexOf(name);
  throw new InputError(`The model has no parameter ${quoted(name)}. ${suggestion(name, names)}`, [name]);
}

/** Values given by name, in the order of the parameters and null for the rest. An input error has the name as its path. */
export function givenValues(
  parameters: readonly ModelParameter[],
  given: Readonly<Record<string, number>> = {},
): (number | null)[] {
  const values: (number | null)[] = parameters.map(() => null);
  for (const [name, value] of Object.entries(given)) {
    const position = positionOfParameter(parameters, name);
    if (!isInRange(parameters[position], value)) {
      const remedy = `Give a value ${rangePhrase(parameters[position])}.`;
      throw new InputError(`${name} = ${value} is outside the range of this parameter. ${remedy}`, [name]);
    }
    values[position] = value;
  }
  return values;
}

const USUAL_HYPOTHESES = [
  ["rho", 0.9],
  ["ma1", 0],
  ["ar1", 0],
  ["beta", 0],
  ["mu", 0],
] as const;

/** A hypothesis to start a test from: no effect where there is such a value, and else the value of a model file. */
export function usualHypothesis(
  fromFile: boolean,
  free: readonly { readonly name: string; readonly typical: number | null }[],
): Record<string, number> {
  const usual = fromFile ? undefined : USUAL_HYPOTHESES.find(([name]) => free.some((one) => one.name === name));
  return Object.fromEntries(usual ? [usual] : free.slice(0, 1).map(({ name, typical }) => [name, typical ?? 0]));
}
