import * as z from "zod";
import { on, order } from "../common/auxiliary/role";
import { auxiliary, type Family } from "../common/family";
import { fixedSchema } from "../common/simulable/schema";
import { gramCharlier as expansion } from "./criterion";

export const gramCharlier = {
  name: "gram-charlier",
  auxiliary: auxiliary(
    z.strictObject({ family: z.literal("gram-charlier"), order: order(3, 10, 4), on, fixed: fixedSchema }),
    {
      label: "Gram–Charlier",
      title: (options) => `Gram–Charlier(${options.order})`,
      criterion: (options) => expansion(options.order),
    },
  ),
} satisfies Family;
