/*
 * Charts are laid out without a browser, so text is measured from a table. Its widths are a little above those of
 * Inter, DejaVu Sans Condensed and Arial, the fonts of the window and the exports.
 */

export const FONT_SIZE = 11.5;
export const LINE_HEIGHT = 14;
/** From the middle of a line of text down to its baseline. */
export const BASELINE = 4;

export const LONGEST_SLANTED = 150;

const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[\p{M}\u2060]/u, 0],
  [/[ijlI.,:;'|! ]/, 0.29],
  [/[frt()[\]/\-⁰-₎¹²³]/, 0.42],
  [/[mwMW%@…]/, 0.94],
  [/[a-z]/, 0.59],
  [/[0-9α-ω]/, 0.63],
  [/[\u2e80-\u{10ffff}]/u, 1.05],
];
const measured = new Map<string, number>();

function characterWidth(character: string): number {
  const width = measured.get(character) ?? WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.73;
  measured.set(character, width);
  return width;
}

export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) ems += characterWidth(character);
  return ems * FONT_SIZE;
}

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

/** Cuts the middle out of a text that is too wide, since names often differ only at their ends. */
export function shorten(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const characters = [...text];
  for (let kept = Math.min(characters.length - 1, Math.floor(width / 3)); kept > 0; kept--) {
    const tail = Math.floor(kept * 0.4);
    const short = `${characters.slice(0, kept - tail).join("")}…${characters.slice(characters.length - tail).join("")}`;
    if (textWidth(short) <= width) return short;
  }
  return "…";
}

/** Breaks a text at its spaces into at most `most` lines, shortening what still does not fit. */
export function wrap(text: string, width: number, most: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (lines.length === most || textWidth(longer) <= width)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((line) => shorten(line, width));
}

/** Names in a row, one to a slot: level if they fit, else slanted, and only some if even that is too tight. */
export interface RowOfNames {
  readonly lines: readonly (readonly string[])[];
  readonly slanted: boolean;
  readonly height: number;
}

export function rowOfNames(names: readonly string[], slot: number): RowOfNames {
  const level = names.map((name) => wrap(name, slot - 4, 3));
  if (level.every((lines, at) => lines.join(" ") === names[at].replace(/\s+/g, " "))) {
    const most = level.reduce((count, lines) => Math.max(count, lines.length), 1);
    return { lines: level, slanted: false, height: most * LINE_HEIGHT };
  }
  const every = Math.ceil((1.15 * LINE_HEIGHT) / slot);
  const lines = names.map((name, at) => (at % every === 0 ? [shorten(name, LONGEST_SLANTED)] : []));
  return { lines, slanted: true, height: Math.SQRT1_2 * (widest(lines.flat()) + LINE_HEIGHT) + 2 };
}
