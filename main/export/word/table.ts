import {
  AlignmentType,
  BorderStyle,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  type TextRun,
  VerticalAlignTable,
  WidthType,
} from "docx";
import { TIMES, type AlignedCell } from "../../../shared/report/alignment";
import {
  fitTable,
  isShort,
  mayBreakAfter,
  opensSummary,
  spread,
  type FittedTable,
  type TablePart,
} from "../../../shared/report/table-fit";
import type { ReportTable } from "../../../shared/report/tree";
import { measure } from "../fonts";
import { runs } from "./text";

export const GREY = "555B66";
const FONT_SIZES = [9.5, 8.5, 7.5];

/** Word measures in twentieths of a point. */
export const twips = (points: number): number => Math.round(20 * points);

const rule = (points: number) => ({ style: BorderStyle.SINGLE, size: 8 * points, color: "000000" }) as const;

function ruled(table: ReportTable, part: TablePart, { fontSize, padding }: FittedTable, width: number): Table {
  const { columns, rows } = part;
  const places = spread(part, padding, width);
  const widths = places.map((place) => twips(place.width + 2 * padding));
  const head = columns.map(({ label }): AlignedCell => ({ text: label, style: "strong", pad: 0, padBelow: 0 }));
  const whole = isShort(table);
  const cell = ({ text, below, style, pad, padBelow }: AlignedCell, at: number, row: number): TableCell => {
    const size = 2 * fontSize;
    const muted = style === "muted";
    const line = (children: TextRun[], ems: number): Paragraph =>
      new Paragraph({
        style: "TableText",
        children,
        alignment: columns[at].numeric ? AlignmentType.RIGHT : AlignmentType.LEFT,
        keepNext: whole || !mayBreakAfter(table, row - 1),
        indent: { left: twips(places[at].indent), right: twips(ems * fontSize) },
      });
    const value = runs(text, {
      size,
      bold: style === "strong",
      italics: muted,
      color: muted ? GREY : undefined,
    });
    return new TableCell({
      children: [line(value, pad), ...(below ? [line(runs(below, { size }), padBelow)] : [])],
      width: { size: widths[at], type: WidthType.DXA },
      verticalAlign: row === 0 ? VerticalAlignTable.BOTTOM : VerticalAlignTable.TOP,
      borders: {
        top: row === 0 ? rule(1) : undefined,
        bottom: row === rows.length ? rule(1) : row === 0 || opensSummary(table, row) ? rule(0.5) : undefined,
      },
    });
  };
  return new Table({
    layout: TableLayoutType.FIXED,
    width: { size: widths.reduce((sum, one) => sum + one), type: WidthType.DXA },
    columnWidths: widths,
    borders: TableBorders.NONE,
    margins: { left: twips(padding), right: twips(padding) },
    rows: [head, ...rows].map((cells, row) => {
      const children = cells.map((content, at) => cell(content, at, row));
      return new TableRow({ children, tableHeader: row === 0 || undefined, cantSplit: true });
    }),
  });
}

/** A table ruled as in a journal, in as many parts as it needs to fit `width` points. */
export function tableParts(table: ReportTable, width: number): Table[] {
  // Room for the widest font that a reader without Times New Roman is likely to get in its place.
  const fitted = fitTable(table, width, FONT_SIZES, (text, bold) => 1.13 * measure(text, bold), TIMES);
  return fitted.parts.map((part) => ruled(table, part, fitted, width));
}
