import type { Warning } from "../../input-error";
import { countOf, listOf, quoted } from "../../wording";
import { LIMITS } from "../limits";
import type { Additions, Assignment, Definition, Skipped, SymbolKind } from "../model";
import { ModelFileError, type Place } from "../place";
import { observedEquations, readFormulas } from "./additions";
import { Declarations } from "./declarations";
import { checkCount, readEquations, type TaggedEquation } from "./equations";
import { SKIPPED_BLOCKS, SKIPPED_COMMANDS, STATEMENTS, UNSUPPORTED } from "./keywords";
import { readArithmetic, skipMatlabLine } from "./matlab";
import type { SymbolTable } from "./symbols";
import { Values } from "./values";

const DECLARATIONS = new Map<string, SymbolKind>([
  ["var", "variable"],
  ["varexo", "shock"],
  ["varexo_det", "constant"],
  ["parameters", "parameter"],
  ["trend_var", "trend"],
  ["log_trend_var", "trend"],
]);
const CHANGES_MODEL = /\b(set_param_value|load|eval)\b|\bM_\.(params|Sigma_e)\b[^=;]{0,200}=(?!=)/;
const MOST_LISTED = 500;

class FileParser {
  private readonly declarations: Declarations;
  private readonly values: Values;
  private readonly equations: TaggedEquation[] = [];
  private readonly skipped: Skipped[] = [];
  private readonly warnings = new Map<string, string>();
  /** Lines of MATLAB that may change the model before it is solved. */
  private readonly suspectLines = new Set<number>();
  private modelPlace: Place | undefined;
  private checkSteadyState = true;
  private logarithmic = false;
  private hasCalibrated = false;
  /** True after the first `stoch_simul`. */
  private finished = false;
  /** Open MATLAB conditions and loops, whose assignments may or may not happen. */
  private controlDepth = 0;

  constructor(private readonly table: SymbolTable) {
    this.declarations = new Declarations(table);
    this.values = new Values(table);
  }

  private noteSkipped(): void {
    const { text, start, place } = this.table.scanner;
    if (this.skipped.length >= MOST_LISTED) return;
    const [line] = text.slice(start, start + 80).split("\n");
    this.skipped.push({ place, text: line.trim() });
  }

  statement(): void {
    const { scanner } = this.table;
    const { word, token } = scanner;
    if (scanner.accept(";")) return;
    const kind = this.table.kindOf(token) ?? "helper";
    const isAssignment = /^\w/.test(token) && scanner.peek() === "=";
    if (this.finished) this.passOver(isAssignment ? "" : word);
    else if (isAssignment && kind !== "helper") this.assignment(kind);
    else if (isAssignment && token === "Sigma_e") scanner.fail("Sigma_e is not supported. Use a shocks block.");
    else if (isAssignment) this.matlab();
    else if (UNSUPPORTED.has(word)) scanner.fail(`${word} is not supported: it asks for ${UNSUPPORTED.get(word)}.`);
    else if (STATEMENTS.has(word)) this.known(word);
    else if (SKIPPED_COMMANDS.has(word) || SKIPPED_BLOCKS.has(word)) this.passOver(word);
    else this.matlab();
  }

  private passOver(word: string): void {
    const { scanner } = this.table;
    // Dynare reads the model's structure from the whole file, wherever the commands stand.
    if (word === "steady_state_model" || word === "predetermined_variables") return this.known(word);
    this.noteSkipped();
    if (!this.finished && (word === "estimation" || word === "osr" || word === "method_of_moments")) {
      this.warnings.set(
        "command-not-run",
        `The file's ${word} command is not run: parameters keep the values written in it.`,
      );
    }
    if (this.finished) skipMatlabLine(this.table);
    else scanner.skipStatement();
    if (!this.finished && SKIPPED_BLOCKS.has(word)) while (scanner.inBlock()) scanner.skipStatement();
  }

  private assignment(kind: SymbolKind): void {
    const { scanner } = this.table;
    const { place, token } = scanner;
    if (kind !== "parameter") {
      scanner.fail(`${quoted(token)} is a ${kind}, not a parameter. Equations go between "model;" and "end;".`);
    }
    if (this.controlDepth > 0) {
      this.suspectLines.add(place.line);
      return this.passOver("");
    }
    scanner.next();
    scanner.expect("=");
    this.values.readValue(this.table.findOrAdd(token, place), place);
  }

  private matlab(): void {
    const { table } = this;
    const { place } = table.scanner;
    const arithmetic = this.controlDepth === 0 ? readArithmetic(table) : null;
    if (arithmetic) return this.values.assign(table.findOrAdd(arithmetic.name, place), arithmetic.root, place);
    this.noteSkipped();
    const { code, opened } = skipMatlabLine(table);
    this.controlDepth = Math.max(0, this.controlDepth + opened);
    if (CHANGES_MODEL.test(code)) this.suspectLines.add(place.line);
    for (const [, name] of code.matchAll(/(?<![\w.])([A-Za-z_]\w*)\s*=(?!=)/g)) {
      if (table.kindOf(name) === "parameter") this.suspectLines.add(place.line);
      if ((table.kindOf(name) ?? "helper") !== "helper") continue;
      const message = `${quoted(name)} is computed by MATLAB code, which is never run. Write its value as a number or a formula.`;
      this.values.forget(table.findOrAdd(name, place), { place, message });
    }
  }

