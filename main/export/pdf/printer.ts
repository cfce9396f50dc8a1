import pdfmake from "pdfmake";
import type { ContentText, TDocumentDefinitions } from "pdfmake/interfaces";
import { VERSION } from "../../../shared/version";
import { FONT_FILES, inSerif } from "../fonts";

export const GREY = "#555b66";

/** pdfmake's store of files in memory, which its type declarations leave out. */
interface WithFiles {
  readonly sharedVirtualfs: { writeFileSync(name: string, bytes: Uint8Array): void };
}

for (const [name, bytes] of Object.entries(FONT_FILES)) {
  (pdfmake as unknown as WithFiles).sharedVirtualfs.writeFileSync(name, bytes);
}
pdfmake.setFonts({
  serif: { normal: "serif", bold: "serifBold", italics: "serifItalic", bolditalics: "serifBold" },
  sans: { normal: "sans", bold: "sansBold", italics: "sans", bolditalics: "sansBold" },
  "sans-serif": { normal: "sans", bold: "sansBold" },
});
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => false);

/** Text in the serif font, with each character that it lacks taken from the sans. */
export function lettered(text: string): ContentText["text"] {
  if (inSerif(text)) return text;
  const runs: { text: string; font: string }[] = [];
  for (const [cluster] of text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const font = inSerif(cluster) ? "serif" : "sans";
    const last = runs.at(-1);
    if (last?.font === font) last.text += cluster;
    else runs.push({ text: cluster, font });
  }
  return runs;
}

export function print(title: string, document: TDocumentDefinitions): Promise<Uint8Array> {
  const info = { title, creator: `Parsimony ${VERSION}`, producer: "pdfmake" };
  const defaultStyle = { font: "serif", fontSize: 10, lineHeight: 1.2 };
  return pdfmake.createPdf({ info, language: "en", defaultStyle, ...document }).getBuffer();
}
