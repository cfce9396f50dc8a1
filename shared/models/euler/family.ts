import * as z from "zod";
import { autoregression } from "../common/auxiliary/autoregression";
import { auxiliary, type Family } from "../common/family";
import { fixedSchema } from "../common/simulable/schema";

export const euler = {
  name: "euler",
  auxiliary: auxiliary(z.strictObject({ family: z.literal("euler"), fixed: fixedSchema }), {
    label: "Euler approximation",
    title: () => "Euler",
    criterion: () => autoregression(0, 1),
    onReturns: true,
  }),
} satisfies Family;
