import { quoted } from "../../../wording";
import { fail, Failure, spend, unsupported } from "../failure";
import { dataIn } from "../library/data-files";
import { BUILT_IN } from "../library/index";
import { readUnit, sourceOf } from "../syntax/blocks";
import type { FunctionDefinition, Unit } from "../syntax/tree";
import { Cell, known, Unknown, type Held, type Value } from "../values/value";
import { bind, nested } from "./expressions";
import { Frame, Machine, Scope, type Callable, type Execute, type Host } from "./frame";
import { compileBlock } from "./statements";

/** Gives one of the model's files by its path from the model file, if there is such a file. */
export type FindFile = (name: string) => string | undefined;

/** Models often bring their own copy of this solver, which needs random numbers. */
const ALWAYS_BUILT_IN = new Set(["csolve"]);

function remembered<T>(known: Map<string, T>, key: string, make: () => T): T {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as T;
}

function ownFunction({ name, parameters, outputs: results, body }: FunctionDefinition, find: Scope["find"]): Callable {
  const scope = new Scope(find);
  const slots = parameters.map((parameter) => scope.slotOf(parameter));
  const resultSlots = results.map((result) => scope.slotOf(result));
  const fixed = results.at(-1) === "varargout" ? results.length - 1 : results.length;
  let run: Execute | undefined;
  return {
    mayAct: true,
    call(inputs, outputs, caller) {
      run ??= compileBlock(body, scope);
      const frame = new Frame(scope, caller.machine, caller);
      bind(frame, parameters, slots, inputs);
      frame.outputs = outputs;
      if (outputs > fixed && fixed === results.length) fail(`${quoted(name)} is asked for more values than it gives.`);
      nested(caller, () => run?.(frame));
      const values: Held[] = [];
      for (let k = 0; k < Math.min(fixed, outputs || 1); k++) {
        const value = frame.get(resultSlots[k]);
        if (value === undefined && outputs > 0)
          fail(`${quoted(name)} ends without giving ${quoted(results[k])} a value.`);
        if (value !== undefined) values.push(value);
      }
      const rest = fixed < results.length ? frame.get(resultSlots[fixed]) : undefined;
      return rest !== undefined && known(rest) instanceof Cell ? [...values, ...(rest as Cell).items] : values;
    },
  };
}

/** A model's code. Each part is compiled when it is first used, and serves every later run. */
export class Program {
  private readonly scope: Scope;
  private readonly units = new Map<string, Unit | Failure | undefined>();
  private readonly callables = new Map<string, Callable | undefined>();
  private readonly data = new Map<string, Held | undefined>();

  /** `folders` are those to search for a file, as prefixes, and `functions` are those in the model file itself. */
  constructor(
    private readonly findFile: FindFile,
    private readonly folders: readonly string[],
    functions: readonly FunctionDefinition[],
  ) {
    this.scope = new Scope(this.finderWith(functions), true);
  }

  /** The path and text of a file. Nothing outside the model's folder is ever asked for. */
  file(name: string): { readonly path: string; readonly text: string } | undefined {
    if (/^[/\\~]|[:\0]|(^|[/\\])\.\.([/\\]|$)/.test(name)) return undefined;
    const written = name.replaceAll("\\", "/").replace(/^(\.\/)+/, "");
    // A project keeps its files without their folders, and so does a study exported from it.
    for (const path of new Set([...this.folders.map((folder) => folder + written), written.replace(/.*\//, "")])) {
      const text = this.findFile(path);
      if (text !== undefined) return { path, text };
    }
    return undefined;
  }

  /** The file of a function or script, or why it cannot be read. */
  unit(name: string): Unit | Failure | undefined {
    return remembered(this.units, name, () => {
      const found =
        /^[A-Za-z_][\w .()-]*$/.test(name) && !ALWAYS_BUILT_IN.has(name) ? this.file(`${name}.m`) : undefined;
      try {
        return found && readUnit(sourceOf(found.path.replace(/.*\//, ""), found.text));
      } catch (error) {
        if (error instanceof Failure) return error;
        throw error;
      }
    });
  }

  private finderWith(functions: readonly FunctionDefinition[]): Scope["find"] {
    const find: Scope["find"] = (name) =>
      local.get(name) ?? remembered(this.callables, name, () => this.callable(name));
    const local: Map<string, Callable> = new Map(
      functions.map((definition) => [definition.name, ownFunction(definition, find)]),
    );
    return find;
  }

  private callable(name: string): Callable | undefined {
    spend(200);
    const unit = this.unit(name);
    if (!unit) return BUILT_IN.get(name);
    const own = unit instanceof Failure ? unit : this.entryOf(name, unit);
    return {
      mayAct: true,
      call(inputs, outputs, frame) {
        if (own instanceof Failure) throw own;
        if (frame.machine.isAway)
          unsupported(`Calling ${quoted(name)} after cd`, "Keep the model's files in one folder, and remove the cd.");
        return own.call(inputs, outputs, frame);
      },
    };
  }

  private entryOf(name: string, { script, functions }: Unit): Callable {
    if (script.length === 0 && functions.length > 0)
      return ownFunction(functions[0], this.finderWith(functions.slice(1)));
    return {
      call(inputs, outputs, frame) {
        if (inputs.length + outputs > 0) fail(`${quoted(name)} is a script, so it takes and gives no values.`);
        if (functions.length > 0)
          unsupported(`A function inside the script ${name}.m`, "Give each function a file of its own.");
        const run = remembered(frame.scope.compiled, `\0${name}`, () => compileBlock(script, frame.scope));
        nested(frame, () => run(frame));
        return [];
      },
    };
  }

  private dataFile(name: string): Value | undefined {
    const held = remembered(this.data, name, () => {
      spend(200);
      const found = this.file(name);
      try {
        return found && dataIn(found.path, found.text);
      } catch (error) {
        if (error instanceof Failure) return new Unknown(error);
        throw error;
      }
    });
    return held === undefined ? held : known(held);
  }

  /** Compiles statements of the model file itself. */
  compile(block: Unit["script"], origin?: "function"): Execute {
    return compileBlock(block, this.scope, origin);
  }

  /** A fresh run. */
  start(host: Host): Machine {
    const hasFile = (name: string): boolean => (spend(200), this.file(name) !== undefined);
    return new Machine(this.scope, host, (name) => this.dataFile(name), hasFile);
  }
}
