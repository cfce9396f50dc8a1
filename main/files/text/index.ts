import type { DecimalMark } from "../../../shared/data/read-choices";
import type { Grid } from "../cells/grid";
import type { Reading } from "../reading/reading";
import { cutByPosition } from "./aligned";
import { asUtf8 } from "./encoding";
import { scanText } from "./scanner";
import { detectSeparator } from "./separator";

const SHOWN = { lines: 40, characters: 300 };

/** Only the speed depends on this: a column that proves to have the other mark is read again from its text. */
function likelyMark(start: string): DecimalMark {
  const count = (pattern: RegExp): number => start.match(pattern)?.length ?? 0;
  return count(/\d,\d+(?![\d.,])/g) > count(/(?<![\d.])\d+\.\d+(?![\d.,])/g) ? "comma" : "point";
}

/** The cells of delimited or aligned text. */
export async function textGrid(file: Buffer, reading: Reading): Promise<Grid> {
  const { options, detected } = reading;
  reading.format = "text";
  const bytes = await asUtf8(file, reading);
  const start = bytes.toString("utf8", 0, 1 << 16);
  reading.lines = start.split(/\r\n?|\n/, SHOWN.lines).map((line) => line.slice(0, SHOWN.characters));
  const separator = (detected.separator = reading.use("separator") ?? detectSeparator(bytes, reading));
  const mark = options.decimal ?? likelyMark(start.slice(0, 1 << 14));
  const grid = scanText(bytes, { separator, mark });
  const tabbed = separator === "space" ? cutByPosition(bytes, grid, reading) : null;
  return tabbed ? scanText(tabbed, { separator: "tab", mark }) : grid;
}
