import { InputError } from "../../../shared/input-error";
import { countOf } from "../../../shared/wording";
import { isDateName } from "../dates/date-names";
import { option, someOf, type Reading } from "../reading/reading";
import { placeOf, rowTexts, type Grid, type WrittenCells } from "./grid";
import type { Layout } from "./layout";

/** The header's cells, moved over their columns where R's row names or a comment sign have put them out of step. */
function headerCells(grid: Grid, written: WrittenCells, header: number, body: Int32Array): string[] {
  const names = rowTexts(grid, header).slice(0, written.lengths[header]);
  if (names[0] === "#" && written.separator === "space" && names.length > written.lengths[body[0]])
    return names.slice(1);
  names[0] = names[0].replace(/^# (?=\S)/, "");
  const oneMore =
    body.every((row) => written.lengths[row] === names.length + 1) &&
    body.some((row) => grid.text(row, names.length) !== "");
  // With commas, one cell more is as likely a decimal comma; R quotes its row names.
  const unnamedKey = written.separator !== "comma" && !isDateName(names[0]);
  const quotedKey = written.opensWithQuote(body[0]) && written.opensWithQuote(header);
  return oneMore && (unnamedKey || quotedKey) ? ["", ...names] : names;
}

function usualLength({ lengths }: WrittenCells, body: Int32Array): number {
  const sample = body.slice(0, 999).map((row) => lengths[row]);
  return sample.sort()[sample.length >> 1];
}

/**
 * Holds each line against the header. One with cells to spare is refused, since a separator inside a value has moved the
 * rest; one that is short is filled with missing values.
 */
export function squareRows(
  grid: Grid,
  { header, body }: Layout,
  reading: Reading,
): { names: string[]; body: Int32Array } {
  const { written } = grid;
  if (!written) return { names: header === null ? grid.numbers.map(() => "") : rowTexts(grid, header), body };
  const names =
    header === null ? Array<string>(usualLength(written, body)).fill("") : headerCells(grid, written, header, body);
  const needed = header === null ? names.length : names.findLastIndex(Boolean) + 1;
  const short: number[] = [];
  for (let i = 0; i < body.length; i++) {
    const row = body[i];
    const length = written.lengths[row];
    if (length < needed) short.push(row);
    // Where every line ends in a separator, the spare cell of a long line falls under the header's empty last one.
    if (
      length <= names.length ||
      rowTexts(grid, row)
        .slice(needed)
        .every((text) => text === "")
    )
      continue;
    throw new InputError(
      `Line ${grid.line(row)} has ${countOf(length, "cell")}, ` +
        `but ${header === null ? "the others have" : "the header has"} ${names.length}. ` +
        "Put quotation marks around a value that has the separator in it, " +
        `or correct ${option("separator")} or ${option("headerRow")}.`,
    );
  }
  if (short.length === 1 && short[0] === grid.rows - 1 && !written.endsInLineBreak && body.length > 1) {
    reading.warn(
      "cut-off",
      `The file ends in the middle of ${placeOf(grid, short[0])}, which was left out. ` +
        "If it is cut off, download it again.",
    );
    return { names, body: body.subarray(0, -1) };
  }
  if (short.length > 0) {
    const lines = someOf(
      short.slice(0, 3).map((row) => placeOf(grid, row)),
      short.length,
    );
    reading.warn(
      "short-rows",
      `There are too few cells on ${lines}. ` +
        "The last columns were taken as missing there; check that no value has moved.",
    );
  }
  return { names, body };
}
