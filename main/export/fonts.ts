import { readFileSync } from "node:fs";
import path from "node:path";
import sansBold from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf";
import sans from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf";
import serifBold from "dejavu-fonts-ttf/ttf/DejaVuSerifCondensed-Bold.ttf";
import serifItalic from "dejavu-fonts-ttf/ttf/DejaVuSerifCondensed-Italic.ttf";
import serif from "dejavu-fonts-ttf/ttf/DejaVuSerifCondensed.ttf";
import { create, type Font } from "fontkit";
import { flatText } from "../../shared/report/scripts";

export interface Face {
  readonly bytes: Uint8Array;
  readonly font: Font;
  /** Which font it is, if its file holds several. */
  readonly member?: string;
}

export interface Family {
  readonly name: string;
  readonly normal: Face;
  readonly bold: Face;
  readonly italics: Face;
}

function face(bytes: Uint8Array): Face {
  const opened = create(bytes);
  if (!("fonts" in opened)) return { bytes, font: opened };
  const [font] = opened.fonts;
  return { bytes, font, member: font.postscriptName ?? undefined };
}

/** Text is set in the serif and charts in the sans. */
export const SERIF: Family = { name: "serif", normal: face(serif), bold: face(serifBold), italics: face(serifItalic) };
export const SANS: Family = { name: "sans-serif", normal: face(sans), bold: face(sansBold), italics: face(sans) };

/** Where the three systems keep fonts for the scripts of Asia, which are too large to bundle. */
const SYSTEM_FONTS = [
  ...["msyh.ttc", "YuGothR.ttc", "malgun.ttf", "LeelawUI.ttf", "Nirmala.ttc", "Nirmala.ttf"].map((file) =>
    path.join(process.env.SystemRoot ?? "C:\\Windows", "Fonts", file),
  ),
  "/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
  "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
  "/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
  "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
];
const systemFamilies = new Map<string, Family | null>();

function systemFamily(file: string): Family | null {
  if (!systemFamilies.has(file)) {
    try {
      const normal = face(readFileSync(file));
      systemFamilies.set(file, { name: `system${systemFamilies.size}`, normal, bold: normal, italics: normal });
    } catch {
      systemFamilies.set(file, null);
    }
  }
  return systemFamilies.get(file) ?? null;
}

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
const covers = (family: Family | null, text: string): boolean =>
  family !== null && [...text].every((character) => family.normal.font.hasGlyphForCodePoint(codeOf(character)));

function familyFor(cluster: string, usual: Family): Family {
  const bundled = [usual, SANS].find((family) => covers(family, cluster));
  if (bundled) return bundled;
  const file = SYSTEM_FONTS.find((candidate) => covers(systemFamily(candidate), cluster));
  return (file && systemFamily(file)) || usual;
}

export interface Run {
  readonly text: string;
  readonly family: Family;
}

/** A text in stretches of one font: the `usual` one, and another wherever that lacks a character. */
export function runsOf(text: string, usual: Family): Run[] {
  if (covers(usual, text)) return [{ text, family: usual }];
  const runs: { text: string; family: Family }[] = [];
  for (const [cluster] of text.matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const family = familyFor(cluster, usual);
    const last = runs.at(-1);
    if (last?.family === family) last.text += cluster;
    else runs.push({ text: cluster, family });
  }
  return runs;
}

/** The width of a text as the PDF sets it, in units of the font size. */
export function measure(text: string, bold: boolean): number {
  let width = 0;
  for (const run of runsOf(flatText(text), SERIF)) {
    const { font } = run.family[bold ? "bold" : "normal"];
    for (const character of run.text) width += font.glyphForCodePoint(codeOf(character)).advanceWidth / font.unitsPerEm;
  }
  return width;
}
