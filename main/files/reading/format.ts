import { InputError } from "../../../shared/input-error";
import { isMatFile } from "../../../shared/mat-file/index";

/** A zip archive is an xlsx or ODS workbook, or holds data files; its contents say which. */
export type Container = "zip" | "xls" | "stata" | "gretl" | "spss" | "r" | "matlab" | "text";

const SAVE_AS_CSV = "Save it as CSV from the program that made it.";

/** Files that are mistaken for data that can be read here, by how they begin. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, "a PDF document. Copy its table into a spreadsheet, or paste it."],
  [/^.{40}ASCII SPSS PORT FILE/s, "a portable SPSS file. Save it as .sav."],
  [/^(HEADER RECORD\*{7}|\0{12}\xc2\xea\x81)/, `a SAS file. ${SAVE_AS_CSV}`],
  [
    /^(RDA[23]\r?\n)?A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n/,
    "an R file in ASCII. Save it from R again, without ascii = TRUE.",
  ],
  [/^(PAR1[^ -~]|ARROW1\0)/, `a Parquet or Arrow file. ${SAVE_AS_CSV}`],
  [/^(New MicroTSP Workfile|EViews File)/, `an EViews workfile. ${SAVE_AS_CSV}`],
  [/^gretl-purebin/, "a binary gretl file. Save it from gretl as .gdt."],
  [/^(7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd)/, "a compressed archive. Unpack it and open the file inside."],
  [/^(\xef\xbb\xbf)?\s*(\{\s*"|\[\s*[[{])/, "JSON, not a table. Download the data as CSV or as a workbook."],
  [
    /^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table|head|meta)\b/i,
    "a web page or XML document. If a spreadsheet opens it, save it from there as xlsx or CSV.",
  ],
];

const PROMISED: Readonly<Record<string, string>> = {
  xlsx: "an Excel workbook",
  ods: "an OpenDocument workbook",
  dta: "a Stata file",
  gdt: "a gretl file",
  sav: "an SPSS file",
  rds: "an R file",
  rda: "an R file",
  rdata: "an R file",
};

/** Goes by the contents, since downloads often have the wrong extension. */
export function containerOf(bytes: Buffer, name: string): Container {
  if (bytes.length === 0) throw new InputError("It is empty. Save or download it again.");
  const start = bytes.toString("latin1", 0, 2000);
  if (start.startsWith("PK\x03\x04")) return "zip";
  if (
    start.startsWith("\xd0\xcf\x11\xe0") ||
    (bytes[0] === 9 && bytes[1] <= 8 && bytes[3] === 0 && /\.xls$/i.test(name))
  ) {
    return "xls";
  }
  const oldStata = bytes[0] >= 102 && bytes[0] <= 115 && (bytes[1] === 1 || bytes[1] === 2) && bytes[2] === 1;
  if (oldStata || start.startsWith("<stata_dta>")) return "stata";
  if (/<(!DOCTYPE )?gretldata\b/.test(start.replaceAll("\0", ""))) return "gretl";
  if (/^\$FL[23]/.test(start)) return "spss";
  if (/^(RD[XB][23]\n)?(X\n\0\0\0[^\0]|B\n[^\0]\0\0\0)/.test(start)) return "r";
  if (isMatFile(bytes)) return "matlab";
  const foreign = FOREIGN.find(([signature]) => signature.test(start));
  if (foreign) throw new InputError(`It is ${foreign[1]}`);
  const extension = /\.(xlsx|ods|dta|gdt|sav|rds|rda|rdata)$/i.exec(name)?.[1].toLowerCase();
  if (!extension) return "text";
  throw new InputError(
    `It is named as ${PROMISED[extension]}, but is not one. ` +
      "Save or download it again; if it is text, rename it to .csv.",
  );
}
