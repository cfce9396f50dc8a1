import { posix } from "node:path";
import { damaged, DATA_LIMITS, refuseBeyond } from "../reading/limits";
import type { Attributes } from "../reading/xml";
import {
  numberStyle,
  setStyled,
  sharedString,
  type CellSink,
  type NumberStyle,
  type Sheet,
  type Workbook,
} from "./workbook";
import type { Archive } from "../reading/zip";

export const XLSX_ROOT = "xl/workbook.xml";
const MOST_RECORDS = 100_000;

interface Context {
  readonly strings: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly from1904: boolean;
}

/** Excel writes a control character as _x000D_. */
function unescaped(text: string): string {
  return text.includes("_x")
    ? text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

/** The attributes of every element with one of the given tags, in order. */
async function elements(archive: Archive, part: string, tags: readonly string[]): Promise<[string, Attributes][]> {
  const found: [string, Attributes][] = [];
  const open = (tag: string, attributes: Attributes): void => {
    if (tags.includes(tag)) refuseBeyond(MOST_RECORDS, found.push([tag, attributes]), "styles or sheets");
  };
  if (archive.has(part)) await archive.walk(part, { open });
  return found;
}

async function readStyles(archive: Archive, part: string): Promise<NumberStyle[]> {
  const all = await elements(archive, part, ["numFmt", "cellXfs", "xf"]);
  const start = all.findIndex(([tag]) => tag === "cellXfs");
  // The formats that come after the cells' styles belong to conditional formatting.
  const codes = new Map(
    all
      .slice(0, start)
      .flatMap(([tag, { numFmtId, formatCode }]) => (tag === "numFmt" ? [[numFmtId, formatCode]] : [])),
  );
  return all
    .slice(start)
    .flatMap(([tag, { numFmtId }]) => (tag === "xf" ? [numberStyle(codes.get(numFmtId), Number(numFmtId))] : []));
}

/** Gathers the text of a cell or a shared string, without its formula and its phonetic guide. */
class TextGatherer {
  text = "";
  private taking = false;
  private phonetic = false;

  toggle(tag: string, opening: boolean): void {
    if (tag === "v" || tag === "t") this.taking = opening && !this.phonetic;
    else if (tag === "rPh") this.phonetic = opening;
  }

  add(piece: string): void {
    if (this.taking)
      refuseBeyond(7 * DATA_LIMITS.cellCharacters, (this.text += piece).length, "characters in one cell");
  }
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  if (!archive.has(part)) return strings;
  const gatherer = new TextGatherer();
  let characters = 0;
  await archive.walk(part, {
    open: (tag) => gatherer.toggle(tag, true),
    text: (piece) => gatherer.add(piece),
    close(tag) {
      if (tag !== "si") return gatherer.toggle(tag, false);
      refuseBeyond(DATA_LIMITS.texts, strings.push(unescaped(gatherer.text)), "different texts");
      refuseBeyond(DATA_LIMITS.textCharacters, (characters += gatherer.text.length), "characters of text");
      gatherer.text = "";
    },
  });
  return strings;
}

/** From 0, of a reference such as AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) > 64; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return column - 1;
}

function readSheet(archive: Archive, part: string, context: Context, sink: CellSink, rows: number): Promise<void> {
  const gatherer = new TextGatherer();
  let [row, column, formula] = [-1, -1, false];
  let cell: Attributes = {};
  const closeCell = (): void => {
    const { text } = gatherer;
    if (!(Number.isInteger(row) && row >= 0 && column >= 0)) throw damaged("workbook", "a cell has no place");
    if (text === "") return formula && cell.t !== "str" ? sink.notice("uncalculated", row) : undefined;
    if (cell.t === "s") sink.set(row, column, sharedString(context.strings, Number(text)));
    else if (cell.t === "b") sink.set(row, column, text === "0" ? "FALSE" : "TRUE");
    else if ((cell.t ?? "n") !== "n" || !Number.isFinite(Number(text))) sink.set(row, column, unescaped(text));
    else setStyled(sink, row, column, Number(text), context.styles[Number(cell.s ?? 0)] ?? "plain", context.from1904);
  };
  return archive.walk(part, {
    open(tag, attributes) {
      if (tag === "c") {
        cell = attributes;
        column = cell.r ? columnOf(cell.r) : column + 1;
        gatherer.text = "";
        formula = false;
      } else if (tag === "row") {
        row = attributes.r ? Number(attributes.r) - 1 : row + 1;
        column = -1;
      } else if (tag === "f") formula = true;
      else gatherer.toggle(tag, true);
    },
    text: (piece) => gatherer.add(piece),
    close: (tag) => (tag === "c" ? closeCell() : gatherer.toggle(tag, false)),
    done: () => row >= rows,
  });
}

export async function openXlsx(archive: Archive): Promise<Workbook> {
  const links = (await elements(archive, "xl/_rels/workbook.xml.rels", ["Relationship"])).map(
    ([, { Id, Type = "", Target = "" }]) => ({
      id: Id,
      kind: posix.basename(Type),
      part: posix.resolve("/xl", Target).slice(1),
    }),
  );
  const partOf = (kind: string): string => links.find((link) => link.kind === kind)?.part ?? `xl/${kind}.xml`;
  const listed = await elements(archive, XLSX_ROOT, ["workbookPr", "sheet"]);
  const context: Context = {
    strings: await readStrings(archive, partOf("sharedStrings")),
    styles: await readStyles(archive, partOf("styles")),
    from1904: listed.some(([, { date1904 }]) => date1904 === "1" || date1904 === "true"),
  };
  const worksheets = new Map(links.filter(({ kind }) => kind === "worksheet").map(({ id, part }) => [id, part]));
  const sheets = listed.flatMap(([tag, attributes]): Sheet[] => {
    const part = worksheets.get(Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1]);
    if (tag !== "sheet" || part === undefined) return [];
    const { name = "", state = "visible" } = attributes;
    return [
      {
        name: unescaped(name),
        hidden: state !== "visible",
        read: (sink, rows) => readSheet(archive, part, context, sink, rows),
      },
    ];
  });
  return { format: "xlsx", sheets, from1904: context.from1904 };
}