  private known(word: string): void {
    const { table, values } = this;
    const { scanner } = table;
    const { place } = scanner;
    if (word === "verbatim" || word === "estimated_params") this.noteSkipped();
    scanner.next();
    const kind = DECLARATIONS.get(word);
    if (kind) return this.declarations.read(kind);
    if (word === "predetermined_variables") return this.declarations.readPredetermined();
    const options = scanner.options();
    if (word === "stoch_simul") return this.finish(options);
    scanner.expect(";");
    if (word === "model") {
      this.modelPlace ??= place;
      readEquations(table, this.equations);
    } else if (word === "steady") {
      this.checkSteadyState &&= !options.has("nocheck");
      // Later formulas may use parameters that the steady state calibrates.
      if (!this.hasCalibrated) for (const step of values.steadyStateModel) values.assignments.push(step);
      this.hasCalibrated = true;
    } else if (word === "verbatim") {
      while (scanner.token && !scanner.text.startsWith("end;", scanner.start)) this.matlab();
      scanner.inBlock();
    } else if (word === "shocks") values.readShocks(options.has("overwrite"));
    else if (word === "steady_state_model") values.readSteadyStateModel();
    else if (word === "estimated_params") values.readEstimatedParameters();
    else values.readInitialValues();
  }

  private finish(options: ReadonlyMap<string, string>): void {
    const { scanner } = this.table;
    if (options.has("partial_information"))
      scanner.fail("The partial_information option is not supported. Use EXPECTATION(-1).");
    if (Number(options.get("order")) > 1) {
      this.warnings.set(
        "first-order-only",
        `The file asks for order ${Number(options.get("order"))}; it is solved to first order.`,
      );
    }
    this.logarithmic = options.has("loglinear");
    this.finished = true;
    scanner.skipStatement();
  }

  /** The file's assignments, after those of `estimated_params` for parameters that have no other. */
  private allAssignments(): Assignment[] {
    const { assignments, steadyStateModel, guesses } = this.values;
    const assigned = new Set([...assignments, ...steadyStateModel].map(({ symbol }) => symbol));
    const needed = guesses.filter(({ symbol }) => !assigned.has(symbol));
    if (needed.length > 0) {
      const names = listOf(needed.slice(0, 8).map(({ symbol }) => this.table.symbols[symbol].name));
      const which = needed.length > 8 ? `${needed.length} parameters` : names;
      this.warnings.set("initial-values-used", `The values of ${which} are the initial ones in estimated_params.`);
    }
    return [...needed, ...assignments];
  }

  private allWarnings(): Warning[] {
    const lines = [...this.suspectLines].slice(0, 8).map(String);
    if (lines.length > 0) {
      const where = `${lines.length > 1 ? "lines" : "line"} ${listOf(lines)}`;
      const remedy = "Check the values in use, and write any that are wrong as plain assignments.";
      this.warnings.set("matlab-not-run", `MATLAB code at ${where} may set parameters, but is never run. ${remedy}`);
    }
    return [...this.warnings].map(([code, message]) => ({ code, message }));
  }

  definition(additions: Additions): Definition {
    const { table, values, modelPlace: place } = this;
    if (!place)
      return table.scanner.fail('The file has no model block. Write the equations between "model;" and "end;".', 0);
    const declared = table.ofKind("variable").length;
    const shockSymbols = table.ofKind("shock");
    if (shockSymbols.length > LIMITS.shocks) {
      throw new ModelFileError(place, `The model has over ${countOf(LIMITS.shocks, "shock")}. Make it smaller.`);
    }
    const bothSets = (all: readonly TaggedEquation[]): TaggedEquation[][] =>
      ["static", "dynamic"].map((other) => all.filter(({ only }) => only !== other));
    for (const set of bothSets(this.equations)) checkCount(set, declared, place);
    const [equations, staticEquations] = bothSets(
      [...this.equations, ...observedEquations(table, values, additions, place)].map((equation) => ({
        ...equation,
        root: this.declarations.standardize(equation.root),
      })),
    );
    const deviationSymbols = shockSymbols.map((shock) => table.deviationOf(shock));
    const assignments = this.allAssignments();
    if (values.foresight && !assignments.some(({ symbol }) => deviationSymbols.includes(symbol))) {
      const message = "Perfect-foresight shocks (periods and values) are not supported. Give each shock a stderr.";
      throw new ModelFileError(values.foresight, message);
    }
    return {
      symbols: table.symbols,
      assignments,
      steadyStateModel: values.steadyStateModel,
      checkSteadyState: this.checkSteadyState,
      logarithmic: this.logarithmic,
      equations,
      staticEquations,
      declared,
      formulas: readFormulas(table, additions, place),
      variableSymbols: table.ofKind("variable"),
      shockSymbols,
      deviationSymbols,
      shockPairs: [...values.shockPairs.values()],
      place,
      skipped: this.skipped,
      warnings: this.allWarnings(),
    };
  }
}

/** Reads a whole file. The model is the one in force at its first `stoch_simul`, or else at its end. */
export function parseFile(table: SymbolTable, additions: Additions): Definition {
  const parser = new FileParser(table);
  for (let count = 0; table.scanner.token; count++) {
    if (count > LIMITS.lines)
      table.scanner.fail(`The file has over ${countOf(LIMITS.lines, "statement")}. Make it shorter.`);
    parser.statement();
  }
  return parser.definition(additions);
}
