import * as z from "zod";
import { InputError } from "../../input-error";
import { MOMENTS_TO_MATCH, order } from "../common/auxiliary/role";
import { auxiliary, type Family } from "../common/family";
import { fixedSchema } from "../common/simulable/schema";
import { seminonparametric } from "./criterion";

export const snp = {
  name: "snp",
  auxiliary: auxiliary(
    z.strictObject({
      family: z.literal("snp"),
      ar: order(0, 12, 0),
      arch: order(0, 12, 1),
      garch: order(0, 1, 1),
      order: order(2, 10, 4),
      fixed: fixedSchema,
    }),
    {
      label: "SNP score generator",
      title: (options) => `SNP(${options.ar},${options.arch},${options.garch},${options.order})`,
      criterion(options) {
        if (options.garch === 0 || options.arch > 0) return seminonparametric(options);
        throw new InputError("A GARCH term needs an ARCH term. Set arch to 1 or more, or garch to 0.", ["arch"]);
      },
      reference: MOMENTS_TO_MATCH,
    },
  ),
} satisfies Family;
