import { isInputError } from "../../input-error";
import { countOf } from "../../wording";
import { LIMITS } from "../limits";
import { Failure } from "../matlab/failure";
import { filesFor } from "../matlab/library/data-files";
import type { FindFile, Program } from "../matlab/run/program";
import type { Block, Expression, Unit } from "../matlab/syntax/tree";
import { expressionsIn, namesAssignedIn } from "../matlab/syntax/walk";
import type { WrittenCode } from "../model";

/** The functions that can be given another by its name, and those that are given a data file. */
const CALLING = /^(fsolve|csolve|fzero|fmincon|feval|str2func|cellfun|run)$/;
const LOADING = /^(load|csvread|dlmread|readmatrix)$/;

/** The texts that are written out as inputs of the functions named. */
function textsGivenTo(names: RegExp, expressions: readonly Expression[]): string[][] {
  return expressions.flatMap((call) => {
    const [first] = call.kind === "name" && names.test(call.name) ? call.selectors : [];
    return first?.kind === "()" ? [first.inputs.flatMap((input) => (input.kind === "text" ? [input.value] : []))] : [];
  });
}

/** The model's own folder, after those inside it that the file adds to the path. */
export function foldersOf({ main }: WrittenCode): string[] {
  const added = textsGivenTo(/^addpath$/, expressionsIn(main))
    .flat()
    .filter((folder) => !/^[-/\\~]|:|\.\./.test(folder));
  return [
    "",
    ...added
      .slice(-20)
      .reverse()
      .map((folder) => `${folder.replaceAll("\\", "/").replace(/^\.\/|\/$/g, "")}/`),
  ];
}

/** Finds files with `find`, and keeps those that there are. */
export function collecting(files: Map<string, string>, find: FindFile): FindFile {
  let characters = 0;
  return (name) => {
    let text;
    try {
      text = files.get(name) ?? find(name);
    } catch (error) {
      throw isInputError(error) ? new Failure("file", error.message) : error;
    }
    if (text === undefined || files.has(name)) return text;
    files.set(name, text);
    if (files.size <= LIMITS.files && (characters += text.length) <= 8 * LIMITS.characters) return text;
    const most = `${countOf(LIMITS.files, "file")} or ${countOf(8 * LIMITS.characters, "character")}`;
    throw new Failure("limit", `The model's code and data come to over ${most}. Load only the values that it needs.`);
  };
}

/** Asks for every file that the code names, since at other values of the parameters it may take other branches. */
export function askForFiles(code: WrittenCode, program: Program, declared: ReadonlySet<string>): void {
  const names = new Set(code.steadyStateFile ? [code.steadyStateFile.slice(0, -2)] : []);
  const visit = (block: Block, variables: ReadonlySet<string> | readonly string[]): void => {
    const own = new Set([...variables, ...namesAssignedIn(block)]);
    const expressions = expressionsIn(block);
    for (const part of expressions) if (part.kind === "lambda") for (const name of part.parameters) own.add(name);
    for (const part of expressions)
      if (part.kind === "handle" || (part.kind === "name" && !own.has(part.name))) names.add(part.name);
    for (const name of textsGivenTo(CALLING, expressions).flat()) names.add(name.replace(/\.m$/, ""));
    for (const words of textsGivenTo(LOADING, expressions))
      filesFor(words.find((word) => !word.startsWith("-")) ?? "").some((file) => program.file(file));
  };
  const visitAll = ({ script, functions }: Unit): void => {
    visit(script, declared);
    for (const { body, parameters } of functions) visit(body, [...declared, ...parameters]);
  };
  visitAll({ script: [...code.main, ...code.steadyState], functions: code.functions });
  for (const name of names) {
    const unit = program.unit(name);
    if (unit && !(unit instanceof Failure)) visitAll(unit);
  }
}
