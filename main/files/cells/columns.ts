import type { DecimalMark } from "../../../shared/data/read-choices";
import type { Column, NumberColumn, TextColumn } from "../../../shared/data/table";
import { countOf, quoted } from "../../../shared/wording";
import { isDateName } from "../dates/date-names";
import { parseWrittenDate } from "../dates/written-date";
import { textColumn } from "../reading/draft";
import { DATA_LIMITS, refuseBeyond } from "../reading/limits";
import { option, someOf, type Reading } from "../reading/reading";
import { isMissingNumber, isMissingText } from "./cell-kind";
import { decimalMarks } from "./decimal-mark";
import { surveyColumn, valuesWith, type Cells, type Survey } from "./survey";
import { parseWrittenNumber } from "./written-number";

export interface NamedCells extends Cells {
  readonly name: string;
  place(position: number): string;
}

const TRUTH = /^(?:(true|wahr|vrai|verdadero)|false|falsch|faux|falso)$/i;
const textAt = ({ grid, body, column }: Cells, position: number): string => grid.text(body[position], column);

/** The first few cells that are neither missing nor read as numbers, with their places. */
function strays(cells: NamedCells, isRead: (position: number) => boolean): { count: number; named: string } {
  const named: string[] = [];
  let count = 0;
  for (let i = 0; i < cells.body.length; i++) {
    const text = isRead(i) ? "" : textAt(cells, i);
    if (text === "" || cells.missing.has(text) || isMissingNumber(text)) continue;
    if (++count <= 3) named.push(`${quoted(text)} on ${cells.place(i)}`);
  }
  return { count, named: someOf(named, count) };
}

/** A few words among numbers are slips; more make a column of categories. A year with a remark is still a date. */
function isNumeric(cells: NamedCells, { numbers, words }: Survey): boolean {
  if (words === 0) return true;
  if (words >= numbers || words > Math.max(2, numbers / 20)) return false;
  const dating = isDateName(cells.name) || cells.column === 0;
  return !dating || !cells.body.every((_, i) => parseWrittenDate(textAt(cells, i)));
}

function numberColumn(cells: NamedCells, survey: Survey, mark: DecimalMark, reading: Reading): NumberColumn {
  const { name } = cells;
  const values = valuesWith(cells, survey, mark);
  if (survey.words > 0 || survey.votes[mark === "point" ? "comma" : "point"] > 0) {
    const { count, named } = strays(cells, (i) => !Number.isNaN(values[i]));
    if (count > 0) {
      reading.warn(
        "stray-text",
        `The column ${quoted(name)} holds numbers with a decimal ${mark}, but has ${named}, taken as missing. ` +
          `Correct the file, list the mark in ${option("missing")}, or name the column in ${option("text")}.`,
      );
    }
  }
  const units = [...survey.units];
  if (units.length > 1 || (units[0] === "%" && survey.bare > 0)) {
    const mixture = someOf([...units, ...(survey.bare > 0 ? ["no sign"] : [])]);
    reading.warn(
      "mixed-units",
      `The numbers in ${quoted(name)} have ${mixture}, and were read as written. Check that they are in one unit.`,
    );
  } else if (units[0] === "%") reading.note(`${quoted(name)} is in percent, and was read as written: 5% is 5.`);
  if (survey.flagged > 0)
    reading.note(`In ${quoted(name)}, a flag or footnote mark was dropped from ${countOf(survey.flagged, "number")}.`);
  if (survey.scaled > 0)
    reading.note(`In ${quoted(name)}, K, M and B were read as thousands, millions and billions: 1.5K is 1500.`);
  return { type: "number", name, values };
}

function noticeNearTwins({ name, levels }: TextColumn, reading: Reading): void {
  const seen = new Map<string, string>();
  for (const level of levels.length <= 1000 ? levels : []) {
    const key = level.normalize("NFKC").toLowerCase().replace(/\.$/, "");
    const twin = seen.get(key);
    if (twin !== undefined) {
      return reading.warn(
        "similar-categories",
        `In ${quoted(name)}, ${quoted(twin)} and ${quoted(level)} count as different categories. ` +
          "If they are one, correct the file.",
      );
    }
    seen.set(key, level);
  }
}

function withoutMissing(column: TextColumn, missing: ReadonlySet<string>): TextColumn {
  // Among codes of two letters, NA is Namibia or North America.
  const codes = column.levels.length > 2 && column.levels.every((level) => /^[A-Z]{2}$/.test(level));
  const absent = column.levels.map((level) => missing.has(level) || (!codes && isMissingText(level)));
  if (!absent.includes(true)) return column;
  let kept = 0;
  const renumbered = absent.map((gone) => (gone ? -1 : kept++));
  return {
    ...column,
    levels: column.levels.filter((_, code) => !absent[code]),
    codes: column.codes.map((code) => (code < 0 ? -1 : renumbered[code])),
  };
}

function wordColumn(cells: NamedCells, survey: Survey | null, reading: Reading): Column {
  const { name, body } = cells;
  const column = withoutMissing(
    textColumn(name, body.length, (i) => textAt(cells, i)),
    cells.missing,
  );
  if (!survey) return column;
  if (column.levels.every((level) => TRUTH.test(level))) {
    const truths = column.levels.map((level) => Number(TRUTH.exec(level)?.[1] !== undefined));
    return { type: "number", name, values: Float64Array.from(column.codes, (code) => truths[code] ?? NaN) };
  }
  if (survey.numbers >= survey.words && !column.levels.every(parseWrittenDate)) {
    const { named } = strays(cells, (i) => parseWrittenNumber(textAt(cells, i))?.glued === "");
    reading.warn(
      "numbers-as-text",
      `The column ${quoted(name)} is mostly numbers, but was read as text because of ${named}. ` +
        `If such a mark means a missing value, list it in ${option("missing")}.`,
    );
  }
  noticeNearTwins(column, reading);
  return column;
}

/** Reads each column as numbers or as categories. */
export function typeColumns(all: readonly NamedCells[], reading: Reading): Column[] {
  const surveys = all.map((cells) => (reading.options.text?.includes(cells.name) ? null : surveyColumn(cells)));
  const numeric = all.flatMap((cells, i) => {
    const survey = surveys[i];
    return survey && isNumeric(cells, survey) ? [{ cells, survey }] : [];
  });
  const doubt = (i: number): { text: string; where: string } => {
    const { cells, survey } = numeric[i];
    return { text: textAt(cells, survey.doubtful), where: `(${quoted(cells.name)}, ${cells.place(survey.doubtful)})` };
  };
  const marks = decimalMarks(
    numeric.map(({ survey }) => survey),
    doubt,
    reading,
  );
  const numbers = new Map(
    numeric.map(({ cells, survey }, i) => [cells, numberColumn(cells, survey, marks[i], reading)]),
  );
  let texts = 0;
  return all.map((cells, i) => {
    const column = numbers.get(cells) ?? wordColumn(cells, surveys[i], reading);
    if (column.type === "text") refuseBeyond(DATA_LIMITS.texts, (texts += column.levels.length), "different texts");
    return column;
  });
}
