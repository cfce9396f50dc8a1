import { isInputError, when, type Warning } from "../input-error";
import { listOf } from "../wording";
import { surveyCode } from "./code/survey";
import { steadyStateFileOf, UnreadableFile } from "./companions";
import { dependenceOf } from "./evaluator";
import { firstOrderForm } from "./first-order-form";
import { nodesUnder, Op } from "./graph";
import { expandMacros, folderOf, type ReadFile } from "./macro/expand";
import type { Additions, Definition, Model } from "./model";
import { ModelFileError } from "./place";
import { steadyStateDoubts } from "./solution/doubts";
import { parseFile } from "./syntax/parse";
import { Scanner } from "./syntax/scanner";
import { SymbolTable } from "./syntax/symbols";

/** The most `stoch_simul` commands that the code may pass by before it comes to one. */
const MOST_PASSED = 30;

function modelOf(definition: Definition, { graph, symbols }: SymbolTable): Model {
  const { equations, staticEquations } = definition;
  const isVariable = (node: number): boolean =>
    graph.op[node] === Op.Symbol && symbols[graph.first[node]].kind === "variable";
  const roots = [...equations, ...staticEquations].map(({ root }) => root);
  return {
    ...definition,
    variables: definition.variableSymbols.map((symbol) => symbols[symbol].name),
    shocks: definition.shockSymbols.map((symbol) => symbols[symbol].name),
    form: firstOrderForm(definition, graph),
    equationNodes: nodesUnder(graph, roots),
    staticDependence: staticEquations.map(({ root }) => dependenceOf(graph, graph.under(root), isVariable, false)),
    graph: graph.finish(),
    code: null,
  };
}

/** The model with what follows from its `stoch_simul`, its `estimated_params` and its steady state. */
function completed(model: Model, options: ReadonlyMap<string, string> | null, guessed: readonly number[]): Model {
  const { code, symbols } = model;
  const order = Number(options?.get("order"));
  const kept = guessed.filter((symbol) => !code || (code.writes[symbol] <= 1 && !code.calibrated.includes(symbol)));
  const which = kept.length > 8 ? `${kept.length} parameters` : listOf(kept.map((symbol) => symbols[symbol].name));
  const warnings: Warning[] = [
    ...model.warnings,
    ...when(order > 1, "first-order-only", `The file asks for order ${order}; it is solved to first order.`),
    ...when(kept.length > 0, "initial-values-used", `The values of ${which} are the initial ones in estimated_params.`),
    ...steadyStateDoubts(model),
  ];
  return { ...model, logarithmic: options?.has("loglinear") ?? false, warnings };
}

function compile(name: string, text: string, readFile: ReadFile, additions: Additions): Model {
  const expansion = expandMacros(name, text, readFile);
  const folder = folderOf(name);
  const find = (file: string): string | undefined => {
    try {
      return readFile(folder + file);
    } catch (error) {
      if (isInputError(error) && !(error instanceof UnreadableFile)) return undefined;
      throw error;
    }
  };
  const ownName = steadyStateFileOf(name.slice(folder.length));
  const steadyStateFile = find(ownName) === undefined ? null : ownName;
  for (let passedStops = 0; ; passedStops++) {
    const table = new SymbolTable(new Scanner(expansion));
    const {
      definition,
      code: written,
      options,
      guessed,
      lines,
      isCut,
    } = parseFile(table, { additions, steadyStateFile, passedStops });
    const model = modelOf(definition, table);
    if (!written) return completed(model, options, guessed);
    const { code, skipped, warnings } = surveyCode(model, written, find, lines);
    if (isCut && code.stop < 0) {
      if (passedStops < MOST_PASSED) continue;
      throw new ModelFileError(
        model.place,
        `The code passes by over ${MOST_PASSED} stoch_simul commands. Keep the one that is meant.`,
      );
    }
    const stop = code.actions[code.stop];
    const listed = [...model.skipped, ...skipped].sort((a, b) => a.place.line - b.place.line);
    const whole = { ...model, code, skipped: listed, warnings: [...model.warnings, ...warnings] };
    return completed(whole, stop?.kind === "stop" ? stop.options : null, guessed);
  }
}

interface Loaded {
  readonly name: string;
  readonly added: string;
  /** Every file that it asked for, with its text, or null if there was none. */
  readonly files: ReadonlyMap<string, string | null>;
  readonly model: Model;
}

/** An experiment asks for the same file or two in every replication, and a form at every keystroke. */
let recent: readonly Loaded[] = [];

/**
 * Reads a file in Dynare's language, with the files that belong to it. Every mistake in them raises a `ModelFileError`.
 * `readFile` raises an `InputError` for a name that there is no file of.
 */
export function loadModel(
  name: string,
  readFile: ReadFile,
  additions: Additions = { observe: {}, formulas: [] },
): Model {
  const added = JSON.stringify(additions);
  const textOf = (file: string): string | null => {
    try {
      return readFile(file) ?? null;
    } catch (error) {
      if (isInputError(error) && !(error instanceof UnreadableFile)) return null;
      throw error;
    }
  };
  const known = recent.find(
    (loaded) =>
      loaded.name === name &&
      loaded.added === added &&
      [...loaded.files].every(([file, text]) => textOf(file) === text),
  );
  if (known) return known.model;
  const files = new Map<string, string | null>();
  const recorded = (file: string): string => {
    files.set(file, null);
    const text = readFile(file);
    files.set(file, text ?? null);
    return text;
  };
  const model = compile(name, recorded(name), recorded, additions);
  recent = [{ name, added, files, model }, ...recent.slice(0, 3)];
  return model;
}
