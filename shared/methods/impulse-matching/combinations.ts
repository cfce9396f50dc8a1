import { parseWith, type Expression } from "../../data/expression";
import { InputError } from "../../input-error";
import { quoted, suggestion } from "../../wording";

/** `factor` times a variable's response, `lag` horizons earlier, after summing it over horizons `sums` times. */
export interface Term {
  readonly variable: number;
  readonly factor: number;
  readonly lag: number;
  readonly sums: number;
}

/** A response that is linear in others. */
export type Combination = readonly Term[];

export const plain = (variable: number, sums = 0): Combination => [{ variable, factor: 1, lag: 0, sums }];

const FUNCTIONS = {
  cumsum: { arity: [1, 1], usage: "cumsum(x)" },
  diff: { arity: [1, 1], usage: "diff(x)" },
  lag: { arity: [1, 2], usage: "lag(x, k)" },
};
const MOST_TERMS = 200;

function merged(terms: Combination): Combination {
  const like = new Map<string, Term>();
  for (const term of terms) {
    const key = `${term.variable} ${term.lag} ${term.sums}`;
    like.set(key, { ...term, factor: term.factor + (like.get(key)?.factor ?? 0) });
  }
  if (like.size > MOST_TERMS) throw new InputError(`The expression has over ${MOST_TERMS} terms. Make it simpler.`);
  return [...like.values()].filter(({ factor }) => factor !== 0);
}

const scaled = (terms: Combination, by: number): Combination =>
  terms.map((term) => ({ ...term, factor: by * term.factor }));
const lagged = (terms: Combination, by: number): Combination => terms.map((term) => ({ ...term, lag: term.lag + by }));

/** A combination in which each variable is itself one. Null if any is missing. */
export function substituted(terms: Combination, inner: readonly (Combination | null)[]): Combination | null {
  if (terms.some(({ variable }) => !inner[variable])) return null;
  return terms.flatMap(({ variable, factor, lag, sums }) =>
    scaled(lagged(inner[variable] ?? [], lag), factor).map((term) => ({ ...term, sums: term.sums + sums })),
  );
}

/** Reads an expression that is linear in the known responses. */
export function parseCombination(source: string, known: ReadonlyMap<string, Combination>): Combination {
  const refuse = (cause: string): never => {
    throw new InputError(`${quoted(source)} ${cause}. Use sums of responses times numbers, with cumsum, diff and lag.`);
  };
  const responseOf = (value: Combination | number): Combination =>
    typeof value === "number" ? refuse("has a number where a response must stand") : value;
  const read = (node: Expression<keyof typeof FUNCTIONS>): Combination | number => {
    if (node.kind === "number") return node.value;
    if (node.kind === "text") return refuse("has text in quotation marks");
    if (node.kind === "name") {
      const found = known.get(node.name);
      if (found) return found;
      throw new InputError(`${quoted(node.name)} is not among the series. ${suggestion(node.name, [...known.keys()])}`);
    }
    if (node.kind === "negate") {
      const operand = read(node.operand);
      return typeof operand === "number" ? -operand : scaled(operand, -1);
    }
    if (node.kind === "call") {
      const [first, periods = 1] = node.operands.map(read);
      const terms = responseOf(first);
      if (node.name === "cumsum") return terms.map((term) => ({ ...term, sums: term.sums + 1 }));
      if (node.name === "diff") return merged([...terms, ...scaled(lagged(terms, 1), -1)]);
      const isCount = typeof periods === "number" && Number.isInteger(periods) && periods >= 0;
      return isCount ? lagged(terms, periods) : refuse("needs a lag of 0, 1, 2 or more periods");
    }
    const [left, right, { operator }] = [read(node.left), read(node.right), node];
    const sign = operator === "+" ? 1 : operator === "-" ? -1 : 0;
    if (typeof left === "number" && typeof right === "number") {
      const value = sign
        ? left + sign * right
        : { "*": left * right, "/": left / right, "^": left ** right }[operator as string];
      return value ?? refuse("is not linear");
    }
    if (sign) return merged([...responseOf(left), ...scaled(responseOf(right), sign)]);
    if (operator === "*" && typeof left === "number") return scaled(responseOf(right), left);
    if (typeof right !== "number" || (operator !== "*" && operator !== "/")) return refuse("is not linear");
    return scaled(responseOf(left), operator === "*" ? right : 1 / right);
  };
  const terms = merged(responseOf(read(parseWith(source, FUNCTIONS))));
  if (terms.length === 0) refuse("is always zero");
  return terms.every(({ factor }) => Number.isFinite(factor)) ? terms : refuse("has a factor that is not a number");
}

/** Adds a combination to `into`, one entry a horizon. */
export function addCombination(
  into: Float64Array,
  terms: Combination,
  read: (variable: number, horizon: number) => number,
): void {
  for (const { variable, factor, lag, sums } of terms) {
    const running = sums > 0 ? new Array<number>(sums).fill(0) : null;
    for (let h = lag; h < into.length; h++) {
      let value = read(variable, h - lag);
      for (let k = 0; running && k < sums; k++) value = running[k] += value;
      into[h] += factor * value;
    }
  }
}
