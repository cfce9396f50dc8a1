import { InputError } from "../../input-error";
import { quoted } from "../../wording";
import { Op } from "../graph";
import type { Additions, Assignment, Formula } from "../model";
import { ModelFileError, type Place } from "../place";
import type { TaggedEquation } from "./equations";
import { parseExpression, type ExpressionContext } from "./expression";
import { Scanner } from "./scanner";
import type { SymbolTable } from "./symbols";

/** The variable that holds an observed expression. No name in a file has a space. */
export const observedName = (name: string): string => `observed ${name}`;

/** Reads an expression that is not in the file, with the file's names. Gives its node, or what is wrong with it. */
function readOutside(table: SymbolTable, file: string, text: string, context: ExpressionContext): number | string {
  const { scanner } = table;
  try {
    table.scanner = new Scanner({ text, placeOf: (offset) => ({ file, line: 1, column: offset + 1 }) });
    const root = parseExpression(table, context);
    if (table.scanner.token) table.scanner.expected("an operator");
    return root;
  } catch (error) {
    if (!(error instanceof ModelFileError)) throw error;
    return `Cannot read ${quoted(text)} in ${file}: ${error.fault.message.replace("The file ends", "It ends")}`;
  } finally {
    table.scanner = scanner;
  }
}

/** Declares a variable for each observed expression, and gives the equations that define them. A given `steadyState` gets them too. */
export function observedEquations(
  table: SymbolTable,
  steadyState: Assignment[] | null,
  { observe }: Additions,
  place: Place,
): TaggedEquation[] {
  return Object.entries(observe).map(([name, text]) => {
    const root = readOutside(table, place.file, text, "model");
    if (typeof root === "string") throw new InputError(root, ["observe", name]);
    const symbol = table.declare({ name: observedName(name), kind: "variable", place });
    steadyState?.push({ symbol, nodes: table.graph.under(root), place });
    const label = `the expression observed as ${quoted(name)}`;
    return { root: table.graph.join(Op.Subtract, table.dated(symbol, 0), root), place, label };
  });
}

export function readFormulas(table: SymbolTable, { formulas }: Additions, place: Place): Formula[] {
  return formulas.map((text) => {
    const root = readOutside(table, place.file, text, "value");
    return typeof root === "string" ? { problem: root } : { nodes: table.graph.under(root) };
  });
}
