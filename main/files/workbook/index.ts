// These readers are our own so that every size is checked before memory is taken: SheetJS took 4 GB on a damaged xls file.
import { InputError } from "../../../shared/input-error";
import { quoted, suggestion } from "../../../shared/wording";
import { GridBuilder, type Grid } from "../cells/grid";
import { damaged, DATA_LIMITS, refuseBeyond } from "../reading/limits";
import type { Reading } from "../reading/reading";
import { likeliestSheet } from "./likeliest-sheet";
import { ODS_ROOT, openOds } from "./ods";
import type { Sheet, Workbook } from "./workbook";
import { openXls } from "./xls";
import { openXlsx, XLSX_ROOT } from "./xlsx";
import { Archive } from "../reading/zip";

export { zippedFile } from "./zipped-file";

function openZipped(bytes: Buffer): Promise<Workbook> {
  const archive = new Archive(bytes);
  if (archive.has(XLSX_ROOT)) return openXlsx(archive);
  if (archive.has(ODS_ROOT)) return openOds(archive);
  if (archive.has("xl/workbook.bin")) throw new InputError("It is a binary Excel workbook (xlsb). Save it as xlsx.");
  if (archive.has("data.bin")) throw new InputError("It is a binary gretl file. Save it from gretl as .gdt.");
  throw new InputError(
    "It is a zip archive or a document, but no workbook. Unpack it, or copy its table and paste it.",
  );
}

function sheetNamed(sheets: readonly Sheet[], name: string): Sheet {
  const found = sheets.find((sheet) => sheet.name === name);
  if (found) return found;
  throw new InputError(
    `It has no sheet ${quoted(name)}. ${suggestion(
      name,
      sheets.map((sheet) => sheet.name),
    )}`,
  );
}

/** The cells of one sheet of an xlsx, xls or ODS workbook. */
export async function workbookGrid(bytes: Buffer, container: "zip" | "xls", reading: Reading): Promise<Grid> {
  const { format, sheets, from1904 } = container === "xls" ? openXls(bytes) : await openZipped(bytes);
  if (sheets.length === 0) throw damaged("workbook", "it has no sheets");
  refuseBeyond(DATA_LIMITS.sheets, sheets.length, "sheets");
  reading.format = format;
  reading.from1904 = from1904;
  reading.sheets = sheets.map(({ name }) => name);
  const wanted = reading.use("sheet");
  const sheet = wanted === undefined ? await likeliestSheet(sheets, reading) : sheetNamed(sheets, wanted);
  reading.detected.sheet = sheet.name;

  const cells = new GridBuilder();
  const noticed = new Map<string, number>();
  await sheet.read(
    { set: cells.set.bind(cells), notice: (kind, row) => void noticed.set(kind, noticed.get(kind) ?? row + 1) },
    Infinity,
  );
  if (noticed.has("percent"))
    reading.note("Cells that the sheet shows as percentages were read as it stores them: 5% is 0.05.");
  if (noticed.has("duration")) reading.note("Durations were read in days, as the sheet stores them: 36:00 is 1.5.");
  if (noticed.has("uncalculated")) {
    reading.warn(
      "uncalculated-formula",
      `A formula in row ${noticed.get("uncalculated")} was saved without its result, and was taken as missing. ` +
        "Open the workbook in a spreadsheet and save it again.",
    );
  }
  return cells.finish();
}
