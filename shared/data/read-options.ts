import { z } from "zod";

/** How a data file is to be read. In a study these keys stand in `data`, beside `file`. */
export const readOptionsShape = { sheet: z.string().optional() };
export const readOptionsSchema = z.strictObject(readOptionsShape);
export type ReadOptions = z.infer<typeof readOptionsSchema>;
