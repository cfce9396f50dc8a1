import type { Model } from "../model-file/model";
import { symbolFromTex } from "./tex-name";

/** What a model file calls one of its variables, shocks or parameters. */
export interface SymbolName {
  /** For a formula: its TeX name, or else its name in the file. */
  readonly symbol: string;
  /** Its `long_name`. */
  readonly description?: string;
}

/** The first file that declares a name speaks for it. A shock's size is named after the shock. */
export function symbolName(models: readonly Model[], name: string): SymbolName {
  const shock = /^stderr (.+)$/.exec(name)?.[1];
  const found = models.flatMap(({ symbols }) => symbols.filter((one) => one.name === (shock ?? name))).at(0);
  const [symbol, description] = [symbolFromTex(found?.tex), found?.description?.trim() || undefined];
  if (shock === undefined) return { symbol: symbol ?? name, description };
  return { symbol: symbol ? `σ(${symbol})` : name, description: description && `Standard deviation of ${description}` };
}

/** "Discount factor (β)", for the first column of a table. */
export const describedSymbol = ({ symbol, description }: SymbolName): string =>
  description ? `${description} (${symbol})` : symbol;
