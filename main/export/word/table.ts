import {
  AlignmentType,
  BorderStyle,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  VerticalAlignTable,
  WidthType,
} from "docx";
import type { FormattedCell } from "../../../shared/report/format";
import { fitTable, isShort, spread, type FittedTable, type TablePart } from "../../../shared/report/table-fit";
import type { ReportTable } from "../../../shared/report/tree";
import { measure } from "../fonts";

export const GREY = "555B66";
const FONT_SIZES = [9.5, 8.5, 7.5];

/** Word measures in twentieths of a point. */
export const twips = (points: number): number => Math.round(20 * points);

const rule = (points: number) => ({ style: BorderStyle.SINGLE, size: 8 * points, color: "000000" }) as const;

function ruled(part: TablePart, { fontSize, padding }: FittedTable, width: number, whole: boolean): Table {
  const { columns, rows } = part;
  const places = spread(part, padding, width);
  const widths = places.map((place) => twips(place.width + 2 * padding));
  const head = columns.map(({ label }): FormattedCell => ({ text: label, style: "strong" }));
  const cell = ({ text, below, style }: FormattedCell, at: number, row: number): TableCell => {
    const size = 2 * fontSize;
    const muted = style === "muted";
    const children = [
      new TextRun({ text, size, bold: style === "strong", italics: muted, color: muted ? GREY : undefined }),
    ];
    if (below) children.push(new TextRun({ text: below, size, color: GREY, break: 1 }));
    const alignment = columns[at].numeric ? AlignmentType.RIGHT : AlignmentType.LEFT;
    const keepNext = whole || row < 2;
    return new TableCell({
      children: [
        new Paragraph({
          style: "TableText",
          children,
          alignment,
          keepNext,
          indent: { left: twips(places[at].indent) },
        }),
      ],
      width: { size: widths[at], type: WidthType.DXA },
      verticalAlign: row === 0 ? VerticalAlignTable.BOTTOM : VerticalAlignTable.TOP,
      borders: row === 0 ? { top: rule(1), bottom: rule(0.5) } : row === rows.length ? { bottom: rule(1) } : undefined,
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
  const fitted = fitTable(table, width, FONT_SIZES, (text, bold) => 1.13 * measure(text, bold));
  return fitted.parts.map((part) => ruled(part, fitted, width, isShort(table)));
}
