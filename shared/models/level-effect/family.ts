import * as z from "zod";
import { order } from "../common/auxiliary/role";
import { auxiliary, type Family } from "../common/family";
import { fixedSchema } from "../common/simulable/schema";
import { levelEffectLikelihood } from "./criterion";

export const levelEffect = {
  name: "level-effect",
  auxiliary: auxiliary(z.strictObject({ family: z.literal("level-effect"), ar: order(1, 12, 1), fixed: fixedSchema }), {
    label: "AR with a level effect",
    title: ({ ar }) => `AR(${ar}) with a level effect`,
    criterion: ({ ar }) => levelEffectLikelihood(ar),
  }),
} satisfies Family;
