import type { Separator } from "../../../shared/data/read-choices";
import { quoted } from "../../../shared/wording";
import { isValue, kindOfText } from "../cells/cell-kind";
import { rowTexts } from "../cells/grid";
import type { Reading } from "../reading/reading";
import { scanSample } from "./scanner";

/** In order of preference. */
const CANDIDATES: readonly Separator[] = ["tab", "semicolon", "pipe", "comma", "space", "none"];
const DECLARED: Readonly<Record<string, Separator>> = { ",": "comma", ";": "semicolon", "\t": "tab", "|": "pipe" };

function sampleRows(bytes: Buffer, separator: Separator): string[][] {
  const grid = scanSample(bytes, separator);
  return Array.from({ length: grid.rows }, (_, row) => rowTexts(grid, row).slice(0, grid.written?.lengths[row]));
}

/** Whether a line of words has as many cells as most lines have. */
function hasHeader(rows: readonly string[][]): boolean {
  const lengths = rows.filter((cells) => cells.some(Boolean)).map((cells) => cells.length);
  const usual = lengths.sort((a, b) => a - b)[lengths.length >> 1];
  const isWords = (cells: readonly string[]): boolean =>
    cells.filter((cell) => kindOfText(cell) === "text").length > cells.length / 2 &&
    !cells.some((cell) => /\d[;|]|[;|]\d/.test(cell));
  return usual > 1 && rows.some((cells) => cells.length === usual && isWords(cells));
}

/** The right separator leaves cells that are numbers and dates. Any text has spaces, so they earn nothing by splitting. */
function score(bytes: Buffer, separator: Separator): number {
  const forSplitting = separator === "space" || separator === "none" ? 0 : separator === "tab" ? 0.6 : 0.25;
  const rows = sampleRows(bytes, separator);
  const earned = rows.reduce((total, cells) => {
    const filled = cells.filter(Boolean);
    // Quotation marks left inside a cell show that the line was split in the wrong places.
    if (filled.some((cell) => /"[ ,;]"/.test(cell))) return total;
    if (filled.length === 0 || (cells.length < 2 && separator !== "none")) return total;
    return total + forSplitting + filled.filter((cell) => isValue(kindOfText(cell))).length / filled.length;
  }, 0);
  return forSplitting > 0 && hasHeader(rows) ? 3 * earned : earned;
}

/** Lines such as 12,5 are two columns or one number. The header tells which. */
function splitOrWhole(bytes: Buffer, separator: "comma" | "space", reading: Reading): Separator {
  const split = sampleRows(bytes, separator);
  const lines = sampleRows(bytes, "none").map((cells) => cells[0]);
  const valued = split.flatMap((cells, row) => (cells.some((cell) => kindOfText(cell) === "number") ? [row] : []));
  const whole = valued.filter((row) => kindOfText(lines[row] ?? "") === "number");
  const example = whole.find((row) => split[row].length > 1);
  if (example === undefined || whole.length < 0.8 * valued.length) return separator;
  const header = split.slice(0, whole[0]).findLast((cells) => cells.some(Boolean));
  if (header) return header.length > 1 ? separator : "none";
  if (reading.options.decimal) return reading.options.decimal === "comma" ? "none" : separator;
  reading.ask({
    option: "separator",
    text: `The file has no header, and a line such as ${quoted(lines[example])} is ambiguous: it could be one number or several.`,
    choices: [
      { value: separator, meaning: `${split[example].length} columns` },
      { value: "none", meaning: "one number" },
    ],
  });
  return separator;
}

export function detectSeparator(bytes: Buffer, reading: Reading): Separator {
  const declared = /^"?sep=([,;\t|])/i.exec(bytes.toString("latin1", 0, 8));
  if (declared) return DECLARED[declared[1]];
  const scores = CANDIDATES.map((separator) => score(bytes, separator));
  const highest = Math.max(...scores);
  const best = highest === 0 ? "none" : CANDIDATES[scores.indexOf(highest)];
  return best === "comma" || best === "space" ? splitOrWhole(bytes, best, reading) : best;
}
