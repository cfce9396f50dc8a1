import { Op } from "../graph";
import { ModelFileError } from "../place";
import { parseExpression } from "./expression";
import { isName } from "./scanner";
import type { SymbolTable } from "./symbols";

/** A string, a comment or a continuation, or else a word or a sign. */
const PIECE = /((?<![\w)\]}.'])'[^'\n]*'|"[^"\n]*"|(?:%|\/\/).*|\.\.\..*\n)|\/\*|\w+|[^]/y;

/** Moves past a MATLAB line that comes too late to matter, and the lines that continue it. */
export function skipMatlabLine({ scanner }: SymbolTable): void {
  let end = scanner.start;
  for (;;) {
    PIECE.lastIndex = end;
    const piece = PIECE.exec(scanner.text)?.[0] ?? "\n";
    if (piece === "\n" || piece === "/*") break;
    end += piece.length;
  }
  scanner.moveTo(end);
}

/**
 * Reads `name = arithmetic` for an undeclared name, which files use for steps of a calibration. For anything else it gives
 * null, and does not move.
 */
export function readArithmetic(table: SymbolTable): { readonly name: string; readonly root: number } | null {
  const { scanner, graph, symbols } = table;
  const { start, token } = scanner;
  if (
    !isName(token) ||
    scanner.peek() !== "=" ||
    (table.kindOf(token) ?? "helper") !== "helper" ||
    /^(M|oo|options)_$/.test(token)
  )
    return null;
  try {
    scanner.next();
    scanner.next();
    const root = parseExpression(table, "matlab");
    // To MATLAB, `pi` is not the variable of that name.
    const readsVariable = graph
      .under(root)
      .some((node) => graph.op[node] === Op.Symbol && symbols[graph.first[node]].kind === "variable");
    if (!readsVariable && (scanner.onNewLine || !scanner.token || scanner.accept(";") || scanner.accept(",")))
      return { name: token, root };
  } catch (error) {
    if (!(error instanceof ModelFileError)) throw error;
  }
  scanner.moveTo(start);
  return null;
}
