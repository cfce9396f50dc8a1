import type { Execute } from "../matlab/run/frame";
import { Program, type FindFile } from "../matlab/run/program";
import type { Code } from "../model";
import { Effects } from "./effects";

export interface Compiled {
  readonly program: Program;
  readonly main: Execute;
  readonly steadyState: Execute;
  readonly effects: Effects;
}

/** A model is plain data, so each process compiles it for itself. The copies of a `Code` share their `actions`. */
const compiled = new WeakMap<Code["actions"], Compiled>();

/** Compiles a model's code, unless that has been done. */
export function compiledOf(code: Code, find: FindFile = (name) => code.files.get(name)): Compiled {
  const known = compiled.get(code.actions);
  if (known) return known;
  const program = new Program(find, code.folders, code.functions);
  const made = {
    program,
    main: program.compile(code.main),
    steadyState: program.compile(code.steadyState, "function"),
    effects: new Effects(program, code.functions),
  };
  compiled.set(code.actions, made);
  return made;
}
