import * as z from "zod";
import type { Warning } from "../../input-error";
import { mean, variance } from "../../numerics/vector";
import { simulated, type Family } from "../common/family";
import { autocorrelationDoubts, DOUBTS, samplingNoise } from "../common/simulable/doubts";
import { shockOptions } from "../common/simulable/schema";
import { stochasticVolatility, VOLATILITY_PARAMETERS } from "./process";

function doubts(values: Float64Array, name: string): Warning[] {
  const correlated = autocorrelationDoubts(values, name);
  const offCentre = Math.abs(mean(values)) > Math.max(0.15, samplingNoise(values)) * Math.sqrt(variance(values));
  if (correlated.length > 0 || !offCentre) return correlated;
  return [
    { code: DOUBTS.offCentre, message: `The model has a mean of zero, and ${name} does not. Wrap it in demean().` },
  ];
}

export const volatility = {
  name: "stochastic-volatility",
  simulated: simulated(z.strictObject({ family: z.literal("stochastic-volatility"), ...shockOptions }), {
    label: "Stochastic volatility",
    parameters: () => VOLATILITY_PARAMETERS,
    dynamics: stochasticVolatility,
    auxiliaries: () => [
      { family: "garch", arch: 1, garch: 1 },
      { family: "snp", ar: 0, arch: 1, garch: 1, order: 4 },
      { family: "arma", ar: 1, ma: 1, on: "log-square" },
      { family: "arma", ar: [5, 10], ma: 0, on: "log-square" },
    ],
    optional: ["mu"],
    doubts,
    // With sigma = 0 every rho gives the same model.
    needs: (free) =>
      free.includes("rho") && free.includes("sigma")
        ? { name: "clustering of volatility", parameters: ["rho"], of: (values) => values.map(Math.abs) }
        : null,
  }),
} satisfies Family;
