import { listOf } from "../../../wording";

/** A symbol, which parameters it stands for, and what it means. */
export type Meaning = readonly [symbol: string, parameters: RegExp, meaning: string];

/** "ARMA: μ is the mean and φ an AR coefficient.", of the symbols among these parameters alone. */
export function legendOf(family: string, meanings: readonly Meaning[], names: readonly string[]): string[] {
  const clauses = meanings
    .filter(([, parameters]) => names.some((name) => parameters.test(name)))
    .map(([symbol, , meaning], at) => `${symbol} ${at === 0 ? "is " : ""}${meaning}`);
  return clauses.length > 0 ? [`${family}: ${listOf(clauses)}.`] : [];
}
