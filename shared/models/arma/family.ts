import * as z from "zod";
import { range } from "../../numerics/vector";
import { autoregression } from "../common/auxiliary/autoregression";
import { on, order } from "../common/auxiliary/role";
import { auxiliary, fitted, simulated, type Family } from "../common/family";
import { fixedSchema, shockOptions } from "../common/simulable/schema";
import { armaLikelihood } from "./auxiliary";
import { fittedArma } from "./fitted";
import { armaShape, MOST_SIMULATED_ORDER } from "./options";
import { armaName, armaParameters } from "./parameters";
import { armaProcess } from "./process";

const family = z.literal("arma");
const orders = { ar: order(0, MOST_SIMULATED_ORDER, 0), ma: order(0, MOST_SIMULATED_ORDER, 0) };
const MOST_AUXILIARY = { ar: 50, ma: 10 } as const;

export const arma = {
  name: "arma",

  fitted: fitted(z.strictObject({ family, ...armaShape }), fittedArma),

  simulated: simulated(z.strictObject({ family, ...orders, ...shockOptions }), {
    label: "ARMA",
    parameters: armaParameters,
    dynamics: armaProcess,
    auxiliaries({ ar, ma }) {
      const least = Math.max(1, ar + ma);
      const lengths = range(least, least + 6).filter((length) => length <= MOST_AUXILIARY.ar);
      const autoregressions = { family: "arma", ar: lengths, ma: 0 };
      return ma === 0 || ma > MOST_AUXILIARY.ma ? [autoregressions] : [{ family: "arma", ar, ma }, autoregressions];
    },
    optional: ["mu", "sigma"],
    // White noise is any ARMA model whose roots cancel.
    needs(free) {
      const [ar, ma] = ["ar", "ma"].map((part) => free.filter((name) => name.startsWith(part)));
      if (ar.length === 0 || ma.length === 0) return null;
      return { name: "autocorrelation", parameters: [...ar, ...ma], of: (values) => values };
    },
    lagCoefficients: ({ ar }, values) => ({ ar: values.slice(1, 1 + ar), ma: values.slice(1 + ar, -1) }),
  }),

  auxiliary: auxiliary(
    z.strictObject({
      family,
      ar: order(0, MOST_AUXILIARY.ar, 0),
      ma: order(0, MOST_AUXILIARY.ma, 0),
      on,
      fixed: fixedSchema,
    }),
    {
      label: "AR, MA or ARMA",
      title: ({ ar, ma }) => armaName(ar, ma),
      criterion: ({ ar, ma }) => (ma === 0 ? autoregression(ar, 1) : armaLikelihood(ar, ma)),
    },
  ),
} satisfies Family;
