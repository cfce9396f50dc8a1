import { countOf } from "../../../wording";
import { fail, Failure, spend } from "../failure";
import type { Block, Branch, Expression, Statement } from "../syntax/tree";
import { expressionsIn } from "../syntax/walk";
import { select } from "../values/indexing";
import { BINARY, rangeLength } from "../values/operators";
import {
  Cell,
  countIn,
  EMPTY,
  isText,
  isTrue,
  known,
  sizeOf,
  Struct,
  textOf,
  type Held,
  type Value,
} from "../values/value";
import { compileStore } from "./assignment";
import { compile, compileAll, compileRange, firstOf } from "./expressions";
import { Flow, type Execute, type Frame, type Scope } from "./frame";

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** In a condition, `|` and `&` stop at a left side that settles it. */
function compileCondition(test: Expression, scope: Scope): (frame: Frame) => Value {
  if (test.kind !== "binary" || (test.operator !== "|" && test.operator !== "&")) return compile(test, scope);
  const [left, right, settles] = [
    compileCondition(test.left, scope),
    compileCondition(test.right, scope),
    test.operator === "|",
  ];
  return (frame) => {
    const first = left(frame);
    return countIn(first) === 1 && isTrue(first) === settles
      ? settles
      : BINARY[settles ? "|" : "&"](first, right(frame));
  };
}

function matches(value: Value, label: Value): boolean {
  if (label instanceof Cell) return label.items.some((item) => (spend(1), matches(value, known(item))));
  if (isText(value) || isText(label)) return isText(value) && isText(label) && textOf(value) === textOf(label);
  return isTrue(BINARY["=="](value, label));
}

function enough(values: readonly Held[], count: number): readonly Held[] {
  return values.length >= count
    ? values
    : fail(`This needs ${countOf(count, "value")}, but is given ${values.length}.`);
}

class StatementCompiler {
  /** `guarded` is for the model file's own code, whose statements the model may be able to do without. */
  constructor(
    private readonly scope: Scope,
    private readonly guarded: boolean,
    private readonly located: boolean,
  ) {}

  block(block: Block): Execute {
    const steps = block.map((statement) => this.guard(statement));
    const places = block.map(({ place }) => place);
    // A compound statement counts what is inside it as that runs.
    const own = (statement: Statement): Statement =>
      "branches" in statement
        ? { ...statement, branches: statement.branches.map((branch) => ({ ...branch, body: [] })) }
        : "body" in statement
          ? { ...statement, body: [], ...("rescue" in statement && { rescue: [] }) }
          : statement;
    const cost = 1 + block.length + (expressionsIn(block.map(own)).length >> 2);
    const { located } = this;
    return (frame) => {
      spend(cost);
      for (let k = 0; k < steps.length; k++) {
        if (located) frame.machine.place = places[k];
        const flow = steps[k](frame);
        if (flow !== Flow.Next) return flow;
      }
      return Flow.Next;
    };
  }

  private guard(statement: Statement): Execute {
    const execute = this.statement(statement);
    if (!this.guarded) return execute;
    return (frame) => {
      try {
        return execute(frame);
      } catch (error) {
        const { machine } = frame;
        if (!(error instanceof Failure)) throw error;
        error.place ??= machine.place;
        // Whether a statement inside `try` fails decides what runs next, so only the whole `try` can be left out.
        if (machine.tries > 0 || !machine.host.excuses(statement, error)) throw error;
        return Flow.Next;
      }
    };
  }

  private assign({ targets, value }: Of<"assign">): Execute {
    const { scope } = this;
    const deletes = value.kind === "matrix" && value.rows.length === 0;
    const stores = targets.map((target) => target && compileStore(target, scope, deletes));
    const [store] = stores;
    if (stores.length === 1 && store) {
      const all = value.kind === "name" ? compileAll(value, scope) : undefined;
      const compute = all ? (frame: Frame): Held => firstOf(all(frame, 1)) : compile(value, scope);
      return (frame) => (store(frame, compute(frame)), Flow.Next);
    }
    const compute = compileAll(value, scope);
    return (frame) => {
      const values = enough(compute(frame, stores.length), stores.length);
      stores.forEach((each, k) => each?.(frame, values[k]));
      return Flow.Next;
    };
  }

