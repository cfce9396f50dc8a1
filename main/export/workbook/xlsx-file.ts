import { strToU8, zipSync } from "fflate";
import { flatText } from "../../../shared/report/scripts";
import { escapeMarkup } from "../../../shared/report/table-html";
import type { Value } from "../../../shared/report/tree";

/* The little of SpreadsheetML that a report needs. The library that reads workbooks cannot write bold or wrapped text. */

const FONTS = {
  plain: '<sz val="11"/>',
  strong: '<b/><sz val="11"/>',
  muted: '<i/><sz val="11"/><color rgb="FF555B66"/>',
  title: '<b/><sz val="14"/>',
};

export interface CellLook {
  readonly font?: keyof typeof FONTS;
  /** A number format such as `0.000`. */
  readonly format?: string;
  readonly right?: boolean;
  readonly wrap?: boolean;
  readonly ruled?: boolean;
}

export interface SheetCell extends CellLook {
  readonly value: Value;
}

export interface Sheet {
  readonly name: string;
  /** In characters. */
  readonly widths: readonly number[];
  readonly rows: readonly (readonly SheetCell[])[];
  /** Rows at the top that stay in view. */
  readonly frozen?: number;
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
/** Number formats below this are built in. */
const FIRST_FORMAT = 164;
const LONGEST_TEXT = 32_767;

const columnName = (at: number): string =>
  (at >= 26 ? columnName(Math.floor(at / 26) - 1) : "") + String.fromCharCode(65 + (at % 26));

const list = (tag: string, items: readonly string[]): string =>
  `<${tag} count="${items.length}">${items.join("")}</${tag}>`;

/** Gives each distinct item its place in a list, in the order met. */
function placeIn(places: Map<string, number>, item: string): number {
  if (!places.has(item)) places.set(item, places.size);
  return places.get(item) ?? 0;
}

class Styles {
  private readonly formats = new Map([["@", 0]]);
  private readonly looks = new Map([['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>', 0]]);

  place({ font = "plain", format = "@", right, wrap, ruled }: CellLook): number {
    const formatId = FIRST_FORMAT + placeIn(this.formats, format);
    const ids = `numFmtId="${formatId}" fontId="${Object.keys(FONTS).indexOf(font)}" fillId="0" borderId="${ruled ? 1 : 0}"`;
    const applied = 'xfId="0" applyNumberFormat="1" applyFont="1" applyBorder="1" applyAlignment="1"';
    const alignment = `<alignment horizontal="${right ? "right" : "left"}" vertical="top" wrapText="${wrap ? 1 : 0}"/>`;
    return placeIn(this.looks, `<xf ${ids} ${applied}>${alignment}</xf>`);
  }

  xml(): string {
    const formats = [...this.formats].map(
      ([code, at]) => `<numFmt numFmtId="${FIRST_FORMAT + at}" formatCode="${code}"/>`,
    );
    const parts = [
      list("numFmts", formats),
      list(
        "fonts",
        Object.values(FONTS).map((font) => `<font>${font}<name val="Calibri"/></font>`),
      ),
      list(
        "fills",
        ["none", "gray125"].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
      ),
      list(
        "borders",
        ["", ' style="thin"'].map((line) => `<border><left/><right/><top${line}/><bottom${line}/><diagonal/></border>`),
      ),
      list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list("cellXfs", [...this.looks.keys()]),
      list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
    return `<styleSheet ${MAIN}>${parts.join("")}</styleSheet>`;
  }
}

function cellXml(cell: SheetCell, address: string, styles: Styles): string {
  const { value } = cell;
  // Excel shows a long text as #### if its cell is formatted as text.
  const format = typeof value === "string" ? (value.length > 255 ? "General" : "@") : (cell.format ?? "General");
  const opening = `<c r="${address}" s="${styles.place({ ...cell, format })}"`;
  if (typeof value !== "string") return value === null ? `${opening}/>` : `${opening}><v>${value}</v></c>`;
  // Excel reads _x0041_ as the code of a character, unless its first underscore is itself written so.
  const text = escapeMarkup(flatText(value).slice(0, LONGEST_TEXT)).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return `${opening} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

function sheetXml({ widths, rows, frozen }: Sheet, styles: Styles): string {
  const pane = frozen
    ? `<pane ySplit="${frozen}" topLeftCell="A${frozen + 1}" activePane="bottomLeft" state="frozen"/>`
    : "";
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  const data = rows.map((row, place) => {
    const cells = row.map((cell, at) => cellXml(cell, `${columnName(at)}${place + 1}`, styles));
    return `<row r="${place + 1}">${cells.join("")}</row>`;
  });
  const view = `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  const fitted = '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>';
  const body = `<cols>${columns.join("")}</cols><sheetData>${data.join("")}</sheetData>`;
  return `<worksheet ${MAIN}>${fitted}${view}${body}<pageSetup fitToHeight="0"/></worksheet>`;
}

function relationships(targets: readonly (readonly [kind: string, file: string])[]): string {
  const links = targets.map(
    ([kind, file], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${file}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join("")}</Relationships>`;
}

function contentTypes(parts: readonly (readonly [kind: string, file: string])[]): string {
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml";
  const overrides = parts.map(([kind, file]) => `<Override PartName="/xl/${file}" ContentType="${type}.${kind}+xml"/>`);
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>';
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${overrides.join("")}</Types>`;
}

export function xlsxFile(sheets: readonly Sheet[]): Uint8Array {
  const styles = new Styles();
  const parts = [
    ...sheets.map((_, at) => ["worksheet", `worksheets/sheet${at + 1}.xml`] as const),
    ["styles", "styles.xml"] as const,
  ];
  const entries = sheets.map(
    ({ name }, at) => `<sheet name="${escapeMarkup(flatText(name))}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const contents = `<bookViews><workbookView/></bookViews><sheets>${entries.join("")}</sheets>`;
  const files = [
    ["[Content_Types].xml", contentTypes([["sheet.main", "workbook.xml"], ...parts])],
    ["_rels/.rels", relationships([["officeDocument", "xl/workbook.xml"]])],
    ["xl/workbook.xml", `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}">${contents}</workbook>`],
    ["xl/_rels/workbook.xml.rels", relationships(parts)],
    ...sheets.map((sheet, at) => [`xl/${parts[at][1]}`, sheetXml(sheet, styles)]),
    ["xl/styles.xml", styles.xml()],
  ];
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(files.map(([name, xml]) => [name, strToU8(declaration + xml)])));
}
