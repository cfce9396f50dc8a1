import type { Warning } from "../input-error";
import { countOf, listOf, quoted } from "../wording";
import { rowLabel, type Calendar } from "./calendar";
import { nameInExpression, namesIn, type Expression } from "./expression";
import { expressionText, withNames } from "./expression-text";
import { interpolated } from "./filters";
import { SeriesEvaluator } from "./series";
import { plain } from "./series-values";
import type { Dataset } from "./table";

// What is said about values that are missing inside a time series.

function whereIn(rows: readonly number[], calendar: Calendar): string {
  const first = rowLabel(calendar, rows[0]);
  return rows.length > 1 ? `in ${countOf(rows.length, "row")}, from ${first}` : `at ${first}`;
}

export function skippedWarnings(rows: readonly number[], calendar: Calendar): Warning[] {
  if (rows.length === 0) return [];
  const message = `The response is missing ${whereIn(rows, calendar)}. The models skip such rows, and fill nothing in.`;
  return [{ code: "gaps-skipped", message }];
}

export function filledWarnings(filled: readonly [string, readonly number[]][], calendar: Calendar): Warning[] {
  if (filled.length === 0) return [];
  const places = filled.map(([name, rows]) => `${quoted(name)} ${whereIn(rows, calendar)}`);
  const message =
    `Missing values were filled by a straight line between their neighbours: ${listOf(places)}. They count as observed, ` +
    "though they are smoother than real data and use the value after the gap. Say so where you report the result.";
  return [{ code: "interpolated", message }];
}

/** How to fill the gaps of an expression: in its columns, since a growth rate filled afterwards would not add up. */
export function gapRemedy(data: Dataset, source: string): string {
  const { table, derived = {} } = data;
  const evaluator = new SeriesEvaluator(data);
  const hasGaps = (name: string): boolean =>
    table.columns.some(
      (column) =>
        column.name === name && column.type === "number" && interpolated(plain(column.values), table).rows.length > 0,
    );
  const seen = new Set<string>();
  const fillingIn = (text: string, owner?: string): string | undefined => {
    const expression = evaluator.parse(text);
    const names = [...namesIn(expression)];
    const gapped = names.filter(hasGaps);
    if (gapped.length > 0) {
      const fill = (node: Expression & { kind: "name" }): Expression =>
        gapped.includes(node.name) ? { kind: "call", name: "interpolate", operands: [node] } : node;
      const filled = expressionText(withNames(expression, fill));
      return owner ? `define ${nameInExpression(owner)} as ${filled}` : `write ${filled}`;
    }
    const further = names.filter((name) => Object.hasOwn(derived, name) && !seen.has(name) && seen.add(name));
    return further.map((name) => fillingIn(derived[name], name)).find(Boolean);
  };
  const holiday =
    table.calendar.frequency === "daily" ? 'If it is a holiday, set the read option "skipEmptyRows". ' : "";
  const filling = fillingIn(source);
  return (
    holiday +
    (filling ? `To fill it by a straight line, ${filling}. Or choose` : "Fill it in the file, or choose") +
    " a sample on one side of the gap."
  );
}
