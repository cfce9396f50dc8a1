import { analyse, tableOf } from "./analysis";
import { exampleColumns } from "./compare";

/** Runs a search on `{name: numbers}`, a table or an example's data. */
export function search(data, response, space, { brief, sample, ...options } = {}) {
  const table = data.columns ? data : tableOf(typeof data === "string" ? exampleColumns(data) : data);
  return analyse({ method: "search", response, space, ...options }, { table, brief, sample });
}

export const regressors = (candidates, options) => ({ kind: "regressors", candidates, ...options });
export const field = (items, key) => items.map((item) => item[key]);
