import { isNamed, mayNameDates } from "../dates/date-names";
import { kindOfCell } from "./cell-kind";
import type { Grid } from "./grid";
import type { Layout } from "./layout";
import { YEAR_OR_STAMP } from "./profile";

const ROWS_SEEN = 60;

type Role = "blank" | "dates" | "labels" | "values";

/** What a column is, by its first rows. Dates and labels name each row once. */
function roleOf(grid: Grid, rows: readonly number[], column: number, name: string): Role {
  const filled = rows.filter((row) => grid.text(row, column) !== "");
  if (filled.length === 0) return name === "" ? "blank" : "values";
  const texts = filled.map((row) => grid.text(row, column));
  // Beside a quarter or a month, a year comes several times.
  const years = isNamed("year", name) && texts.every((text, i) => /^[12]\d{3}$/.test(text) && !(text < texts[i - 1]));
  if (years && filled.length > 1) return "dates";
  if (filled.length < 2 || new Set(texts).size < 0.9 * texts.length) return "values";
  const share = (kind: string): number =>
    filled.filter((row) => kindOfCell(grid, row, column) === kind).length / filled.length;
  if (share("date") > 0.7) return "dates";
  const numbers = texts.map(Number).filter(Number.isFinite);
  if (numbers.length < 0.7 * texts.length) return share("text") > 0.9 ? "labels" : "values";
  const steps = numbers.slice(1).map((value, i) => value - numbers[i]);
  const oneWay = steps.every((step) => step > 0) || steps.every((step) => step < 0);
  const even = steps.filter((step) => Math.abs(step - steps[0]) < 0.02).length > steps.length / 2;
  const stamps = numbers.every((value) => YEAR_OR_STAMP.test(String(value)));
  return oneWay && (mayNameDates(name) ? numbers[0] >= 1000 : stamps && even && steps.length > 1) ? "dates" : "values";
}

/** The columns at which tables may begin side by side: each has dates or labels of its own, and values after them. */
export function tableStarts(grid: Grid, { header, body }: Layout): number[] {
  if (grid.numbers.length < 4) return [];
  const rows = Array.from(body.subarray(0, Math.max(5, Math.min(ROWS_SEEN, 50_000 / grid.numbers.length))));
  const names = grid.numbers.map((_, column) => (header === null ? "" : grid.text(header, column)));
  const roles = names.map((name, column) => roleOf(grid, rows, column, name));
  const first = roles.findIndex((role) => role !== "blank");
  // Date, Dates, date.1 and, before a column called spx, date_spx.
  const stem = (column: number): string =>
    names[column]
      .toLowerCase()
      .split(/[_. ]+/)
      .filter((word) => word !== names[column + 1].toLowerCase())
      .join(" ")
      .replace(/s? ?\d*$/, "");
  const length = (column: number): number => body.findLastIndex((row) => grid.text(row, column) !== "");
  const starts = [first];
  for (let column = first + 2; column < roles.length - 1; column++) {
    const [role, previous] = [roles[column], starts[starts.length - 1]];
    if (role !== "dates" && role !== "labels") continue;
    const followed =
      roles[column + 1] === "values" || (roles[column + 1] === "blank" && roles[column + 2] === "values");
    if (!followed || !roles.slice(previous + 1, column).includes("values")) continue;
    const alike = role === "dates" && roles[previous] === "dates";
    const twin =
      stem(column) === stem(previous) && (alike || (names[column] !== "" && names[column] === names[previous]));
    const paired = (): boolean =>
      (names[column + 1] !== "" && names[column + 1] === names[previous + 1]) ||
      (mayNameDates(names[column]) &&
        column - previous === 2 &&
        (starts.length > 1 || roles[column + 2] === "dates")) ||
      (length(column) !== length(previous) &&
        length(column) === length(column + 1) &&
        length(previous) === length(previous + 1));
    if (roles[column - 1] === "blank" || twin || (alike && paired())) starts.push(column);
  }
  return starts.length > 1 ? [0, ...starts.slice(1)] : [];
}
