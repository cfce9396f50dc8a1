import { countOf, quoted } from "../../wording";
import { LIMITS } from "../limits";
import type { Additions, Assignment, Definition, Skipped, SymbolKind, WrittenCode } from "../model";
import { ModelFileError, type Place } from "../place";
import { observedEquations, readFormulas } from "./additions";
import { CodeWriter } from "./code";
import { Declarations } from "./declarations";
import { checkCount, readEquations, type TaggedEquation } from "./equations";
import {
  COMPUTING_COMMANDS,
  MODEL_OPTIONS,
  SKIPPED_BLOCKS,
  SKIPPED_COMMANDS,
  STATEMENTS,
  UNSUPPORTED,
} from "./keywords";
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
const MOST_LISTED = 500;

export interface Reading {
  readonly additions: Additions;
  /** The name of the file that gives the steady state, if there is one. */
  readonly steadyStateFile: string | null;
  /** How many `stoch_simul` commands inside conditions and loops to read past. */
  readonly passedStops: number;
}

export interface ParsedFile {
  /** Without what depends on the options of `stoch_simul`, since code may decide which of those is reached. */
  readonly definition: Definition;
  readonly code: WrittenCode | null;
  readonly options: ReadonlyMap<string, string>;
  /** The parameters that take their values from `estimated_params`, unless code gives them others. */
  readonly guessed: readonly number[];
  readonly lines: readonly Skipped[];
  /** Whether it was read only as far as a `stoch_simul` that may not be reached. */
  readonly isCut: boolean;
}

class FileParser {
  private readonly declarations: Declarations;
  private readonly values: Values;
  private readonly equations: TaggedEquation[] = [];
  private readonly skipped: Skipped[] = [];
  private readonly warnings = new Map<string, string>();
  private readonly code: CodeWriter;
  private modelPlace: Place | undefined;
  private checkSteadyState = true;
  private options: ReadonlyMap<string, string> = new Map();
  /** The options of earlier commands that bear on the model, which Dynare keeps for `stoch_simul`. */
  private readonly inherited = new Set<string>();
  private followsHomotopy = false;
  /** How many assignments come before the first `steady`. */
  private beforeSteady: number | undefined;
  /** True after the `stoch_simul` at which the model is taken. */
  private finished = false;
  private stops = 0;
  /** Each line of code, as it would be listed if it turns out not to be run. */
  private readonly lines: Skipped[] = [];

  constructor(
    private readonly table: SymbolTable,
    private readonly reading: Reading,
  ) {
    this.declarations = new Declarations(table);
    this.values = new Values(table);
    this.code = new CodeWriter(table);
  }

  private listing(): Skipped {
    const { text, start, place } = this.table.scanner;
    return {
      place,
      text: text
        .slice(start, start + 80)
        .split("\n")[0]
        .trim(),
    };
  }

  private noteSkipped(): void {
    if (this.skipped.length < MOST_LISTED) this.skipped.push(this.listing());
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
    this.code.follow(this.values.assignments);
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
    if (!this.finished && COMPUTING_COMMANDS.has(word)) this.code.add(scanner.place, { kind: "command" });
    if (!this.finished && word === "check") this.code.add(scanner.place, { kind: "steady", solves: false });
    if (!this.finished && (word === "estimation" || word === "calib_smoother")) {
      for (; scanner.token && scanner.token !== ";"; scanner.next())
        if (MODEL_OPTIONS.has(scanner.word)) this.inherited.add(scanner.word);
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
    scanner.next();
    scanner.expect("=");
    this.values.readValue(this.table.findOrAdd(token, place), place);
  }

  private matlab(end?: number): void {
    const { table, code } = this;
    const { place, start } = table.scanner;
    const arithmetic = code.open.length === 0 ? readArithmetic(table) : null;
    if (arithmetic) {
      const symbol = table.findOrAdd(arithmetic.name, place);
      this.values.assign(symbol, arithmetic.root, place);
      return code.addArithmetic(symbol, place, start);
    }
    const line = this.listing();
    if (!code.readLine(end)) this.lines.push(line);
    else if (this.skipped.length < MOST_LISTED) this.skipped.push(line);
  }

  private verbatim(): void {
    const { scanner } = this.table;
    const closing = /%.*|'[^'\n]*'|\b(end;)/g;
    closing.lastIndex = scanner.start;
    let found;
    while ((found = closing.exec(scanner.text)) && !found[1]);
    const end = found?.index ?? scanner.text.length;
    while (scanner.start < end) this.matlab(end);
    scanner.inBlock();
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
    if (word === "stoch_simul") return this.stop(options, place);
    scanner.expect(";");
    if (word === "model") {
      this.modelPlace ??= place;
      this.code.add(place, { kind: "model" });
      readEquations(table, this.equations);
    } else if (word === "steady") {
      this.checkSteadyState &&= !options.has("nocheck");
      if (options.has("homotopy_mode")) this.followsHomotopy = Number(options.get("homotopy_mode")) !== 0;
      if (this.followsHomotopy) values.followHomotopy();
      this.code.follow(values.assignments);
      this.beforeSteady ??= values.assignments.length;
      this.code.add(place, { kind: "steady", solves: false });
    } else if (word === "verbatim") this.verbatim();
    else if (word === "shocks") values.readShocks(options.has("overwrite"));
    else if (word === "steady_state_model") values.readSteadyStateModel();
    else if (word === "homotopy_setup") values.readHomotopy();
    else if (word === "estimated_params") values.readEstimatedParameters();
    else values.readInitialValues();
  }

