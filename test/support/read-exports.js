// Reads exported files back, each with a library that had no part in writing it.
import { read, utils } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import Papa from "papaparse";
import { SaxesParser } from "saxes";
import { extractText, getDocumentProxy } from "unpdf";

export const asText = (bytes) => new TextDecoder().decode(bytes);

/** Lines break at spaces, hyphens and more, so texts are compared without white space. */
export const squeezed = (text) => text.replace(/\s/g, "");

export async function readPdf(bytes) {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const { text: pages } = await extractText(pdf);
  const size = (await pdf.getPage(1)).view.slice(2).map(Math.round);
  const text = pages
    .join(" ")
    .replace(/\s+/g, " ")
    .replace(/ Parsimony [\d.]+ Page \d+ of \d+/g, "");
  return { pdf, pages, size, text };
}

/** The text of each element called `tag`. Throws if the XML is not well formed. */
export function xmlTexts(xml, tag) {
  const parser = new SaxesParser({ xmlns: true });
  const texts = [];
  let inside = false;
  parser.on("opentag", ({ name }) => name === tag && (inside = texts.push("") > 0));
  parser.on("closetag", ({ name }) => name === tag && (inside = false));
  parser.on("text", (text) => inside && (texts[texts.length - 1] += text));
  parser.write(xml).close();
  return texts;
}

function wellFormedParts(bytes) {
  const parts = unzipSync(bytes);
  for (const [name, part] of Object.entries(parts)) if (/\.(xml|rels)$/.test(name)) xmlTexts(strFromU8(part));
  return parts;
}

export function readDocx(bytes) {
  const parts = wellFormedParts(bytes);
  const xml = strFromU8(parts["word/document.xml"]);
  return { xml, paragraphs: xmlTexts(xml, "w:p"), pictures: xml.split("<w:drawing>").length - 1 };
}

export function readXlsx(bytes) {
  wellFormedParts(bytes);
  const { SheetNames, Sheets } = read(bytes);
  return SheetNames.map((name) => ({
    name,
    formulas: Object.values(Sheets[name]).filter(({ f }) => f),
    rows: utils.sheet_to_json(Sheets[name], { header: 1, defval: null, blankrows: true }),
  }));
}

export const readCsv = (bytes) => Papa.parse(asText(bytes).replace(/\r\n$/, ""), { delimiter: "," }).data;

/** The words of a page of HTML, or of any marked-up text. */
export const withoutTags = (html) =>
  html
    .replace(/<[^>]*>/g, "")
    .replace(/&(lt|gt|quot|amp|#x27);/g, (_, name) => ({ lt: "<", gt: ">", quot: '"', amp: "&" })[name] ?? "'");

export function pngSize(bytes) {
  const file = Buffer.from(bytes);
  if (file.toString("latin1", 1, 4) !== "PNG") throw new Error("This is not a PNG file.");
  return { width: file.readUInt32BE(16), height: file.readUInt32BE(20) };
}
