import { quoted } from "../../../wording";
import { Failure } from "../failure";
import { Cursor, type Source } from "./cursor";
import { ExpressionReader, textIn } from "./expressions";
import type { Expression, Marker, Piece, Signature } from "./tree";

const WITH_VALUE = new Set(["if", "elseif", "while", "switch", "case"]);
const BARE = new Set(["else", "otherwise", "try"]);
const CLOSER = /^end(if|for|while|switch|function|_try_catch)?$/;
const REFUSED = new Set(["persistent", "classdef", "spmd", "unwind_protect", "do", "until", "arguments"]);
/** A name and then words, as in `load values.mat` or `hold on`. */
const COMMAND = /[A-Za-z_]\w*[ \t]+(?=[\w'"]|-[A-Za-z]|\.\.?[/\\]|\.\.(?!\.)|[/\\~][\w/])/y;
const COMMAND_WORD = /'(?:[^'\n]|'')*'|"[^"\n]*"|(?:(?!\.\.\.)[^\s,;%])+/y;
const TARGETS = /\[(?:[^[\]=\n.]|\.\.\.[^\n]*\n|\.(?!\.\.)){0,10000}\]\s*(?:\.\.\.[^\n]*\n\s*)?=(?!=)/y;
const REST_OF_LINE = /(?:\.\.\.[^\n]*\n|[^\n])*/y;

const endsStatement = ({ next }: Cursor): boolean => next === "" || ",;\n".includes(next);

function signature(cursor: Cursor): Signature {
  let outputs = cursor.accept("[") ? cursor.names("]") : [cursor.name()];
  let [name] = outputs;
  if (cursor.accept("=")) name = cursor.name();
  else if (outputs.length === 1) outputs = [];
  else cursor.expected('"="');
  return { name, outputs, parameters: cursor.accept("(") ? cursor.names(")") : [] };
}

function marker(cursor: Cursor, word: string): Marker | undefined {
  const base = { kind: "marker", word, place: cursor.place } as const;
  const value = (): Expression => new ExpressionReader(cursor).expression();
  if (CLOSER.test(word)) return cursor.name() ? { ...base, word: "end" } : undefined;
  if (!WITH_VALUE.has(word) && !BARE.has(word) && !["for", "parfor", "catch", "function"].includes(word))
    return undefined;
  cursor.name();
  if (BARE.has(word)) return base;
  if (WITH_VALUE.has(word)) return { ...base, value: value() };
  if (word === "function") return { ...base, signature: signature(cursor) };
  if (word === "catch") return { ...base, name: cursor.take(/[A-Za-z_]\w*(?=[ \t]*(?:[;%\r\n]|$))/y) };
  const bracketed = cursor.accept("(");
  const name = cursor.name();
  cursor.expect("=");
  const loop = { ...base, word: "for", name, value: value() };
  if (bracketed) cursor.expect(")");
  return loop;
}

function simple(cursor: Cursor): Piece {
  const { place, word = "" } = cursor;
  if (word === "break" || word === "continue" || word === "return")
    return cursor.name() ? { kind: word, place } : cursor.expected(word);
  if (cursor.next === "!") {
    const { text } = cursor;
    const value = { kind: "name", name: "system", selectors: [] } as const;
    cursor.at = text.includes("\n", cursor.at) ? text.indexOf("\n", cursor.at) : text.length;
    return { kind: "evaluate", place, value };
  }
  if (REFUSED.has(word) && !cursor.sees(/\w+\s*=/y))
    cursor.refuse(`${quoted(word)} is not supported. Write the code without it.`);
  if (cursor.sees(COMMAND)) {
    const name = cursor.name();
    const words: string[] = [];
    while (!endsStatement(cursor)) words.push(cursor.take(COMMAND_WORD) ?? cursor.expected("a word"));
    if (name === "global") return { kind: "global", place, names: words };
    const inputs = words.map(
      (text) => ({ kind: "text", value: /^(['"]).*\1$/.test(text) ? textIn(text) : text }) as const,
    );
    return { kind: "evaluate", place, value: { kind: "name", name, selectors: [{ kind: "()", inputs }] } };
  }
  const reader = new ExpressionReader(cursor);
  if (cursor.sees(TARGETS) && cursor.accept("[")) {
    const targets = reader.targets();
    cursor.expect("=");
    return { kind: "assign", place, targets, value: reader.expression() };
  }
  const value = reader.expression();
  if (value.kind !== "name" || !cursor.accept("=")) return { kind: "evaluate", place, value };
  return { kind: "assign", place, targets: [value], value: reader.expression() };
}

/**
 * Reads a line of code, with those that continue it, and gives the offset of its end. What cannot be read becomes a
 * statement that fails if it is ever reached.
 */
export function readLine(source: Source, start: number, pieces: Piece[]): number {
  const cursor = new Cursor(source, start);
  while (cursor.next && cursor.next !== "\n") {
    if (cursor.accept(";") || cursor.accept(",")) continue;
    const { at, word = "" } = cursor;
    try {
      const opening = marker(cursor, word);
      const piece = opening ?? simple(cursor);
      if (!opening && !endsStatement(cursor) && !CLOSER.test(cursor.word ?? ""))
        cursor.expected("an operator or a semicolon");
      pieces.push(piece);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const { message, place = cursor.place } = error;
      cursor.at = at;
      const text = cursor.take(REST_OF_LINE) ?? "";
      pieces.push({ kind: "unreadable", place, message, text });
    }
  }
  return cursor.at;
}

/** Reads an expression that a semicolon ends, and gives the offset after that. Null if there is none here. */
export function readValue(
  source: Source,
  start: number,
  symbolOf: (name: string) => number | undefined,
): { readonly value: Expression; readonly end: number } | null {
  // Unlike a line of MATLAB, a statement of the model file runs on until its semicolon.
  const length = /(?:(?:%|\/\/)[^\n]*|\/\*[^]*?\*\/|\[[^[\]]*\]|[^;]){0,20000}/y;
  length.lastIndex = start;
  const written = length.exec(source.text)?.[0] ?? "";
  const text = written.replace(/\[[^[\]]*\]|'[^'\n]*'|(?:%|\/\/|\.\.\.)[^\n]*|\n/g, (part) =>
    /^['[]/.test(part) ? part : " ",
  );
  try {
    const cursor = new Cursor({ ...source, text }, 0);
    const value = new ExpressionReader(cursor, symbolOf).expression();
    const end = start + written.length;
    return cursor.next === "" && source.text[end] === ";" ? { value, end: end + 1 } : null;
  } catch (error) {
    if (error instanceof Failure) return null;
    throw error;
  }
}
