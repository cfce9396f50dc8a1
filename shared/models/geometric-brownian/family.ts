import * as z from "zod";
import { simulated, type Family } from "../common/family";
import { shockOptions } from "../common/simulable/schema";
import { BROWNIAN_PARAMETERS, geometricBrownian } from "./process";

const schema = z.strictObject({
  family: z.literal("geometric-brownian"),
  steps: z.int().min(1).max(1000).default(10),
  ...shockOptions,
});

export const brownian = {
  name: "geometric-brownian",
  simulated: simulated(schema, {
    label: "Geometric Brownian motion",
    parameters: () => BROWNIAN_PARAMETERS,
    dynamics: geometricBrownian,
    auxiliaries: () => [{ family: "euler" }, { family: "quantiles", count: [3, 5] }],
    optional: ["mu"],
    trends: true,
    settings: ({ steps }) => ({ "Steps a period": String(steps) }),
  }),
} satisfies Family;
