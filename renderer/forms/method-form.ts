import type { ComponentType } from "react";
import type * as z from "zod";
import type { Frequency } from "../../shared/data/calendar";

/** What a new analysis can be fitted out with. */
export interface StartingPoint {
  /** The numeric series, spelt as in an expression, without those that date or number the rows. Empty without data. */
  readonly series: readonly string[];
  readonly rows: number;
  readonly frequency: Frequency;
  readonly modelFiles: readonly string[];
  /** The categories of each text column that has few, by its name in lower case. */
  readonly categories?: ReadonlyMap<string, readonly string[]>;
}

export type Options = Readonly<Record<string, unknown>>;

export interface MethodForm {
  /** The method's own schema, from which the fields take their defaults. */
  readonly schema: z.ZodType;
  /** The options of a new analysis, `method` aside: ready to run, as far as that can be guessed. */
  initial(start: StartingPoint): Record<string, unknown>;
  /** The options after a change, with the defaults that were derived from the changed field brought into step. */
  follow?(before: Options, after: Options, start: StartingPoint): Options;
  readonly Fields: ComponentType;
}
