import sansBold from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf";
import sans from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf";
import serifBold from "dejavu-fonts-ttf/ttf/DejaVuSerifCondensed-Bold.ttf";
import serifItalic from "dejavu-fonts-ttf/ttf/DejaVuSerifCondensed-Italic.ttf";
import serif from "dejavu-fonts-ttf/ttf/DejaVuSerifCondensed.ttf";
import { create, type Font } from "fontkit";

/** Text is set in the serif, and charts and whatever the serif lacks in the sans. */
export const FONT_FILES = { serif, serifBold, serifItalic, sans, sansBold };
type FontName = keyof typeof FONT_FILES;

const opened = new Map<FontName, Font>();

function font(name: FontName): Font {
  const found = opened.get(name) ?? (create(FONT_FILES[name]) as Font);
  opened.set(name, found);
  return found;
}

export const inSerif = (text: string): boolean =>
  [...text].every((character) => font("serif").hasGlyphForCodePoint(character.codePointAt(0) ?? 0));

/** The width of a text as the PDF sets it, in units of the font size. */
export function measure(text: string, bold: boolean): number {
  let width = 0;
  for (const character of text) {
    const face = font(`${inSerif(character) ? "serif" : "sans"}${bold ? "Bold" : ""}`);
    width += face.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth / face.unitsPerEm;
  }
  return width;
}
