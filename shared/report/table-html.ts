import { formatTable, type FormattedCell } from "./format";
import type { ReportTable } from "./tree";

/** Safe in HTML and XML, as text or in a quoted attribute. */
export const escapeMarkup = (text: string): string =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");

const HEAVY_RULE = "1pt solid #000";
/** Has a spreadsheet take a pasted cell as text, never as a formula. */
const AS_TEXT = "mso-number-format:'\\@'";
const EMPHASIS = { strong: "font-weight:bold", muted: "color:#666" };

function cell(tag: "th" | "td", { text, below, style }: FormattedCell, numeric: boolean, rules: string[]): string {
  const styles = [
    "padding:2pt 7pt",
    numeric ? "text-align:right" : "text-align:left",
    numeric && tag === "td" && "white-space:nowrap",
    (!numeric || tag === "th" || /^\s*[=+\-@]/.test(text)) && AS_TEXT,
    style && EMPHASIS[style],
    ...rules,
  ];
  const content = escapeMarkup(text) + (below ? `<br>${escapeMarkup(below)}` : "");
  return `<${tag}${tag === "th" ? ' scope="col"' : ""} style="${styles.filter(Boolean).join(";")}">${content}</${tag}>`;
}

/** The bare table, ruled as in a journal. Its styles are inline, since Word reads no others from the clipboard. */
export function tableElement(table: ReportTable): string {
  const numeric = table.columns.map(({ format }) => format !== "text");
  const headRules = [`border-top:${HEAVY_RULE}`, "border-bottom:0.5pt solid #000", "vertical-align:bottom"];
  const head = table.columns.map(({ label }, at) => cell("th", { text: label }, numeric[at], headRules));
  const body = formatTable(table).map((row, place) => {
    const rules = ["vertical-align:top", ...(place === table.rows.length - 1 ? [`border-bottom:${HEAVY_RULE}`] : [])];
    return `<tr>${row.map((content, at) => cell("td", content, numeric[at], rules)).join("")}</tr>`;
  });
  const opening = `<table style="border-collapse:collapse"><thead><tr>${head.join("")}</tr></thead><tbody>`;
  return [opening, ...body, "</tbody></table>"].join("\n");
}

/** A table with its title and notes, to paste into a word processor. */
export function tableHtml(table: ReportTable): string {
  const notes = (table.notes ?? []).map((note) => `<p style="font-size:9pt">${escapeMarkup(note)}</p>`);
  return [`<meta charset="utf-8"><p><b>${escapeMarkup(table.title)}</b></p>`, tableElement(table), ...notes].join("\n");
}
