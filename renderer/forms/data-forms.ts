import type { DataMethodName } from "../../shared/methods/registry";
import { form as compare } from "./compare/index";
import { form as exactTest } from "./exact-test/index";
import { form as impulseMatching } from "./impulse-matching/index";
import { form as indirect } from "./indirect/index";
import { form as lagOrder } from "./lag-order/index";
import type { MethodForm } from "./method-form";
import { form as search } from "./search/index";

/** The forms of the methods that analyse data, which the experiment's form nests. */
export const DATA_FORMS: Record<DataMethodName, MethodForm> = {
  search,
  "lag-order": lagOrder,
  compare,
  "impulse-matching": impulseMatching,
  indirect,
  "exact-test": exactTest,
};
