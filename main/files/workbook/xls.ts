import { InputError } from "../../../shared/input-error";
import { damaged, DATA_LIMITS, refuseBeyond } from "../reading/limits";
import { compoundStream } from "./compound-file";
import { numberStyle, setStyled, sharedString, type CellSink, type Sheet, type Workbook } from "./workbook";
import { recordsFrom, StringReader, type XlsRecord } from "./xls-records";
import { passwordProtected } from "../reading/zip";

const BOOK = {
  password: 0x2f,
  codePage: 0x42,
  dateSystem: 0x22,
  format: 0x41e,
  style: 0xe0,
  sheet: 0x85,
  strings: 0xfc,
};
const CELL = {
  number: 0x203,
  packed: 0x27e,
  packedRun: 0xbd,
  shared: 0xfd,
  text: 0x204,
  richText: 0xd6,
  truth: 0x205,
  formula: 0x06,
};
const CELL_TYPES = new Set(Object.values(CELL));
const FORMULA_TEXT = 0x207;
const [EXCEL_95, EXCEL_97] = [0x500, 0x600];

/** What the sheets of a workbook share. */
interface Globals {
  codePage: string | null;
  from1904: boolean;
  readonly strings: string[];
  /** Format codes by their number, and for each cell style the number of its format. */
  readonly formats: Map<number, string>;
  readonly styles: number[];
}

/** Reading past the end of a record means that the file is damaged. */
function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError ? damaged("workbook", "one of its records ends too soon") : error;
  }
}

const scratch = Buffer.alloc(8);

/** A number in 32 bits: a whole one or the top of a double, perhaps in hundredths. */
function unpackNumber(bits: number): number {
  scratch.writeInt32LE(bits & ~3, 4);
  const value = bits & 2 ? bits >> 2 : scratch.readDoubleLE(0);
  return bits & 1 ? value / 100 : value;
}

function readCells(records: Iterable<XlsRecord>, globals: Globals, sink: CellSink, rows: number): void {
  const styles = new Map<number, ReturnType<typeof numberStyle>>();
  let [row, column] = [0, 0];
  const setNumber = (style: number, value: number): void => {
    const format = globals.styles[style];
    const shown = styles.get(format) ?? numberStyle(globals.formats.get(format), format);
    styles.set(format, shown);
    setStyled(sink, row, column, value, shown, globals.from1904);
  };
  const setTruth = (value: number, isError: boolean): void =>
    sink.set(row, column, isError ? "#N/A" : value ? "TRUE" : "FALSE");
  for (const record of records) {
    const { type, data } = record;
    if (type === FORMULA_TEXT) sink.set(row, column, new StringReader(record, 0, globals.codePage).next(2));
    if (!CELL_TYPES.has(type)) continue;
    [row, column] = [data.readUInt16LE(0), data.readUInt16LE(2)];
    if (row >= rows) return;
    if (type === CELL.packed || type === CELL.packedRun) {
      for (let at = 4; at + 6 <= data.length; at += 6, column++)
        setNumber(data.readUInt16LE(at), unpackNumber(data.readInt32LE(at + 2)));
    } else if (type === CELL.shared) sink.set(row, column, sharedString(globals.strings, data.readUInt32LE(6)));
    else if (type === CELL.text || type === CELL.richText)
      sink.set(row, column, new StringReader(record, 6, globals.codePage).next(2));
    else if (type === CELL.truth) setTruth(data[6], data[7] === 1);
    // A formula's result is a double, unless its top bytes are all set; then its first byte tells what it is.
    else if (type === CELL.number || data.readUInt16LE(12) !== 0xffff)
      setNumber(data.readUInt16LE(4), data.readDoubleLE(6));
    else if (data[6] === 1 || data[6] === 2) setTruth(data[8], data[6] === 2);
  }
}

function workbookStream(bytes: Buffer): Buffer {
  const stream = bytes[0] === 9 ? bytes : compoundStream(bytes, /^(work)?book$/i);
  if (!stream && compoundStream(bytes, /^EncryptionInfo$/)) throw passwordProtected();
  if (!stream)
    throw new InputError(
      "It is an Office document, but not a workbook. Copy its table into a spreadsheet, or paste it.",
    );
  if (stream[1] === 8 && [EXCEL_95, EXCEL_97].includes(stream.readUInt16LE(4))) return stream;
  throw new InputError("It is a workbook of Excel 4 or earlier. Open it in a spreadsheet and save it as xlsx.");
}

function readSheets(stream: Buffer): Omit<Workbook, "format"> {
  const unicode = stream.readUInt16LE(4) === EXCEL_97;
  const globals: Globals = {
    codePage: unicode ? null : "windows-1252",
    from1904: false,
    strings: [],
    formats: new Map(),
    styles: [],
  };
  const sheets: Sheet[] = [];
  for (const record of recordsFrom(stream, 0)) {
    const { type, data } = record;
    const textFrom = (at: number): StringReader => new StringReader(record, at, globals.codePage);
    if (type === BOOK.password) throw passwordProtected();
    if (type === BOOK.codePage && !unicode && /^125[0-8]$/.test(String(data.readUInt16LE(0))))
      globals.codePage = `windows-${data.readUInt16LE(0)}`;
    else if (type === BOOK.dateSystem) globals.from1904 = data[0] === 1;
    else if (type === BOOK.format) globals.formats.set(data.readUInt16LE(0), textFrom(2).next(unicode ? 2 : 1));
    else if (type === BOOK.style) globals.styles.push(data.readUInt16LE(2));
    else if (type === BOOK.strings && unicode) {
      const [reader, count] = [textFrom(8), data.readUInt32LE(4)];
      refuseBeyond(DATA_LIMITS.texts, globals.strings.length + count, "different texts");
      for (let i = 0; i < count; i++) globals.strings.push(reader.next(2));
    } else if (type === BOOK.sheet && data[5] === 0) {
      const read: Sheet["read"] = (sink, rows) =>
        Promise.resolve(guarded(() => readCells(recordsFrom(stream, data.readUInt32LE(0)), globals, sink, rows)));
      refuseBeyond(
        DATA_LIMITS.sheets,
        sheets.push({ name: textFrom(6).next(1), hidden: data[4] !== 0, read }),
        "sheets",
      );
    }
  }
  return { sheets, from1904: globals.from1904 };
}

/** The binary workbook of Excel 5 to 2003. */
export function openXls(bytes: Buffer): Workbook {
  return { format: "xls", ...guarded(() => readSheets(workbookStream(bytes))) };
}
