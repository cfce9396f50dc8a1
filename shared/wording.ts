import { distance } from "fastest-levenshtein";

/** "a", "a and b", "a, b and c". */
export function listOf(items: readonly string[], conjunction = "and"): string {
  return items.length <= 1 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "1 row", "1,200 rows". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? singular : plural}`;
}

/** A user's text in quotation marks, shortened if it is long. */
export function quoted(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}…` : text}"`;
}

/** The remedy for an unknown name: the nearest known one, or else the first few of them. */
export function suggestion(name: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none to choose from.";
  const typed = name.toLowerCase().slice(0, 100);
  const distances = known.map((other) => distance(typed, other.toLowerCase().slice(0, 100)));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least <= Math.max(1, typed.length / 2)) return `Did you mean ${quoted(known[distances.indexOf(least)])}?`;
  const shown = known.slice(0, 8).map(quoted);
  return `Choose from ${known.length > 8 ? `${shown.join(", ")} and ${known.length - 8} more` : listOf(shown)}.`;
}

/** "about 40 s left", "about 3 min left". */
export function timeLeftPhrase(seconds: number): string {
  if (seconds < 90)
    return `about ${seconds < 15 ? Math.max(1, Math.ceil(seconds)) : 5 * Math.round(seconds / 5)} s left`;
  return seconds < 5400 ? `about ${Math.round(seconds / 60)} min left` : `about ${(seconds / 3600).toFixed(1)} h left`;
}

/** A name that is safe for a file on every system. */
export function fileStem(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["report"];
  const stem = [...words.join("-")].slice(0, 60).join("");
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-1` : stem;
}

/** With its first letter a capital, unless that is a Greek symbol. */
export const capitalized = (text: string): string => text.replace(/^[a-z]/, (letter) => letter.toUpperCase());

/** A whole number in subscript digits. */
export const subscript = (count: number | string): string =>
  String(count).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
