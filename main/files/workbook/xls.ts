import { read, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { MEGABYTE } from "../disk";
import { damaged, DATA_LIMITS, refuseBeyond } from "../reading/limits";
import { numberStyle, setStyled, type CellSink, type Workbook } from "./workbook";
import { passwordProtected } from "./zip";

function parse(bytes: Buffer): WorkBook {
  try {
    return read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false });
  } catch (error) {
    throw /password|encrypt/i.test(String(error))
      ? passwordProtected()
      : damaged("workbook", "its sheets cannot be found");
  }
}

function readSheet(sheet: WorkSheet | undefined, from1904: boolean, sink: CellSink, rows: number): void {
  sheet?.["!data"]?.slice(0, rows).forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      if (cell?.t === "e") sink.set(row, column, "#N/A");
      else if (typeof cell?.v === "string") sink.set(row, column, cell.v);
      else if (typeof cell?.v === "boolean") sink.set(row, column, cell.v ? "TRUE" : "FALSE");
      else if (typeof cell?.v === "number")
        setStyled(sink, row, column, cell.v, numberStyle(String(cell.z ?? "")), from1904);
    }),
  );
}

/** The binary workbook of Excel 2003 and earlier. */
export function openXls(bytes: Buffer): Workbook {
  refuseBeyond(DATA_LIMITS.xlsBytes / MEGABYTE, bytes.length / MEGABYTE, "MB for an xls workbook");
  const { SheetNames, Sheets, Workbook: details } = parse(bytes);
  const from1904 = Boolean(details?.WBProps?.date1904);
  return {
    format: "xls",
    sheets: SheetNames.map((name, position) => ({
      name,
      hidden: Boolean(details?.Sheets?.[position]?.Hidden),
      read: (sink, rows) => Promise.resolve(readSheet(Sheets[name], from1904, sink, rows)),
    })),
  };
}
