import { FUNCTIONS, nameInExpression, TOKEN } from "./expression";
import { isSeasons } from "./several";

// Changes to an expression as the user typed it, which may be unfinished or stand for several series.

interface Piece {
  readonly text: string;
  /** The series that it may name. */
  readonly name?: string;
}

/** Joined, the pieces are the source again. */
function piecesOf(source: string): Piece[] {
  return [...source.matchAll(new RegExp(`${TOKEN.source}|[^]`, "gu"))].map((match) => {
    const [text, , plain, backquoted] = match;
    const name = plain ?? backquoted?.replaceAll("``", "`");
    const isCalled = /^\s*\(/.test(source.slice(match.index + text.length));
    return isCalled && (Object.hasOwn(FUNCTIONS, name) || isSeasons(`${name}()`)) ? { text } : { text, name };
  });
}

/** The series among `known` that an expression names, in order of appearance. */
export function seriesIn(source: string, known: readonly string[]): string[] {
  if (known.includes(source.trim())) return [source.trim()];
  return [...new Set(piecesOf(source).flatMap(({ name }) => (name !== undefined && known.includes(name) ? name : [])))];
}

/** The expression with each series under its new name. `known` are all the series before, since one may stand bare. */
export function withRenamed(source: string, renamed: ReadonlyMap<string, string>, known: readonly string[]): string {
  const pieces = known.includes(source.trim()) ? [{ text: source, name: source.trim() }] : piecesOf(source);
  return pieces.reduceRight((rest, { text, name }) => {
    const now = name === undefined ? undefined : renamed.get(name);
    if (now === undefined) return text + rest;
    // Under the name of a function, x(-1) would become a call of it.
    const shift = Object.hasOwn(FUNCTIONS, now) ? /^\s*\(\s*([-+])/.exec(rest) : null;
    if (!shift) return nameInExpression(now) + rest;
    return `lag(${now}, ${shift[1] === "-" ? "" : "-"}${rest.slice(shift[0].length)}`;
  }, "");
}

/** The terms of a sum of series, which R would take for as many regressors. Anything else is its own one term. */
export function summands(source: string): string[] {
  const terms: Piece[][] = [[]];
  let depth = 0;
  for (const piece of piecesOf(source)) {
    depth += Number(piece.text === "(") - Number(piece.text === ")");
    if (depth === 0 && /^[<>=!&|]/.test(piece.text)) return [source];
    if (depth === 0 && piece.text === "+") terms.push([]);
    else terms[terms.length - 1].push(piece);
  }
  const texts = terms.map((term) =>
    term
      .map(({ text }) => text)
      .join("")
      .trim(),
  );
  const isTerm = (text: string): boolean =>
    /[\p{L}`]/u.test(text) && Number.isNaN(Number(text)) && !/[-*/^]$/.test(text);
  return depth === 0 && texts.every(isTerm) ? texts : [source];
}
