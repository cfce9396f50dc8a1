// For each study in examples/experiments, a function from its result to `{remarks, tables}`.
import { LAG_ORDER } from "./lag-order.js";
import { MATCHING } from "./matching.js";
import { OTHERS } from "./others.js";

export const DESIGNS = { ...LAG_ORDER, ...MATCHING, ...OTHERS };
