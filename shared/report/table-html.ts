import { alignDecimals, TIMES, type AlignedCell } from "./alignment";
import { formatTable } from "./format";
import { scriptRuns } from "./scripts";
import { isShort, mayBreakAfter, opensSummary } from "./table-fit";
import type { ReportTable } from "./tree";

/** Safe in HTML and XML, as text or in a quoted attribute. */
export const escapeMarkup = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");

const TAGS = { sub: "sub", super: "sup" };

/** Text for an element of a page, with its subscripts and superscripts. */
export const htmlText = (text: string): string =>
  scriptRuns(text)
    .map(({ text: run, level }) =>
      level === "base" ? escapeMarkup(run) : `<${TAGS[level]}>${escapeMarkup(run)}</${TAGS[level]}>`,
    )
    .join("");

const HEAVY_RULE = "1pt solid #000";
const LIGHT_RULE = "0.5pt solid #000";
/** The decimals are lined up by the widths of this font. */
const FONT = "font-family:'Times New Roman',Times,serif";
/** Has a spreadsheet take a pasted cell as text, never as a formula. */
const AS_TEXT = "mso-number-format:'\\@'";
const EMPHASIS = { strong: "font-weight:bold", muted: "color:#666;font-style:italic" };

const line = (text: string, pad: number): string => `<div style="margin:0 ${pad}em 0 0">${htmlText(text)}</div>`;

function cell(tag: "th" | "td", aligned: AlignedCell, numeric: boolean, rules: string[]): string {
  const { text, below, style, pad, padBelow } = aligned;
  const styles = [
    "padding:2pt 7pt",
    numeric ? "text-align:right" : "text-align:left",
    numeric && tag === "td" && "white-space:nowrap",
    (!numeric || tag === "th" || /^\s*[=+\-@]/.test(text)) && AS_TEXT,
    style && EMPHASIS[style],
    ...rules,
  ];
  const content = below ? line(text, pad) + line(below, padBelow) : pad > 0 ? line(text, pad) : htmlText(text);
  return `<${tag}${tag === "th" ? ' scope="col"' : ""} style="${styles.filter(Boolean).join(";")}">${content}</${tag}>`;
}

/** The bare table, ruled as in a journal. Its styles are inline, since Word reads no others from the clipboard. */
export function tableElement(table: ReportTable): string {
  const numeric = table.columns.map(({ format }) => format !== "text");
  const headRules = [`border-top:${HEAVY_RULE}`, `border-bottom:${LIGHT_RULE}`, "vertical-align:bottom"];
  const head = table.columns.map(({ label }, at) =>
    cell("th", { text: label, pad: 0, padBelow: 0 }, numeric[at], headRules),
  );
  const short = isShort(table);
  const body = alignDecimals(formatTable(table), table.columns, TIMES).map((row, place) => {
    const rules = ["vertical-align:top", ...(place === table.rows.length - 1 ? [`border-bottom:${HEAVY_RULE}`] : [])];
    if (opensSummary(table, place)) rules.push(`border-top:${LIGHT_RULE}`);
    const kept = place < table.rows.length - 1 && (short || !mayBreakAfter(table, place));
    return `<tr${kept ? ' style="break-after:avoid"' : ""}>${row.map((content, at) => cell("td", content, numeric[at], rules)).join("")}</tr>`;
  });
  const opening = `<table style="border-collapse:collapse;${FONT}"><thead><tr>${head.join("")}</tr></thead><tbody>`;
  return [opening, ...body, "</tbody></table>"].join("\n");
}

/** A table with its title and notes, to paste into a word processor. */
export function tableHtml(table: ReportTable): string {
  const notes = (table.notes ?? []).map((note) => `<p style="font-size:9pt">${htmlText(note)}</p>`);
  return [`<meta charset="utf-8"><p><b>${htmlText(table.title)}</b></p>`, tableElement(table), ...notes].join("\n");
}
