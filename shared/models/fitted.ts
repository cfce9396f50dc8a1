import * as z from "zod";
import type { FittedRole } from "./common/fitted/role";
import { familiesWith, schemasOf } from "./roles";

export const FITTED_FAMILIES = familiesWith("fitted");

export const modelSchema = z.discriminatedUnion("family", schemasOf<"fitted">(FITTED_FAMILIES));

export type ModelOptions = z.output<typeof modelSchema>;
export type FittedFamily = ModelOptions["family"];

/** The description of a model's family. */
export const familyOf = ({ family }: { readonly family: FittedFamily }): FittedRole<ModelOptions> =>
  FITTED_FAMILIES.get(family) as FittedRole<ModelOptions>;

/** "ARMA(1,1)", "Logit". */
export const familyTitle = (model: ModelOptions): string => familyOf(model).title?.(model) ?? familyOf(model).label;
