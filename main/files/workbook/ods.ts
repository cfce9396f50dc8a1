import { damaged, DATA_LIMITS, refuseBeyond, refuseLargeTable } from "../reading/limits";
import type { Attributes } from "../reading/xml";
import { GLANCE_ROWS, type CellSink, type Sheet, type Workbook } from "./workbook";
import type { Archive } from "../reading/zip";

export const ODS_ROOT = "content.xml";

type Cell = readonly [column: number, value: string | number];

function repeats(count: string | undefined): number {
  if (count === undefined) return 1;
  if (!/^[1-9]\d{0,8}$/.test(count)) throw damaged("workbook", "a cell has no place");
  return Number(count);
}

/** PT36H30M00S in days, as Excel stores it. */
function durationOf(written = ""): number {
  const parts = /^(-?)P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(written);
  if (!parts) return NaN;
  const [days, hours, minutes, seconds] = parts.slice(2).map((part) => Number(part ?? 0));
  return (parts[1] ? -1 : 1) * (days + (3600 * hours + 60 * minutes + seconds) / 86_400);
}

function valueOf(cell: Attributes, text: string): string | number {
  const type = cell["office:value-type"];
  if (cell["calcext:value-type"] === "error") return "#N/A";
  if (type === "date") return (cell["office:date-value"] ?? text).replace(/T00:00:00$/, "");
  if (type === "boolean") return cell["office:boolean-value"] === "true" ? "TRUE" : "FALSE";
  const number =
    type === "time"
      ? durationOf(cell["office:time-value"])
      : type === "float" || type === "percentage" || type === "currency"
        ? Number(cell["office:value"])
        : NaN;
  return Number.isFinite(number) ? number : text;
}

/**
 * All sheets stand in one document. This walks through it, asking at each sheet where its cells should go and how many
 * rows are wanted; it ends when `sinkFor` gives "stop".
 */
function walkSheets(
  archive: Archive,
  sinkFor: (name: string, hidden: boolean) => { sink: CellSink; rows: number } | "skip" | "stop",
  noticeEpoch?: (date: string) => void,
): Promise<void> {
  let target: ReturnType<typeof sinkFor> = "skip";
  let cells: Cell[] = [];
  let cell: Attributes | null = null;
  let [row, rowRepeats, column, text, paragraphs, comments] = [0, 1, 0, "", 0, 0];
  const hiding = new Set<string | undefined>();
  let style = "";
  const isCell = (tag: string): boolean => tag === "table-cell" || tag === "covered-table-cell";

  const closeCell = (attributes: Attributes, sink: CellSink): void => {
    const value = valueOf(attributes, text);
    const end = column + repeats(attributes["table:number-columns-repeated"]);
    if (attributes["office:value-type"] === "percentage") sink.notice("percent", row);
    if (attributes["office:value-type"] === "time") sink.notice("duration", row);
    if (value !== "") refuseLargeTable(1, end);
    for (; value !== "" && column < end; column++) cells.push([column, value]);
    column = end;
  };
  const closeRow = (sink: CellSink, rows: number): void => {
    if (cells.length > 0) refuseLargeTable(row + rowRepeats, cells.length);
    const end = cells.length > 0 ? Math.min(rows, row + rowRepeats) : 0;
    for (let at = row; at < end; at++) for (const [position, value] of cells) sink.set(at, position, value);
    row += rowRepeats;
  };

  return archive.walk(ODS_ROOT, {
    open(tag, attributes) {
      if (tag === "style") style = attributes["style:name"] ?? "";
      else if (tag === "null-date") noticeEpoch?.(attributes["table:date-value"] ?? "");
      else if (tag === "table-properties" && attributes["table:display"] === "false")
        refuseBeyond(DATA_LIMITS.sheets, hiding.add(style).size, "sheets");
      else if (tag === "table" && target !== "stop")
        [target, row] = [sinkFor(attributes["table:name"] ?? "", hiding.has(attributes["table:style-name"])), 0];
      else if (tag === "table-row")
        [cells, column, rowRepeats] = [[], 0, repeats(attributes["table:number-rows-repeated"])];
      else if (isCell(tag)) [cell, text] = [attributes, ""];
      else if (tag === "annotation") comments++;
      else if (tag === "p") paragraphs++;
      if (text !== "" && !text.endsWith(" ") && comments === 0 && ["p", "s", "tab", "line-break"].includes(tag))
        text += " ";
    },
    text(piece) {
      if (cell && paragraphs > 0 && comments === 0)
        refuseBeyond(DATA_LIMITS.cellCharacters, (text += piece).length, "characters in one cell");
    },
    close(tag) {
      if (tag === "annotation") comments--;
      else if (tag === "p") paragraphs--;
      if (typeof target === "string" || row >= target.rows) return;
      if (cell && isCell(tag)) closeCell(cell, target.sink);
      else if (tag === "table-row") closeRow(target.sink, target.rows);
    },
    done: () => target === "stop",
  });
}

/** One pass lists the sheets and keeps the first rows of each. A sheet that is wanted whole takes a second. */
export async function openOds(archive: Archive): Promise<Workbook> {
  const sheets: Sheet[] = [];
  let [kept, from1904] = [0, false];
  await walkSheets(
    archive,
    (name, hidden) => {
      const start: [number, number, string | number][] = [];
      const position = sheets.length;
      const read = async (sink: CellSink, rows: number): Promise<void> => {
        if (rows <= GLANCE_ROWS) return start.forEach((cell) => sink.set(...cell));
        let passed = 0;
        await walkSheets(archive, () => (passed++ === position ? { sink, rows } : passed > position ? "stop" : "skip"));
      };
      refuseBeyond(DATA_LIMITS.sheets, sheets.push({ name, hidden, read }), "sheets");
      const set: CellSink["set"] = (row, column, value) => {
        if (start.length < 5000 && (kept += String(value).length) < 1e7) start.push([row, column, value]);
      };
      return { sink: { set, notice: () => undefined }, rows: GLANCE_ROWS };
    },
    (date) => (from1904 = date.startsWith("1904")),
  );
  return { format: "ods", sheets, from1904 };
}