  private stop(written: ReadonlyMap<string, string>, place: Place): void {
    const { scanner } = this.table;
    const options = new Map(written);
    for (const name of this.inherited) options.set(name, "");
    if (options.has("partial_information"))
      scanner.fail("The partial_information option is not supported. Use EXPECTATION(-1).");
    this.code.add(place, { kind: "stop", options });
    this.options = options;
    this.finished = this.code.open.length === 0 || ++this.stops > this.reading.passedStops;
    scanner.skipStatement();
  }

  /** The initial values in `estimated_params` of the parameters that have no other. */
  private guesses(): Assignment[] {
    const { assignments, steadyStateModel, guesses } = this.values;
    const assigned = new Set([...assignments, ...steadyStateModel].map(({ symbol }) => symbol));
    return guesses.filter(({ symbol }) => !assigned.has(symbol));
  }

  result(): ParsedFile {
    const { additions } = this.reading;
    const { table, values, modelPlace: place } = this;
    if (!place)
      return table.scanner.fail('The file has no model block. Write the equations between "model;" and "end;".', 0);
    const [unclosed] = this.finished ? [] : this.code.open;
    if (unclosed) throw new ModelFileError(unclosed, 'This block is not closed. Add its "end".');
    const declared = table.ofKind("variable").length;
    const shockSymbols = table.ofKind("shock");
    if (shockSymbols.length > LIMITS.shocks) {
      throw new ModelFileError(place, `The model has over ${countOf(LIMITS.shocks, "shock")}. Make it smaller.`);
    }
    const bothSets = (all: readonly TaggedEquation[]): TaggedEquation[][] =>
      ["static", "dynamic"].map((other) => all.filter(({ only }) => only !== other));
    for (const set of bothSets(this.equations)) checkCount(set, declared, place);
    const { steadyStateFile } = this.reading;
    const steadyStateSource = steadyStateFile ?? (values.steadyStateModel.length > 0 ? "steady_state_model" : null);
    const own = steadyStateFile ? [] : values.steadyStateModel;
    const steadyStateModel = [...own];
    const observed = observedEquations(table, steadyStateSource ? steadyStateModel : null, additions, place);
    const [equations, staticEquations] = bothSets(
      [...this.equations, ...observed].map((equation) => ({
        ...equation,
        root: this.declarations.standardize(equation.root),
      })),
    );
    const deviationSymbols = shockSymbols.map((shock) => table.deviationOf(shock));
    const guesses = this.guesses();
    const code = this.code.finish(place, guesses, steadyStateModel, steadyStateFile);
    if (code && table.scanner.text.includes("Sigma_e")) values.pairAllShocks(place);
    // Formulas after `steady` may use the parameters that the steady state calibrates.
    const at = code ? undefined : this.beforeSteady;
    const assignments =
      at === undefined
        ? [...guesses, ...values.assignments]
        : [...guesses, ...values.assignments.slice(0, at), ...own, ...values.assignments.slice(at)];
    if (values.foresight && !assignments.some(({ symbol }) => deviationSymbols.includes(symbol))) {
      const message = "Perfect-foresight shocks (periods and values) are not supported. Give each shock a stderr.";
      throw new ModelFileError(values.foresight, message);
    }
    const definition = {
      symbols: table.symbols,
      assignments,
      steadyStateModel,
      steadyStateSource,
      checkSteadyState: this.checkSteadyState,
      logarithmic: false,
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
      warnings: [...this.warnings].map(([code, message]) => ({ code, message })),
    };
    const isCut = this.finished && this.code.open.length > 0;
    return {
      definition,
      code,
      options: this.options,
      guessed: guesses.map(({ symbol }) => symbol),
      lines: this.lines,
      isCut,
    };
  }
}

/** Reads a whole file. The model is the one in force at the first `stoch_simul` that is not passed, or else at its end. */
export function parseFile(table: SymbolTable, reading: Reading): ParsedFile {
  const parser = new FileParser(table, reading);
  for (let count = 0; table.scanner.token; count++) {
    if (count > LIMITS.lines)
      table.scanner.fail(`The file has over ${countOf(LIMITS.lines, "statement")}. Make it shorter.`);
    parser.statement();
  }
  return parser.result();
}
