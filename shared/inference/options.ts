import * as z from "zod";

/** The lags of a Bartlett long-run variance; automatic if they are left out. */
export const varianceSchema = z.strictObject({ lags: z.int().min(0).max(10_000).optional() }).default({});
