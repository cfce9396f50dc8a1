import { rowsInRange } from "../../data/sample-range";
import type { Column, Table } from "../../data/table";
import { InputError } from "../../input-error";
import { listOf, quoted } from "../../wording";
import type { Inputs } from "../method";
import { pathIndex, type Evidence } from "./problem";
import { MOST_HORIZON, MOST_SERIES, type Options } from "./schema";

const COLUMNS = ["variable", "shock", "horizon", "value", "standardError"];

function refuse(message: string, option = "estimator"): never {
  throw new InputError(message, ["responses", option]);
}

function columnOf({ columns }: Table, name: string): Column {
  const found = columns.find((column) => column.name.replace(/[\s_.]/g, "").toLowerCase() === name.toLowerCase());
  return (
    found ?? refuse(`The data have no column ${quoted(name)}. Your own responses need the columns ${listOf(COLUMNS)}.`)
  );
}

function numbersOf(table: Table, name: string): Float64Array {
  const column = columnOf(table, name);
  return column.type === "number"
    ? column.values
    : refuse(`The column ${quoted(name)} has text. Give it only numbers.`);
}

function labelOf(column: Column, row: number): string {
  if (column.type === "text") return column.levels[column.codes[row]]?.trim() ?? "";
  return Number.isNaN(column.values[row]) ? "" : String(column.values[row]);
}

/** Responses identified elsewhere, one row of the data each. */
export function prepareGiven(options: Options, inputs: Inputs): Evidence {
  const { responses } = options;
  if (Object.keys(responses.derived).length > 0)
    refuse(
      "Given responses have no covariance, so none can be derived from them. Add its rows to the data.",
      "derived",
    );
  const { table, sample, kept } = inputs.data();
  const [variableColumn, shockColumn] = COLUMNS.slice(0, 2).map((name) => columnOf(table, name));
  const [horizons, estimates, errors] = COLUMNS.slice(2).map((name) => numbersOf(table, name));
  const variables: string[] = [];
  const shocks: string[] = [];
  const placeIn = (names: string[], column: Column, row: number): number => {
    const name = labelOf(column, row) || refuse(`Row ${row + 1} has no ${column.name}. Fill it in, or remove the row.`);
    if (!names.includes(name) && names.push(name) > 2 * MOST_SERIES)
      refuse(`The column ${quoted(column.name)} has over ${2 * MOST_SERIES} names. Keep those that you match.`);
    return names.indexOf(name);
  };

  const rows = [];
  const { first, end } = rowsInRange(table, sample);
  for (let row = first; row < end; row++) {
    const [horizon, value, error] = [horizons[row], estimates[row], errors[row]];
    if (kept?.[row] === 0 || Number.isNaN(value) || horizon > (responses.horizon ?? Infinity)) continue;
    if (!Number.isInteger(horizon) || horizon < 0 || horizon > MOST_HORIZON)
      refuse(
        `The horizon in row ${row + 1} must be a whole number from 0, the impact, to ${MOST_HORIZON}. Correct it.`,
      );
    if (!Number.isFinite(value) || (!(error < Infinity && error > 0) && !(value === 0 && !error)))
      refuse(`Row ${row + 1} needs a standard error above 0. Only a response that is zero by construction has none.`);
    const pair = { variable: placeIn(variables, variableColumn, row), shock: placeIn(shocks, shockColumn, row) };
    rows.push({ row, pair, horizon, value, error });
  }
  if (rows.length === 0) refuse("The data have no response up to the last horizon. Give each row a value.");

  const layout = { shocks, horizon: rows.reduce((last, { horizon }) => Math.max(last, horizon), 0) };
  const values = new Float64Array(variables.length * shocks.length * (layout.horizon + 1)).fill(NaN);
  const standardErrors = values.slice();
  for (const { row, pair, horizon, value, error } of rows) {
    const at = pathIndex(layout, pair) + horizon;
    if (!Number.isNaN(values[at]))
      refuse(
        `Row ${row + 1} repeats the response of ${variables[pair.variable]} to ${shocks[pair.shock]} at horizon ${horizon}. Remove one.`,
      );
    [values[at], standardErrors[at]] = [value, error || 0];
  }
  return { options, variables, ...layout, source: { kind: "given", values, standardErrors } };
}
