import { countOf, quoted } from "../../wording";
import { Op } from "../graph";
import type { Equation } from "../model";
import { ModelFileError, type Place } from "../place";
import { parseExpression } from "./expression";
import type { SymbolTable } from "./symbols";

export interface TaggedEquation extends Equation {
  /** Set if it holds only in, or only out of, the steady state. */
  readonly only?: "static" | "dynamic";
}

function readLocal(table: SymbolTable): void {
  const { scanner } = table;
  const kind = table.kindOf(scanner.token) ?? "helper";
  if (kind !== "helper") scanner.fail(`${quoted(scanner.token)} is already a ${kind}. Give the local another name.`);
  const name = scanner.name();
  scanner.expect("=");
  table.locals.set(name, parseExpression(table, "model"));
}

/** Reads the inside of a `model` block, adding to `equations`. */
export function readEquations(table: SymbolTable, equations: TaggedEquation[]): void {
  const { scanner, graph } = table;
  for (; scanner.inBlock(); scanner.expect(";")) {
    if (scanner.accept("#")) {
      readLocal(table);
      continue;
    }
    const { start } = scanner;
    const tags = scanner.options("[", "]");
    if (tags.has("bind") || tags.has("relax")) {
      const feature = "Occasionally binding constraints (OccBin) are not supported.";
      scanner.fail(`${feature} Keep only the equations of the reference regime, without their tags.`, start);
    }
    const { place } = scanner;
    const left = parseExpression(table, "model");
    const root = scanner.accept("=") ? graph.join(Op.Subtract, left, parseExpression(table, "model")) : left;
    const name = tags.get("name");
    const label = `equation ${equations.length + 1}${name ? ` (${quoted(name)})` : ""}`;
    equations.push({ root, place, label, only: (["static", "dynamic"] as const).find((tag) => tags.has(tag)) });
  }
}

export function checkCount(equations: readonly Equation[], variables: number, place: Place): void {
  if (equations.length === variables && variables > 0) return;
  throw new ModelFileError(
    place,
    `The model has ${countOf(equations.length, "equation")} for ${countOf(variables, "variable")}. ` +
      "It needs one for each variable; look for a missing semicolon or a name declared but not used.",
  );
}
