import pdfmake from "pdfmake";
import type { ContentText, TDocumentDefinitions } from "pdfmake/interfaces";
import { flatText, scriptRuns } from "../../../shared/report/scripts";
import { VERSION } from "../../../shared/version";
import { runsOf, SANS, SERIF, type Family } from "../fonts";

export const GREY = "#555b66";

/** pdfmake's store of files in memory, which its type declarations leave out. */
interface WithFiles {
  readonly sharedVirtualfs: { writeFileSync(name: string, bytes: Uint8Array): void };
}

const installed = new Set<Family>();

/** Makes a family known to pdfmake, and gives its name there. */
function install(family: Family): string {
  if (installed.has(family)) return family.name;
  const [normal, bold, italics] = (["normal", "bold", "italics"] as const).map((style) => {
    const { bytes, member } = family[style];
    const file = `${family.name}-${style}`;
    (pdfmake as unknown as WithFiles).sharedVirtualfs.writeFileSync(file, bytes);
    // The declarations also leave out this way to name one font of a collection.
    return member ? ([file, member] as unknown as string) : file;
  });
  pdfmake.addFonts({ [family.name]: { normal, bold, italics, bolditalics: bold } });
  installed.add(family);
  return family.name;
}

[SERIF, SANS].forEach(install);
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy(() => false);

/** Text with a font for every character: pdfmake does not itself look for another where one is lacking. */
export function lettered(text: string): ContentText["text"] {
  const runs = scriptRuns(text).flatMap(({ text: stretch, level }) =>
    runsOf(stretch, SERIF).map((run) => ({ ...run, level })),
  );
  if (runs.every(({ family, level }) => family === SERIF && level === "base")) return flatText(text);
  return runs.map(({ text: run, family, level }) => ({
    text: run,
    font: install(family),
    sub: level === "sub",
    sup: level === "super",
  }));
}

/** The same for the text of a drawing. */
export const letteredSvg = (svg: string): string =>
  svg.replace(/(?<=>)[^<>]+(?=<\/(text|tspan)>)/g, (line) =>
    runsOf(line, SANS)
      .map(({ text, family }) => (family === SANS ? text : `<tspan font-family="${install(family)}">${text}</tspan>`))
      .join(""),
  );

export function print(title: string, document: TDocumentDefinitions): Promise<Uint8Array> {
  const info = { title, creator: `Parsimony ${VERSION}`, producer: "pdfmake" };
  const defaultStyle = { font: SERIF.name, fontSize: 10, lineHeight: 1.2 };
  return pdfmake.createPdf({ info, language: "en", defaultStyle, ...document }).getBuffer();
}