  private choice(branches: readonly Branch[], subject?: Expression): Execute {
    const { scope, located } = this;
    const compute = subject && compile(subject, scope);
    const all = branches.map(({ test, place, body }) => ({
      test: test && compileCondition(test, scope),
      place,
      run: this.block(body),
    }));
    return (frame) => {
      const value = compute?.(frame);
      for (const { test, place, run } of all) {
        if (located) frame.machine.place = place;
        if (!test || (value === undefined ? isTrue(test(frame)) : matches(value, test(frame)))) return run(frame);
      }
      return Flow.Next;
    };
  }

  private forLoop({ name, value, body }: Of<"for">): Execute {
    const { scope } = this;
    const [slot, run] = [scope.slotOf(name), this.block(body)];
    const repeat = (frame: Frame, count: number, at: (k: number) => Value): Flow => {
      if (count === 0) frame.set(slot, EMPTY);
      for (let k = 0; k < count; k++) {
        frame.set(slot, at(k));
        const flow = run(frame);
        if (flow === Flow.Break) break;
        if (flow === Flow.Return) return flow;
      }
      return Flow.Next;
    };
    if (value.kind === "range") {
      const bounds = compileRange(value.parts, scope);
      return (frame) => {
        const [from, step, to] = bounds(frame);
        return repeat(frame, rangeLength(from, step, to), (k) => from + k * step);
      };
    }
    const compute = compile(value, scope);
    return (frame) => {
      const columns = compute(frame);
      return repeat(frame, countIn(columns) && sizeOf(columns)[1], (k) => select(columns, [":", k + 1]));
    };
  }

  private whileLoop({ value, body, place }: Of<"while">): Execute {
    const [test, run, cost] = [
      compileCondition(value, this.scope),
      this.block(body),
      expressionsIn([{ kind: "evaluate", value, place }]).length >> 2,
    ];
    return (frame) => {
      while (isTrue(test(frame))) {
        const flow = run(frame);
        if (flow === Flow.Break) break;
        if (flow === Flow.Return) return flow;
        if (this.located) frame.machine.place = place;
        spend(cost);
      }
      return Flow.Next;
    };
  }

  private attempt({ body, name, rescue }: Of<"try">): Execute {
    const [run, recover] = [this.block(body), this.block(rescue)];
    return (frame) => {
      const { machine } = frame;
      machine.tries++;
      try {
        return run(frame);
      } catch (error) {
        if (!(error instanceof Failure && error.isCatchable)) throw error;
        spend(500);
        error.place ??= machine.place;
        if (error.kind === "error") machine.caught ??= error;
        machine.lastError = error.subject ?? error.message;
        if (name) frame.assign(name, new Struct(new Map([["message", machine.lastError]]), name));
      } finally {
        machine.tries--;
      }
      return recover(frame);
    };
  }

  private statement(statement: Statement): Execute {
    const { scope } = this;
    switch (statement.kind) {
      case "evaluate": {
        const [compute, answer] = [compileAll(statement.value, scope), scope.slotOf("ans")];
        return (frame) => {
          const [value] = compute(frame, 0);
          if (value !== undefined) frame.set(answer, value);
          return Flow.Next;
        };
      }
      case "action": {
        const { action, value, outputs = 1 } = statement;
        const compute = value && compileAll(value, scope);
        return (frame) => frame.machine.host.perform(action, compute ? enough(compute(frame, outputs), outputs) : []);
      }
      case "global":
        return (frame) => (
          spend(statement.names.length),
          statement.names.forEach((name) => frame.share(name)),
          Flow.Next
        );
      case "unreadable":
        return () => {
          throw new Failure("unsupported", statement.message);
        };
      case "assign":
        return this.assign(statement);
      case "if":
        return this.choice(statement.branches);
      case "switch":
        return this.choice(statement.branches, statement.value);
      case "for":
        return this.forLoop(statement);
      case "while":
        return this.whileLoop(statement);
      case "try":
        return this.attempt(statement);
      default: {
        const flow = { break: Flow.Break, continue: Flow.Continue, return: Flow.Return }[statement.kind];
        return () => flow;
      }
    }
  }
}

/** Turns statements into a function that runs them. Those of `eval` have no place of their own, and none of a function's
 * can be left out. */
export function compileBlock(block: Block, scope: Scope, origin: "file" | "function" | "eval" = "file"): Execute {
  return new StatementCompiler(scope, scope.isBase && origin === "file", origin !== "eval").block(block);
}
