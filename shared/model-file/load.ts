import { dependenceOf } from "./evaluator";
import { firstOrderForm } from "./first-order-form";
import { nodesUnder, Op } from "./graph";
import { expandMacros, type ReadFile } from "./macro/expand";
import type { Additions, Model } from "./model";
import { parseFile } from "./syntax/parse";
import { Scanner } from "./syntax/scanner";
import { SymbolTable } from "./syntax/symbols";

function compile(name: string, text: string, readFile: ReadFile, additions: Additions): Model {
  const table = new SymbolTable(new Scanner(expandMacros(name, text, readFile)));
  const definition = parseFile(table, additions);
  const { graph, symbols } = table;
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
  };
}

interface Loaded {
  readonly name: string;
  readonly text: string;
  readonly added: string;
  readonly model: Model;
}

/** An experiment asks for the same file or two in every replication, and a form at every keystroke. */
let recent: readonly Loaded[] = [];

/** Reads a file in Dynare's language. Every mistake in it raises a `ModelFileError`, and none of its text is executed. */
export function loadModel(
  name: string,
  readFile: ReadFile,
  additions: Additions = { observe: {}, formulas: [] },
): Model {
  const text = readFile(name);
  const added = JSON.stringify(additions);
  const known = recent.find((loaded) => loaded.name === name && loaded.text === text && loaded.added === added);
  if (known) return known.model;
  let includes = false;
  const model = compile(
    name,
    text,
    (file) => {
      includes = true;
      return readFile(file);
    },
    additions,
  );
  if (!includes) recent = [{ name, text, added, model }, ...recent.slice(0, 3)];
  return model;
}
