import { InputError } from "../../input-error";
import { range } from "../../numerics/vector";
import { quoted, suggestion } from "../../wording";
import type { SimulableFamily } from "./schema";

export interface ModelParameter {
  readonly name: string;
  /** For people: "ρ". */
  readonly label: string;
  readonly lower: number;
  readonly upper: number;
  /** Whether the ends of the range belong to it. */
  readonly closed: boolean;
  /** A usual value, for a form to offer; in a model file, the value that it gives (NaN if none). */
  readonly typical: number;
  /** Whether it stays at that value unless it is fixed at another. */
  readonly calibrated?: boolean;
}

const between = (name: string, label: string, lower: number, upper: number, typical: number): ModelParameter => ({
  name,
  label,
  lower,
  upper,
  closed: false,
  typical,
});

const location = (typical: number): ModelParameter => between("mu", "μ", -Infinity, Infinity, typical);
const spread = (typical: number): ModelParameter => between("sigma", "σ", 0, Infinity, typical);
const subscript = (count: number): string => String(count).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);

/** With no root inside the unit circle, a coefficient is at most the binomial coefficient of its lag. */
function lagCoefficients(prefix: string, symbol: string, order: number): ModelParameter[] {
  let limit = 1;
  return range(1, order + 1).map((lag) => {
    limit = (limit * (order - lag + 1)) / lag;
    return between(prefix + lag, symbol + subscript(lag), -limit, limit, lag === 1 ? 0.5 : 0);
  });
}

/** The parameters of a built-in model, in the order of its values. Those of a model file come from the file. */
export function builtInParameters(model: { family: SimulableFamily; ar?: number; ma?: number }): ModelParameter[] {
  switch (model.family) {
    case "arma": {
      const ma = lagCoefficients("ma", "θ", model.ma ?? 0).map((parameter) => ({ ...parameter, closed: true }));
      return [location(0), ...lagCoefficients("ar", "φ", model.ar ?? 0), ...ma, spread(1)];
    }
    case "stochastic-volatility":
      return [location(0), between("rho", "ρ", -1, 1, 0.9), spread(0.3)];
    case "stable":
      return [
        { ...between("alpha", "α", 0.5, 2, 1.7), closed: true },
        { ...between("beta", "β", -1, 1, 0), closed: true },
        spread(1),
        location(0),
      ];
    case "geometric-brownian":
      return [location(0), spread(0.02)];
    case "file":
      return [];
  }
}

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

/** "AR(2)", "MA(1)", "ARMA(1,1)". */
export function armaName(ar: number, ma: number): string {
  if (ar > 0 && ma > 0) return `ARMA(${ar},${ma})`;
  return ma > 0 ? `MA(${ma})` : `AR(${ar})`;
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
  family: string | undefined,
  free: readonly { readonly name: string; readonly typical: number | null }[],
): Record<string, number> {
  const usual =
    family === "file" ? undefined : USUAL_HYPOTHESES.find(([name]) => free.some((one) => one.name === name));
  return Object.fromEntries(usual ? [usual] : free.slice(0, 1).map(({ name, typical }) => [name, typical ?? 0]));
}
