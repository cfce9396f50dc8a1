import type * as z from "zod";
import type { AuxiliaryRole } from "./auxiliary/role";
import type { FittedRole } from "./fitted/role";
import type { SimulatedRole } from "./simulable/role";

interface Declared<Schema = z.ZodObject> {
  readonly schema: Schema;
}

/**
 * The one description of a family of models. It has a part for each use that the family can be put to, and each part
 * declares its own options, whose `family` is the name.
 */
export interface Family {
  readonly name: string;
  /** Fitted to a response, to be compared with others. */
  readonly fitted?: FittedRole<never> & Declared;
  /** Simulated: estimated by indirect inference, tested exactly, or the truth of an experiment. */
  readonly simulated?: SimulatedRole<never> & Declared;
  /** The auxiliary model of indirect inference. */
  readonly auxiliary?: AuxiliaryRole<never> & Declared;
}

/** Each part is written through one of these, which gives its functions the type of its options. */
export const fitted = <Schema extends z.ZodObject>(
  schema: Schema,
  role: FittedRole<z.output<Schema>>,
): FittedRole<z.output<Schema>> & Declared<Schema> => ({ ...role, schema });

export const simulated = <Schema extends z.ZodObject>(
  schema: Schema,
  role: SimulatedRole<z.output<Schema>>,
): SimulatedRole<z.output<Schema>> & Declared<Schema> => ({ ...role, schema });

export const auxiliary = <Schema extends z.ZodObject>(
  schema: Schema,
  role: AuxiliaryRole<z.output<Schema>>,
): AuxiliaryRole<z.output<Schema>> & Declared<Schema> => ({ ...role, schema });
