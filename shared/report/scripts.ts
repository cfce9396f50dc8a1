/*
 * Unicode has no subscript π or y, which symbols such as φ with a subscript π need. So a symbol's subscript or
 * superscript stands in the text between two invisible marks, after its sign: a writer that does nothing about it
 * still prints φ_π.
 */

const MARK = "\u2060";
const SCRIPT = /\u2060([_^][^\u2060]+)\u2060/;

export type Level = "base" | "sub" | "super";

export const scripted = (sign: "_" | "^", text: string): string => MARK + sign + text + MARK;

/** A text in stretches that stand on the line, under it or over it. */
export function scriptRuns(text: string): { text: string; level: Level }[] {
  if (!text.includes(MARK)) return [{ text, level: "base" }];
  return text.split(SCRIPT).flatMap((piece, at): { text: string; level: Level }[] => {
    if (at % 2 === 1) return [{ text: piece.slice(1), level: piece.startsWith("_") ? "sub" : "super" }];
    return piece ? [{ text: piece.replaceAll(MARK, ""), level: "base" }] : [];
  });
}

/** For where there is one line only, as in a terminal or a CSV file: φ_π. */
export const flatText = (text: string): string => text.replaceAll(MARK, "");
