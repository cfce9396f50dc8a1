import * as z from "zod";
import type { AuxiliaryRole } from "./common/auxiliary/role";
import { familiesWith, schemasOf } from "./roles";
import { processOf, type SimulableOptions } from "./simulable";

export const MOST_CANDIDATES = 100;

export const AUXILIARY_FAMILIES = familiesWith("auxiliary");

export const auxiliarySchema = z.discriminatedUnion("family", schemasOf<"auxiliary">(AUXILIARY_FAMILIES));

export type AuxiliaryOptions = z.output<typeof auxiliarySchema>;

type Listed<Options> = { [Key in keyof Options]: Options[Key] extends number ? number | number[] : Options[Key] };
export type AuxiliaryGroup = Listed<AuxiliaryOptions>;

function listable(option: z.ZodType): z.ZodType {
  if (!(option instanceof z.ZodDefault && option.unwrap() instanceof z.ZodNumber)) return option;
  const one = option.unwrap() as z.ZodNumber;
  return z
    .union([one, z.array(one).min(1).max(MOST_CANDIDATES)], "Give a whole number, or a list of them.")
    .default(option.def.defaultValue as number);
}

const [firstGroup, ...otherGroups] = [...AUXILIARY_FAMILIES.values()].map(({ schema }) =>
  z.strictObject(Object.fromEntries(Object.entries(schema.shape).map(([key, option]) => [key, listable(option)]))),
);

/** Each order may be a list, which stands for one candidate an entry. */
export const auxiliaryGroupSchema = z.discriminatedUnion("family", [
  firstGroup,
  ...otherGroups,
]) as z.ZodType as z.ZodType<AuxiliaryGroup>;

/** The description of an auxiliary model's family. */
export const auxiliaryFamilyOf = ({ family }: AuxiliaryGroup): AuxiliaryRole<AuxiliaryOptions> =>
  AUXILIARY_FAMILIES.get(family) as AuxiliaryRole<AuxiliaryOptions>;

export function candidateCount(group: AuxiliaryGroup): number {
  return Object.values(group).reduce<number>((count, value) => count * (Array.isArray(value) ? value.length : 1), 1);
}

/** Every combination of the listed orders, the last varying fastest. */
export function candidatesOf(group: AuxiliaryGroup): AuxiliaryOptions[] {
  const list = Object.entries(group).find(([, value]) => Array.isArray(value));
  if (!list) return [group as AuxiliaryOptions];
  return (list[1] as number[]).flatMap((order) => candidatesOf({ ...group, [list[0]]: order }));
}

export const isOnLogSquares = (options: AuxiliaryGroup): boolean => "on" in options && options.on === "log-square";

export function auxiliaryName(options: AuxiliaryOptions): string {
  return auxiliaryFamilyOf(options).title(options) + (isOnLogSquares(options) ? " on log squares" : "");
}

/** Candidates that suit a model with `parameters` free parameters. The first suits most samples. */
export function defaultAuxiliaries(model: SimulableOptions, parameters: number): AuxiliaryGroup[] {
  return processOf(model)
    .auxiliaries(model, parameters)
    .map((group) => auxiliaryGroupSchema.parse(group, { jitless: true }));
}
