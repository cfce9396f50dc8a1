import { conditionsIn } from "../../../shared/data/conditions";
import { namesIn, type Expression } from "../../../shared/data/expression";
import { expressionText } from "../../../shared/data/expression-text";
import { SeriesEvaluator } from "../../../shared/data/series";
import type { Column } from "../../../shared/data/table";
import { InputError, isInputError } from "../../../shared/input-error";
import { countOf, quoted, suggestion } from "../../../shared/wording";
import { rowsWhere, withRows, type Draft } from "./draft";
import { option, type Reading } from "./reading";

function withinWhere<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isInputError(error) ? new InputError(`In ${option("where")}: ${error.message}`) : error;
  }
}

/** The conditions that speak of the given columns only, or else the others. */
export function conditionsOn(names: readonly string[], only: boolean, reading: Reading): Expression[] {
  const speaksOf = (named: readonly string[]): boolean =>
    named.length > 0 && named.every((name) => names.includes(name));
  return withinWhere(() => conditionsIn(reading.use("where"))).filter((one) => speaksOf([...namesIn(one)]) === only);
}

/** An empty cell of text is the category "", so that `flag != "e"` keeps the rows that have no flag. */
function withBlanks(column: Column): Column {
  if (column.type === "number" || !column.codes.includes(-1)) return column;
  const { levels, codes } = column;
  return { ...column, levels: [...levels, ""], codes: codes.map((code) => (code < 0 ? levels.length : code)) };
}

/** The positions of the rows that meet every condition. */
export function rowsMeeting(
  conditions: readonly Expression[],
  { rows, columns, labels = [] }: Pick<Draft, "rows" | "columns" | "labels">,
  reading: Reading,
): Int32Array {
  const named = new Set(conditions.flatMap((condition) => [...namesIn(condition)]));
  const table = { rows, columns: columns.filter(({ name }) => named.has(name)).map(withBlanks) };
  const evaluator = new SeriesEvaluator({ table: { ...table, calendar: { frequency: "undated" } } });
  const truths = withinWhere(() => {
    const unknown = [...named].find((name) => !evaluator.has(name));
    if (unknown !== undefined) {
      const known = [...labels, ...columns.map(({ name }) => name)];
      const remedy = labels.includes(unknown)
        ? "Join a condition on it to the others with &."
        : suggestion(unknown, known);
      throw new InputError(`There is no column ${quoted(unknown)}. ${remedy}`);
    }
    return conditions.map((condition) => {
      const { values } = evaluator.evaluate(condition);
      if (values.every((value) => value === 0 || value === 1 || Number.isNaN(value))) return values;
      throw new InputError(
        `${quoted(expressionText(condition))} is not true or false. Compare it, as in year >= 1990.`,
      );
    });
  });
  const possible = rowsWhere(rows, (row) => truths.every((values) => values[row] !== 0));
  const kept = possible.filter((row) => truths.every((values) => values[row] === 1));
  if (kept.length === 0) throw new InputError(`No row meets all of ${option("where")}. Ask for less.`);
  const unknown = possible.length - kept.length;
  reading.note(
    `The condition keeps ${countOf(kept.length, "row")} of ${rows.toLocaleString("en-US")}.` +
      (unknown > 0 ? ` It lacks a value in ${countOf(unknown, "other")}.` : ""),
  );
  return kept;
}

/** Applies the read option `where`. */
export function keepRows(draft: Draft, reading: Reading): Draft {
  const conditions = conditionsOn(draft.labels ?? [], false, reading);
  return conditions.length === 0 ? draft : withRows(draft, rowsMeeting(conditions, draft, reading));
}
