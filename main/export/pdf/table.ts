import type { Content, ContentTable, TableCell } from "pdfmake/interfaces";
import type { AlignedCell } from "../../../shared/report/alignment";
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
import { GREY, lettered } from "./printer";

const FONT_SIZES = [9, 8, 7];

function cell({ text, below, style, pad, padBelow }: AlignedCell, numeric: boolean, fontSize: number): TableCell {
  const alignment = numeric ? "right" : "left";
  const value: Content = {
    text: lettered(text),
    bold: style === "strong",
    italics: style === "muted",
    alignment,
    color: style === "muted" ? GREY : undefined,
    margin: [0, 0, fontSize * pad, 0],
  };
  if (!below) return value;
  return { stack: [value, { text: lettered(below), alignment, margin: [0, 0, fontSize * padBelow, 1] }] };
}

/** Gives the lines of a part from `first` to `end` as a table of their own. Line 0 is the heading. */
function slicer(
  table: ReportTable,
  part: TablePart,
  { fontSize, padding }: FittedTable,
  width: number,
): (first: number, end: number) => ContentTable {
  const { columns, rows } = part;
  const head = columns.map(({ label, numeric }): TableCell => ({
    text: lettered(label),
    bold: true,
    alignment: numeric ? "right" : "left",
    verticalAlignment: "bottom",
  }));
  const lines = [head, ...rows.map((row) => row.map((content, at) => cell(content, columns[at].numeric, fontSize)))];
  const places = spread(part, padding, width);
  const ruleAbove = (line: number): number =>
    line === 0 || line === lines.length ? 0.8 : line === 1 || opensSummary(table, line - 1) ? 0.4 : 0;
  return (first, end) => ({
    table: { widths: places.map((place) => place.width - place.indent), body: lines.slice(first, end) },
    fontSize,
    lineHeight: 1.05,
    layout: {
      // A rule between two slices belongs to the upper one.
      hLineWidth: (line) => (line === 0 && first > 0 ? 0 : ruleAbove(first + line)),
      vLineWidth: () => 0,
      paddingLeft: (at) => padding + places[at].indent,
      paddingRight: () => padding,
      paddingTop: (line) => (ruleAbove(first + line) > 0 ? 4 : 1.7),
      paddingBottom: (line) => (ruleAbove(first + line + 1) > 0 ? 3 : 1.3),
    },
  });
}

const none = (): number => 0;

/** pdfmake keeps only a row together, so each run of lines that must share a page is one row of an outer table. */
function overPages(table: ReportTable, slice: (first: number, end: number) => Content, notes: Content): Content {
  const starts = [0, 1, ...table.rows.flatMap((_, row) => (mayBreakAfter(table, row) ? [row + 2] : []))];
  const body = starts.map((first, at) => [
    at + 1 < starts.length ? slice(first, starts[at + 1]) : { stack: [slice(first, table.rows.length + 1), notes] },
  ]);
  return {
    table: { headerRows: 1, keepWithHeaderRows: 1, dontBreakRows: true, widths: ["*"], body },
    layout: {
      hLineWidth: none,
      vLineWidth: none,
      paddingLeft: none,
      paddingRight: none,
      paddingTop: none,
      paddingBottom: none,
    },
  };
}

/** A table ruled as in a journal, in as many parts as it needs to fit `width`, each with what goes under it. */
export function tableParts(table: ReportTable, width: number, notes: (isLast: boolean) => Content): Content[] {
  const fitted = fitTable(table, width, FONT_SIZES, measure);
  return fitted.parts.map((part, at, { length }) => {
    const slice = slicer(table, part, fitted, width);
    const under = notes(at === length - 1);
    return isShort(table) ? { stack: [slice(0, table.rows.length + 1), under] } : overPages(table, slice, under);
  });
}
