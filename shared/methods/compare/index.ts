import { z } from "zod";
import type { Method } from "../method";

const notBuilt = (): never => {
  throw new Error("The compare method is not built yet.");
};

export const method: Method = {
  schema: z.unknown(),
  prepare: notBuilt,
  compute: notBuilt,
  report: notBuilt,
  tasks: [],
  outcomes: notBuilt,
};
