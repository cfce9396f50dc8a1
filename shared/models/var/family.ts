import * as z from "zod";
import { autoregression } from "../common/auxiliary/autoregression";
import { on, order } from "../common/auxiliary/role";
import { auxiliary, type Family } from "../common/family";
import { fixedSchema } from "../common/simulable/schema";

export const vectorAutoregression = {
  name: "var",
  auxiliary: auxiliary(z.strictObject({ family: z.literal("var"), lags: order(0, 12, 1), on, fixed: fixedSchema }), {
    label: "VAR",
    title: ({ lags }) => `VAR(${lags})`,
    criterion: ({ lags }, seriesCount) => autoregression(lags, seriesCount),
    multivariate: true,
  }),
} satisfies Family;
