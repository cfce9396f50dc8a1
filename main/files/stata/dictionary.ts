import { InputError } from "../../../shared/input-error";
import { refuseLargeTable } from "../reading/limits";
import type { Cursor } from "../reading/cursor";

export type Storage = "byte" | "int" | "long" | "float" | "double" | "str" | "strL";

export interface Variable {
  readonly name: string;
  readonly label: string;
  readonly storage: Storage;
  /** Bytes in each row. */
  readonly size: number;
  readonly format: string;
  /** The name of its set of value labels. */
  readonly labelSet: string;
}

/** Everything that a .dta file says before its rows. */
export interface Dictionary {
  readonly release: number;
  readonly rows: number;
  readonly variables: readonly Variable[];
  /** The variable that `tsset` declared as time. */
  readonly timeVariable?: string;
}

const NUMERIC = [
  ["byte", 1],
  ["int", 2],
  ["long", 4],
  ["float", 4],
  ["double", 8],
] as const;

/** The bytes that a name takes. */
export const nameSize = (release: number): number => (release >= 118 ? 129 : 33);

function storageOf(cursor: Cursor, code: number, tagged: boolean): Pick<Variable, "storage" | "size"> {
  const numeric = NUMERIC[tagged ? 65_530 - code : code - 251];
  if (numeric) return { storage: numeric[0], size: numeric[1] };
  if (code === 32_768) return { storage: "strL", size: 8 };
  if (code >= 1 && code <= 2045) return { storage: "str", size: code };
  throw cursor.damaged("a variable has an unknown type");
}

function unsupported(release: number): InputError {
  return new InputError(
    `It is a Stata file of format ${release}, and formats 113 to 119 can be read. ` +
      "Save it from Stata with saveold, or as CSV.",
  );
}

function readHeader(cursor: Cursor): { release: number; count: number; rows: number } {
  if (!cursor.takes("<stata_dta><header><release>")) {
    const release = cursor.integer(1);
    if (release < 113 || release > 115) throw unsupported(release);
    cursor.littleEndian = cursor.integer(1) === 2;
    cursor.skip(2);
    const header = { release, count: cursor.integer(2), rows: cursor.integer(4) };
    cursor.skip(81 + 18);
    return header;
  }
  const release = Number(cursor.text(3));
  if (!Number.isInteger(release)) throw cursor.damaged("it does not state its format");
  if (release < 117 || release > 119) throw unsupported(release);
  cursor.expect("</release><byteorder>");
  cursor.littleEndian = cursor.text(3) === "LSF";
  cursor.expect("</byteorder><K>");
  const count = cursor.integer(release === 119 ? 4 : 2);
  cursor.expect("</K><N>");
  const rows = cursor.integer(release === 117 ? 4 : 8);
  cursor.expect("</N><label>");
  cursor.skip(cursor.integer(release === 117 ? 1 : 2));
  cursor.expect("</label><timestamp>");
  cursor.skip(cursor.integer(1));
  cursor.expect("</timestamp></header><map>");
  cursor.skip(14 * 8);
  cursor.expect("</map>");
  return { release, count, rows };
}

/** Passes over the characteristics, and gives the time variable if one of them names it. */
function readCharacteristics(cursor: Cursor, release: number): string | undefined {
  const size = nameSize(release);
  let timeVariable: string | undefined;
  const readOne = (): void => {
    const length = cursor.integer(4);
    const start = cursor.skip(length);
    if (length > 2 * size && /^(_TStvar|tis)$/.test(cursor.textAt(start + size, size))) {
      timeVariable = cursor.textAt(start + 2 * size, Math.min(size, length - 2 * size));
    }
  };
  if (release < 117) {
    while (cursor.integer(1) !== 0) readOne();
    cursor.skip(4);
    return timeVariable;
  }
  cursor.expect("<characteristics>");
  while (cursor.takes("<ch>")) {
    readOne();
    cursor.expect("</ch>");
  }
  cursor.expect("</characteristics>");
  return timeVariable;
}

export function readDictionary(cursor: Cursor): Dictionary {
  const { release, count, rows } = readHeader(cursor);
  if (count === 0 || rows === 0) throw new InputError("It has no observations. Check that it is the right file.");
  refuseLargeTable(rows, count);
  const tagged = release >= 117;
  const list = <T>(tag: string, read: () => T, length = count): T[] => {
    if (tagged) cursor.expect(`<${tag}>`);
    const items = Array.from({ length }, read);
    if (tagged) cursor.expect(`</${tag}>`);
    return items;
  };
  const types = list("variable_types", () => storageOf(cursor, cursor.integer(tagged ? 2 : 1), tagged));
  const names = list("varnames", () => cursor.text(nameSize(release)));
  list("sortlist", () => cursor.skip(release === 119 ? 4 : 2), count + 1);
  const formats = list("formats", () => cursor.text(release === 113 ? 12 : release >= 118 ? 57 : 49));
  const labelSets = list("value_label_names", () => cursor.text(nameSize(release)));
  const labels = list("variable_labels", () => cursor.text(release >= 118 ? 321 : 81));
  const variables = types.map((type, i) => ({
    ...type,
    name: names[i],
    label: labels[i],
    format: formats[i],
    labelSet: labelSets[i],
  }));
  return { release, rows, variables, timeVariable: readCharacteristics(cursor, release) };
}
