import * as z from "zod";
import { range } from "../../numerics/vector";
import { listOf } from "../../wording";
import { autoregression } from "../common/auxiliary/autoregression";
import { on, order } from "../common/auxiliary/role";
import { auxiliary, fitted, simulated, type Family } from "../common/family";
import { dynamicNesting, NO_ORDERS } from "../common/fitted/nesting";
import { linearMean, MOST_ORDER } from "../common/fitted/options";
import { estimatesOf, meanInputs } from "../common/fitted/parts";
import { fixedSchema, shockOptions } from "../common/simulable/schema";
import { armaLikelihood } from "./auxiliary";
import { armaEstimator } from "./estimator";
import { armaName, armaParameters } from "./parameters";
import { armaProcess } from "./process";
import { armaTruth } from "./truth";

const family = z.literal("arma");
const orders = { ar: order(0, MOST_ORDER, 0), ma: order(0, MOST_ORDER, 0) };
const MOST_AUXILIARY = { ar: 50, ma: 10 } as const;

export const arma = {
  name: "arma",

  fitted: fitted(z.strictObject({ family, ...linearMean, ...orders }), {
    label: "ARMA",
    group: "Time series",
    title: ({ ar, ma }) => armaName(ar, ma),
    inputs: (options) => meanInputs(options, "mu"),
    parameterCount: ({ options, regressors }) => regressors.length + options.ar + options.ma + 1,
    likelihood: "continuous",
    dynamic: true,
    cost: ({ ma }) => ({ first: 200, window: ma > 0 ? 40 : 5 }),
    minimizesSquares: ({ horizon, holdout }) => horizon === 1 && holdout > 0,
    bind: ({ options, regressors }, { response }) => ({
      estimator: armaEstimator({ ...options, difference: 0, seasonalDifference: 0, period: 1 }, response, regressors),
      orders: { ...NO_ORDERS, ar: options.ar, ma: options.ma },
    }),
    contains: dynamicNesting,
    truth(estimates, { ar: lags, level }) {
      const [ar, ma, [sigma]] = [/^ar\d+$/, /^ma\d+$/, /^sigma$/].map((pattern) => estimatesOf(estimates, pattern));
      return lags.length > 0 ? null : armaTruth({ ar, level }, ma, sigma);
    },
    estimatedBy: () => "exact Gaussian maximum likelihood",
    legend:
      "ARMA: μ is the mean, φ the AR and θ the MA coefficients (added), σ the standard deviation of the innovations.",
    boundaryCause(held) {
      const [onCircle] = held.filter(({ estimate }) => estimate !== 0);
      if (onCircle) return `has an ${onCircle.name.startsWith("ar") ? "AR" : "MA"} root on the unit circle`;
      return `has no peak but where its roots cancel on the unit circle, so it holds ${listOf(held.map(({ name }) => name))} at zero`;
    },
  }),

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
