import { numberMeasure, type AlignedCell } from "./alignment";
import { latexText } from "./latex-text";
import { flatText } from "./scripts";
import { fitTable, mayBreakAfter, opensSummary, type FittedColumn, type TablePart } from "./table-fit";
import type { ReportTable } from "./tree";

/** The line, in points, that tables are fitted to: that of an article with margins of an inch. */
const LINE = 450;
const SIZES = new Map([
  [10, "\\small"],
  [9, "\\footnotesize"],
  [8, "\\scriptsize"],
]);
/** A table with more lines runs over pages. */
const MOST_LINES = 44;

export const TABLE_PACKAGES = "booktabs,longtable,array,amssymb";

/** The comment at the head of a fragment. Only a few letters, such as ą and þ, need the T1 fonts. */
export const needs = (packages: string): string => `% Needs \\usepackage{${packages}} \\usepackage[T1]{fontenc}`;

/** The widths in ems of Computer Modern's kinds of character, rounded up. The rest are capitals and signs. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijlf.,:;'![\] -]/, 0.32],
  [/[rstI()]/, 0.4],
  [/[\dacegozv]/, 0.51],
  [/[mwMW%&]/, 0.9],
  [/\p{Ll}/u, 0.58],
];

function measure(text: string, bold: boolean): number {
  const widths = [...flatText(text)].map((character) => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.79);
  return widths.reduce((sum, width) => sum + width, 0) * (bold ? 1.15 : 1.03);
}

const measureNumber = numberMeasure(0.5, { ".": 0.278, ")": 0.389, "%": 0.833 }, 0.575);

function columnType({ numeric, wraps, width }: FittedColumn): string {
  if (!wraps) return numeric ? "r" : "l";
  return `>{\\ragged${numeric ? "left" : "right"}\\arraybackslash}p{${(width / LINE).toFixed(3)}\\linewidth}`;
}

/** A heading that is broken into lines stands on the rule, like those that are not. */
function heading({ label, numeric, wraps, width }: FittedColumn): string {
  if (!wraps) return latexText(label);
  const box = `\\parbox[b]{${(width / LINE).toFixed(3)}\\linewidth}`;
  return `\\multicolumn{1}{l}{${box}{\\ragged${numeric ? "left" : "right"} ${breakable(label)}\\strut}}`;
}

/** Lets a very long name be broken anywhere. */
const breakable = (text: string): string =>
  text
    .split(/(?<!\S)([^\s\u2060]{20,})(?!\S)/)
    .map((piece, at) =>
      at % 2 ? (piece.match(/(\P{M}\p{M}*){1,4}/gu) ?? []).map(latexText).join("\\hspace{0pt}") : latexText(piece),
    )
    .join("");

const room = (ems: number): string => (ems > 0 ? `\\kern${ems}em` : "");

function cellText({ text, style, pad }: AlignedCell, { wraps }: FittedColumn): string {
  // Stars after a number need no braces, and are easier to edit without.
  const [, value, stars] = /^(.*\d)(\*+)$/.exec(text) ?? ["", text, ""];
  const written = (wraps ? breakable(value) : latexText(value)) + stars;
  return (style ? `\\text${style === "strong" ? "bf" : "it"}{${written}}` : written) + room(pad);
}

/** A star after the end of a line forbids a page break there. */
function bodyLines({ columns, rows }: TablePart, table: ReportTable): string[] {
  return rows.flatMap((row, place) => {
    const rule = opensSummary(table, place) ? ["\\midrule"] : [];
    const end = mayBreakAfter(table, place) ? "\\\\" : "\\\\*";
    const values = row.map((cell, at) => cellText(cell, columns[at])).join(" & ");
    if (row.every(({ below }) => !below)) return [...rule, `${values} ${end}`];
    const errors = row.map(({ below = "", padBelow }) => latexText(below) + room(padBelow)).join(" & ");
    return [...rule, `${values} \\\\*`, `${errors} ${end}[2pt]`];
  });
}

/** A table in the style of booktabs: a float, or a longtable if it is long. A wide one is set in parts. */
export function tableLatex(table: ReportTable, label: string): string {
  const { fontSize, padding, parts } = fitTable(table, LINE, [...SIZES.keys()], measure, measureNumber);
  const setUp = `${SIZES.get(fontSize)}\\setlength{\\tabcolsep}{${padding.toFixed(1)}pt}`;
  const caption = `\\caption{${latexText(table.title)}}\\label{tab:${label.replace(/[^\w-]/g, "-")}}`;
  const notes = (table.notes ?? []).map(latexText).join(" ");
  const noteLines = notes ? [`{\\footnotesize\\raggedright\\noindent ${notes}\\par}`] : [];
  const pieces = parts.map((part) => ({
    types: part.columns.map(columnType).join(""),
    head: ["\\toprule", `${part.columns.map(heading).join(" & ")} \\\\`, "\\midrule"],
    body: bodyLines(part, table),
  }));
  const wrapped = parts.some(({ columns }) => columns.some(({ wraps, numeric }) => wraps && !numeric));
  if (pieces.reduce((lines, { body }) => lines + 3 + body.length * (wrapped ? 2 : 1), 0) <= MOST_LINES) {
    const tabulars = pieces.flatMap(({ types, head, body }) => [
      `\\begin{tabular}{${types}}`,
      ...head,
      ...body.map((line) => line.replace(/\\\\\*(?=(\[2pt\])?$)/, "\\\\")),
      "\\bottomrule",
      "\\end{tabular}\\par\\medskip",
    ]);
    return ["\\begin{table}", "\\centering", caption, setUp, ...tabulars, ...noteLines, "\\end{table}", ""].join("\n");
  }
  const longtables = pieces.flatMap(({ types, head, body }, at) => [
    // Each longtable counts itself as a new table.
    `${at > 0 ? "\\addtocounter{table}{-1}" : ""}\\begin{longtable}{${types}}`,
    ...(at === 0 ? [`${caption} \\\\`, ...head, "\\endfirsthead"] : []),
    ...head,
    "\\endhead",
    "\\bottomrule",
    "\\endfoot",
    ...body,
    "\\end{longtable}",
  ]);
  return [`\\begingroup${setUp}`, ...longtables, ...noteLines, "\\endgroup", ""].join("\n");
}

/** A table to paste into a paper, headed by a comment that names the packages it needs. */
export const tableLatexSnippet = (table: ReportTable, label = table.id): string =>
  `${needs(TABLE_PACKAGES)}\n${tableLatex(table, label)}`;
