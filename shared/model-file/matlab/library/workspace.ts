import { quoted } from "../../../wording";
import { fail, Failure, spend, unsupported } from "../failure";
import { compileAll, handleTo, nested } from "../run/expressions";
import { Flow, Shared, type Callable, type Execute, type Frame } from "../run/frame";
import { compileBlock } from "../run/statements";
import { readUnit } from "../syntax/blocks";
import type { Block } from "../syntax/tree";
import { statementsUnder } from "../syntax/walk";
import { Cell, Handle, isTrue, known, rowOf, Struct, textOf, textsOf, type Held, type Value } from "../values/value";
import { builtIn, named, type Library } from "./define";
import { formatted } from "./format";

/** Texts whose compiled form a function keeps. Past this many, they are made anew from numbers that change. */
const MOST_KEPT = 5000;
/** A variable that no code can name, which holds the values of an expression given to `eval`. */
const RESULT = " result";

const acting = (callable: Callable): Callable => ({ ...callable, mayAct: true });

function blockIn(text: string, { machine: { place } }: Frame): Block {
  const { script, functions } = readUnit({ text, placeOf: () => place ?? { file: "", line: 1, column: 1 } });
  if (functions.length > 0 || statementsUnder(script).some(({ kind }) => kind === "return"))
    unsupported("A function or a return inside eval");
  return script;
}

function compileText(text: string, outputs: number, frame: Frame): Execute {
  const block = blockIn(text, frame);
  const [only] = block;
  if (outputs === 0) return compileBlock(block, frame.scope, "eval");
  if (block.length !== 1 || only.kind !== "evaluate")
    return fail(`${quoted(text)} is not an expression, so eval has no value to give.`);
  const compute = compileAll(only.value, frame.scope);
  return (running) => {
    const values = compute(running, outputs);
    running.assign(RESULT, new Cell(1, values.length, values));
    return Flow.Next;
  };
}

/** Runs text as code of this same language, in a frame. */
function evaluate(code: Value, outputs: number, frame: Frame): readonly Held[] {
  // Joining text to a cell of `M_.param_names` gives cells, where Dynare 4 gave the text that they spell.
  const text = typeof code === "string" ? code : textsOf(code).join("");
  const { compiled } = frame.scope;
  const key = outputs === 0 ? ` ${text}` : `${outputs} ${text}`;
  let run = compiled.get(key);
  // The same whether or not it is compiled already, so that no run depends on an earlier one.
  spend(20 + 4 * text.length);
  if (!run) {
    if (compiled.size > MOST_KEPT) compiled.clear();
    compiled.set(key, (run = compileText(text, outputs, frame)));
  }
  if (nested(frame, () => run(frame)) !== Flow.Next) unsupported("break or continue inside eval");
  return outputs === 0 ? [] : (frame.variable(RESULT) as Cell).items;
}

function frameCalled(name: Value, frame: Frame): Frame {
  return name === "base"
    ? frame.machine.base
    : name === "caller"
      ? (frame.caller ?? frame)
      : fail("The workspace must be 'base' or 'caller'.");
}

/** A function that is given as a handle, by name, or as the text of an anonymous one. */
export function functionIn(value: Value, frame: Frame): Handle {
  if (value instanceof Handle) return value;
  const name = textOf(value).trim();
  const made = name.startsWith("@") ? known(evaluate(name, 1, frame)[0]) : undefined;
  return made instanceof Handle ? made : handleTo(name, frame);
}

function stop(inputs: readonly Value[]): never {
  const [first = "", ...rest] = inputs.length > 1 && /^\w+:[\w:]+$/.test(textOf(inputs[0])) ? inputs.slice(1) : inputs;
  const text =
    first instanceof Struct ? textOf(known(first.fields.get("message") ?? "")) : formatted(textOf(first), rest);
  const said = text.trim() ? `: ${quoted(text.trim())}` : "";
  throw new Failure(
    "stop",
    `The code stops itself with an error${said}. Check the values that it tests.`,
    undefined,
    text,
  );
}

