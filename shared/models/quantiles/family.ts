import * as z from "zod";
import { on, order } from "../common/auxiliary/role";
import { auxiliary, type Family } from "../common/family";
import { fixedSchema } from "../common/simulable/schema";
import { quantiles as smoothedQuantiles } from "./criterion";

export const quantiles = {
  name: "quantiles",
  auxiliary: auxiliary(
    z.strictObject({ family: z.literal("quantiles"), count: order(2, 25, 7), on, fixed: fixedSchema }),
    {
      label: "Quantiles",
      title: ({ count }) => `Quantiles(${count})`,
      criterion: ({ count }) => smoothedQuantiles(count),
      boundedScores: true,
    },
  ),
} satisfies Family;
