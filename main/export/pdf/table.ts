import type { Content, ContentTable, TableCell } from "pdfmake/interfaces";
import type { FormattedCell } from "../../../shared/report/format";
import { fitTable, spread, type FittedTable, type TablePart } from "../../../shared/report/table-fit";
import type { ReportTable } from "../../../shared/report/tree";
import { measure } from "../fonts";
import { GREY, lettered } from "./printer";

const FONT_SIZES = [9, 8, 7];

function cell({ text, below, style }: FormattedCell, numeric: boolean, fontSize: number): TableCell {
  const alignment = numeric ? "right" : "left";
  const color = style === "muted" ? GREY : undefined;
  const value = {
    text: lettered(text),
    bold: style === "strong",
    italics: style === "muted",
    alignment,
    color,
  } as const;
  if (!below) return value;
  // The bracket hangs in the padding, so that the digits stay under those of the estimate.
  const hang = -fontSize * measure(")", false);
  return { stack: [value, { text: lettered(below), alignment, color: GREY, margin: [0, 0, hang, 1] }] };
}

function ruled(part: TablePart, { fontSize, padding }: FittedTable, width: number): ContentTable {
  const { columns, rows } = part;
  const head = columns.map(({ label, numeric }): TableCell => ({
    text: lettered(label),
    bold: true,
    alignment: numeric ? "right" : "left",
    verticalAlignment: "bottom",
  }));
  const body = [head, ...rows.map((row) => row.map((content, at) => cell(content, columns[at].numeric, fontSize)))];
  const places = spread(part, padding, width);
  const widths = places.map((place) => place.width - place.indent);
  return {
    table: { headerRows: 1, keepWithHeaderRows: Math.min(2, rows.length), dontBreakRows: true, widths, body },
    fontSize,
    lineHeight: 1.05,
    layout: {
      hLineWidth: (line) => (line === 0 || line === body.length ? 0.8 : line === 1 ? 0.4 : 0),
      vLineWidth: () => 0,
      paddingLeft: (at) => padding + places[at].indent,
      paddingRight: () => padding,
      paddingTop: (row) => (row <= 1 ? 4 : 1.7),
      paddingBottom: (row) => (row === 0 || row === rows.length ? 3 : 1.3),
    },
  };
}

/** A table ruled as in a journal, in as many parts as it needs to fit `width`. */
export function tableParts(table: ReportTable, width: number): Content[] {
  const fitted = fitTable(table, width, FONT_SIZES, measure);
  return fitted.parts.map((part) => ruled(part, fitted, width));
}
