import * as z from "zod";
import { simulated, type Family } from "../common/family";
import { autocorrelationDoubts } from "../common/simulable/doubts";
import { fixedSchema } from "../common/simulable/schema";
import { STABLE_PARAMETERS, stableLaw } from "./process";

export const stable = {
  name: "stable",
  simulated: simulated(z.strictObject({ family: z.literal("stable"), fixed: fixedSchema }), {
    label: "Stable law",
    parameters: () => STABLE_PARAMETERS,
    dynamics: stableLaw,
    auxiliaries: () => [{ family: "skewed-t" }, { family: "quantiles", count: [5, 7, 9] }],
    optional: ["mu"],
    ownShocks: "stable",
    independent: true,
    heavyTails: true,
    doubts: autocorrelationDoubts,
  }),
} satisfies Family;