function clear(inputs: readonly Value[], _: number, { scope, values }: Frame): readonly Held[] {
  const words = inputs.map(textOf).filter((word) => word !== "all" && word !== "variables");
  if (words.some((word) => !/^\w+\*?$/.test(word) || word === "global"))
    unsupported("This form of clear", "Name the variables.");
  spend(scope.slots.size * (words.length + 1));
  for (const [name, slot] of scope.slots) {
    const isNamed = words.some((word) => (word.endsWith("*") ? name.startsWith(word.slice(0, -1)) : name === word));
    if (isNamed || (words.length === 0 && !(values[slot] instanceof Shared))) values[slot] = undefined;
  }
  return [];
}

function exist([subject, kind]: readonly Value[], _: number, frame: Frame): number {
  const name = textOf(subject);
  if ((kind === undefined || kind === "var") && frame.variable(name) !== undefined)
    return (known(frame.variable(name) ?? 0), 1);
  if (kind === "var" || name === "OCTAVE_VERSION") return 0;
  if (kind === "dir" || frame.machine.written.size > 0)
    unsupported("Asking after a folder, or a file that the code may have written,");
  if (frame.machine.hasFile(name) || frame.scope.find(name)) return 2;
  frame.machine.notFound ??= { name, place: frame.machine.place };
  return 0;
}

function runScript([file]: readonly Value[], _: number, frame: Frame): readonly Held[] {
  const name = textOf(file).replace(/\.m$/, "");
  if (/[/\\]/.test(name))
    unsupported(`Running ${quoted(name)} by its path`, "Put it with the model file, and run it by its name alone.");
  return handleTo(name, frame).call([], 0);
}

export const WORKSPACE: Library = {
  ...named("eval", acting(builtIn(1, 1, ([code], outputs, frame) => evaluate(code, outputs, frame)))),
  evalin: acting(builtIn(2, 2, ([where, code], outputs, frame) => evaluate(code, outputs, frameCalled(where, frame)))),
  assignin: acting(
    builtIn(3, 3, ([where, name, value], _, frame) => (frameCalled(where, frame).assign(textOf(name), value), [])),
  ),
  run: acting(builtIn(1, 1, runScript)),
  feval: acting(
    builtIn(1, Infinity, ([action, ...inputs], outputs, frame) => functionIn(action, frame).call(inputs, outputs)),
  ),
  str2func: builtIn(1, 1, ([name], _, frame) => functionIn(name, frame)),
  ...named("clear clearvars", builtIn(0, Infinity, clear)),
  exist: builtIn(1, 2, exist),
  nargin: builtIn(0, 0, (_, __, frame) => frame.inputs),
  nargout: builtIn(0, 0, (_, __, frame) => frame.outputs),
  ...named("error rethrow", builtIn(1, Infinity, stop)),
  assert: builtIn(1, Infinity, ([holds, ...message]) => (isTrue(holds) ? [] : stop(message))),
  lasterr: builtIn(0, 0, (_, __, frame) => frame.machine.lastError),
  // No time passes, so that every run is the same.
  clock: builtIn(0, 0, () => rowOf([2000, 1, 1, 0, 0, 0])),
  ...named(
    "tic toc cputime now etime",
    builtIn(0, 2, () => 0),
  ),

  // Dynare's own.
  set_param_value: acting(
    builtIn(2, 2, ([name, value], _, { machine }) => (machine.host.setParameter(textOf(name), value), [])),
  ),
  get_param_by_name: builtIn(1, 1, ([name], _, { machine }) => machine.host.parameter(textOf(name))),
  add_auxiliary_variables_to_steadystate: builtIn(1, Infinity, ([steadyState]) => steadyState),
  user_has_matlab_license: builtIn(1, 1, () => true),
  ...named(
    "isoctave matlab_ver_less_than verLessThan user_has_octave_forge_package",
    builtIn(0, 2, () => false),
  ),
};
