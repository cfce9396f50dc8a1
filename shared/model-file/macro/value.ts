export interface Tuple {
  readonly tuple: readonly MacroValue[];
}

export type MacroValue = boolean | number | string | readonly MacroValue[] | Tuple;

/** A mistake in a macro expression. The expander adds the place. */
export class MacroError extends Error {
  constructor(
    message: string,
    /** The file that it could not find. */
    readonly missing?: string,
  ) {
    super(message);
  }
}

/** Counts work against the limit on macro steps, and throws a MacroError past it. */
export type Spend = (steps: number) => void;

export const isArray = (value: MacroValue): value is readonly MacroValue[] => Array.isArray(value);
export const isTuple = (value: MacroValue): value is Tuple => typeof value === "object" && !isArray(value);

export function kindOf(value: MacroValue): string {
  if (typeof value === "object") return isArray(value) ? "an array" : "a tuple";
  return typeof value === "boolean" ? "true or false" : `a ${typeof value}`;
}

export function asNumber(value: MacroValue): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  throw new MacroError(`A number is needed here, but this is ${kindOf(value)}.`);
}

export const isTrue = (value: MacroValue): boolean => asNumber(value) !== 0;

export function elementsOf(value: MacroValue): readonly MacroValue[] {
  if (typeof value === "object") return isArray(value) ? value : value.tuple;
  throw new MacroError(`An array is needed here, but this is ${kindOf(value)}.`);
}

const DEEPEST_ARRAY = 50;

/** The text that `@{...}` puts in the file. With `quote`, unequal values have unequal texts. */
export function textOf(value: MacroValue, spend: Spend, quote = false, depth = 0): string {
  spend(typeof value === "string" ? 1 + (value.length >> 3) : 1);
  if (typeof value === "string") return quote ? `"${value}"` : value;
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  if (typeof value === "boolean") return String(quote ? Number(value) : value);
  if (depth > DEEPEST_ARRAY) throw new MacroError(`Arrays are nested over ${DEEPEST_ARRAY} deep. Flatten them.`);
  const inner = elementsOf(value).map((element) => textOf(element, spend, quote, depth + 1));
  return isArray(value) ? `[${inner.join(", ")}]` : `(${inner.join(", ")})`;
}
