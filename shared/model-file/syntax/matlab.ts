import { ModelFileError } from "../place";
import { parseExpression } from "./expression";
import { isName } from "./scanner";
import type { SymbolTable } from "./symbols";

/** A string, a comment or a continuation, which are captured; or else a word or a sign. */
const PIECE = /((?<![\w)\]}.'])'[^'\n]*'|"[^"\n]*"|(?:%|\/\/).*|\.\.\..*\n)|\/\*|\w+|[^]/y;
const OPENERS = new Set(["if", "for", "parfor", "while", "switch", "try"]);
const CLOSERS = /^end(if|for|while|switch|_try_catch)?$/;

/** A MATLAB line that was passed over. */
export interface MatlabLine {
  /** Without strings and comments. */
  readonly code: string;
  /** The control blocks that it opens, less those that it closes. */
  readonly opened: number;
}

/** Moves past a MATLAB line, and the lines that continue it. */
export function skipMatlabLine({ scanner }: SymbolTable): MatlabLine {
  let end = scanner.start;
  let code = "";
  for (;;) {
    PIECE.lastIndex = end;
    const [piece = "\n", ignored] = PIECE.exec(scanner.text) ?? [];
    if (piece === "\n" || piece === "/*") break;
    code += ignored ? " " : piece;
    end += piece.length;
  }
  scanner.moveTo(end);
  let opened = 0;
  let brackets = 0;
  for (const [token] of code.matchAll(/[\w.]+|[()[\]{}]/g)) {
    brackets += Number("([{".includes(token)) - Number(")]}".includes(token));
    if (brackets === 0) opened += Number(OPENERS.has(token)) - Number(CLOSERS.test(token));
  }
  return { code, opened };
}

/**
 * Reads `name = arithmetic` or `set_param_value('name', arithmetic)`, which files use for steps of a calibration.
 * For anything else it gives null, and does not move.
 */
export function readArithmetic(table: SymbolTable): { readonly name: string; readonly root: number } | null {
  const { scanner } = table;
  const { start } = scanner;
  const isCall = scanner.token === "set_param_value";
  if (!isCall && !(isName(scanner.token) && scanner.peek() === "=")) return null;
  try {
    let name = scanner.next();
    scanner.expect(isCall ? "(" : "=");
    if (isCall) {
      name = scanner.next().slice(1, -1);
      scanner.expect(",");
    }
    const root = parseExpression(table, "matlab");
    if (isCall) scanner.expect(")");
    const ends = scanner.onNewLine || !scanner.token || scanner.accept(";") || scanner.accept(",");
    if (ends && (!isCall || table.kindOf(name) === "parameter")) return { name, root };
  } catch (error) {
    if (!(error instanceof ModelFileError)) throw error;
  }
  scanner.moveTo(start);
  return null;
}
