import * as z from "zod";
import { on } from "../common/auxiliary/role";
import { auxiliary, type Family } from "../common/family";
import { fixedSchema } from "../common/simulable/schema";
import { skewedT as criterion } from "./criterion";

export const skewedT = {
  name: "skewed-t",
  auxiliary: auxiliary(z.strictObject({ family: z.literal("skewed-t"), on, fixed: fixedSchema }), {
    label: "Skewed t",
    title: () => "Skewed t",
    criterion: () => criterion,
    boundedScores: true,
  }),
} satisfies Family;
