import { serialContext } from "../../shared/tasks";
import { prepareAnalysis } from "../../shared/study/analysis";

/** An undated table from `{name: numbers}`. */
export function tableOf(columns, calendar = { frequency: "undated" }) {
  const entries = Object.entries(columns);
  return {
    rows: entries[0][1].length,
    calendar,
    columns: entries.map(([name, values]) => ({ type: "number", name, values: Float64Array.from(values) })),
  };
}

/** Runs an analysis in this process and gives `{result, report}`. */
export async function analyse(
  analysis,
  { table, sample, derived, labels, filter, files = {}, seed = 1, brief = false } = {},
) {
  const data = table ? { name: "test", fingerprint: "0", warnings: [], table, sample, derived, labels, filter } : null;
  const prepared = await prepareAnalysis({ title: "Test", seed, analysis, data, readFile: (name) => files[name] });
  return prepared.finish(serialContext(seed, brief));
}
