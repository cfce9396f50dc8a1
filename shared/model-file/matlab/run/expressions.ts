import { quoted } from "../../../wording";
import { LIMITS } from "../../limits";
import { fail, Failure, spend } from "../failure";
import type { Expression, Reference, Selector } from "../syntax/tree";
import { expressionsUnder } from "../syntax/walk";
import { concatenate } from "../values/concatenate";
import { contentsOf, fieldOf, select } from "../values/indexing";
import { BINARY, rangeOf, UNARY, type Binary } from "../values/operators";
import {
  Cell,
  countIn,
  Handle,
  isTrue,
  known,
  Matrix,
  numberOf,
  sizeOf,
  sizeText,
  textOf,
  type Held,
  type Value,
} from "../values/value";
import { Frame, Scope, type Callable } from "./frame";

export type Compute = (frame: Frame) => Value;
/** For what may give no value or several: a call, or the contents of cells. */
export type ComputeAll = (frame: Frame, outputs: number) => readonly Held[];
/** The inputs of a call, or the indices into `indexed`. */
export type Inputs = (frame: Frame, indexed?: Value) => Value[];

const binaries = new Map<string, Binary>(Object.entries(BINARY));
const unaries = new Map<string, (value: Value) => Value>(Object.entries(UNARY));

export function firstOf(values: readonly Held[]): Held {
  return values[0] ?? fail("A value is needed here, but none is given.");
}

export function notFound(name: string, isCalled: boolean): never {
  const remedy = `Put ${name}.m with the model file, or write the code without it.`;
  throw isCalled
    ? new Failure(
        "missing",
        `${quoted(name)} is neither a function that Parsimony runs nor one of the model's files. ${remedy}`,
        undefined,
        name,
      )
    : new Failure(
        "undefined",
        `${quoted(name)} has no value here. Assign it first or, if it is a function, put ${name}.m with the model file.`,
        undefined,
        name,
      );
}

/** Runs a function, counted against the limit on depth, and comes back to the caller's statement. */
export function nested<T>({ machine }: Frame, run: () => T): T {
  if (machine.calls >= LIMITS.calls)
    throw new Failure(
      "limit",
      `Functions call one another over ${LIMITS.calls} deep. Look for one that calls itself without end.`,
    );
  const { place } = machine;
  machine.calls++;
  try {
    spend(4);
    return run();
  } catch (error) {
    if (error instanceof Failure) error.place ??= machine.place;
    throw error;
  } finally {
    machine.calls--;
    machine.place = place;
  }
}

export function handleTo(name: string, frame: Frame): Handle {
  const callable = frame.scope.find(name);
  return new Handle((inputs, outputs) =>
    nested(frame, () => (callable ?? notFound(name, true)).call(inputs, outputs, frame)),
  );
}

export function compileInputs(expressions: readonly Expression[], scope: Scope): Inputs {
  const isList = (input: Expression): boolean => input.kind === "name" && input.selectors.at(-1)?.kind === "{}";
  const parts = expressions.map((input) =>
    isList(input) ? { all: compileAll(input, scope) } : { one: compile(input, scope) },
  );
  const usesEnd = expressionsUnder(expressions).some(({ kind }) => kind === "end");
  return (frame, indexed) => {
    const values: Value[] = [];
    const { end } = frame;
    for (let k = 0; k < parts.length; k++) {
      if (usesEnd && indexed !== undefined)
        frame.end = parts.length === 1 ? countIn(indexed) : (sizeOf(indexed)[k] ?? 1);
      const { one, all } = parts[k];
      if (one) values.push(one(frame));
      else for (const value of all(frame, 1)) values.push(known(value));
    }
    frame.end = end;
    return values;
  };
}

type Apply = (frame: Frame, value: Value, outputs: number) => readonly Held[];

function compileSelector(selector: Selector, scope: Scope): { apply: Apply; inputs?: Inputs } {
  if (selector.kind === ".") {
    const field = compile(selector.field, scope);
    return { apply: (frame, value) => [fieldOf(value, textOf(field(frame)))] };
  }
  const inputs = compileInputs(selector.inputs, scope);
  if (selector.kind === "{}") return { apply: (frame, value) => contentsOf(value, inputs(frame, value)) };
  return {
    inputs,
    apply: (frame, value, outputs) =>
      value instanceof Handle ? value.call(inputs(frame), outputs) : [select(value, inputs(frame, value))],
  };
}

/** The inputs of a function that only shows them, which are computed only as far as they could have an effect. */
function shownInputs({ selectors: [first] }: Reference, reads: number, scope: Scope): Inputs {
  const all = first.kind === "()" ? first.inputs : [];
  const acts = (input: Expression): boolean =>
    expressionsUnder([input]).some((part) => part.kind === "name" && scope.find(part.name)?.mayAct);
  return compileInputs(
    all.filter((input, k) => k < reads || acts(input)),
    scope,
  );
}

function compileReference(reference: Reference, scope: Scope): ComputeAll {
  const { name } = reference;
  const slot = scope.slotOf(name);
  const selectors = reference.selectors.map((selector) => compileSelector(selector, scope));
  let inputs = selectors.at(0)?.inputs;
  let callable: Callable | undefined;
  return (frame, outputs) => {
    let values: readonly Held[];
    let next = 0;
    const held = frame.get(slot) ?? (scope.isBase && !inputs ? frame.machine.host.declared(name) : undefined);
    if (held !== undefined) values = [known(held)];
    else {
      if (!callable) {
        callable =
          scope.find(name) ?? notFound(name, inputs !== undefined || (outputs === 0 && selectors.length === 0));
        if (inputs && callable.reads !== undefined) inputs = shownInputs(reference, callable.reads, scope);
      }
      next = inputs ? 1 : 0;
      values = callable.call(inputs?.(frame) ?? [], next < selectors.length ? 1 : outputs, frame);
    }
    for (; next < selectors.length; next++) {
      if (values.length > 1 && next > 1) fail("Several values cannot be indexed at once. Take one cell at a time.");
      values = selectors[next].apply(frame, known(firstOf(values)), next + 1 < selectors.length ? 1 : outputs);
    }
    return values;
  };
}

export function compileAll(expression: Expression, scope: Scope): ComputeAll {
  if (expression.kind === "name") return compileReference(expression, scope);
  const one = compile(expression, scope);
  return (frame) => [one(frame)];
}

/** A name, with short ways for what most code is made of: a number in a variable, `f(x)` and `x(i)`. */
function compileName(reference: Reference, scope: Scope): Compute {
  const slot = scope.slotOf(reference.name);
  let all: ComputeAll | undefined;
  const general: Compute = (frame) => known(firstOf((all ??= compileReference(reference, scope))(frame, 1)));
  const [first, second] = reference.selectors;
  if (!first) {
    return (frame) => {
      const value = frame.values[slot];
      return typeof value === "number" || typeof value === "string" ? value : general(frame);
    };
  }
  const [only] = first.kind === "()" && first.inputs.length === 1 && !second ? first.inputs : [];
  const isPlain =
    only &&
    (only.kind !== "name" || only.selectors.at(-1)?.kind !== "{}") &&
    !expressionsUnder([only]).some(({ kind }) => kind === "end");
  if (!isPlain) return general;
  const input = compile(only, scope);
  let callable: Callable | null | undefined;
  return (frame) => {
    const held = frame.values[slot];
    if (held instanceof Matrix) return select(held, [input(frame)]);
    if (held !== undefined) return general(frame);
    if (callable === undefined) callable = scope.find(reference.name) ?? null;
    if (!callable?.real) return general(frame);
    const x = input(frame);
    const y = typeof x === "number" ? callable.real(x) : NaN;
    return Number.isNaN(y) ? known(firstOf(callable.call([x], 1, frame))) : y;
  };
}

function logical(value: Value, operator: string): boolean {
  if (countIn(value) > 1) fail(`${operator} needs one value on each side, not ${sizeText(value)}. Use any or all.`);
  return isTrue(value);
}

// Each operator has a closure of its own, so that the engine can compile its arithmetic in line.
// prettier-ignore
function compileBinary(operator: string, left: Compute, right: Compute): Compute {
  const general = binaries.get(operator);
  if (!general) {
    const settles = operator === "||";
    return (frame) => (logical(left(frame), operator) === settles ? settles : logical(right(frame), operator));
  }
  switch (operator) {
    case "+": return (frame) => { const a = left(frame), b = right(frame); return typeof a === "number" && typeof b === "number" ? a + b : general(a, b); };
    case "-": return (frame) => { const a = left(frame), b = right(frame); return typeof a === "number" && typeof b === "number" ? a - b : general(a, b); };
    case "*": case ".*": return (frame) => { const a = left(frame), b = right(frame); return typeof a === "number" && typeof b === "number" ? a * b : general(a, b); };
    case "/": case "./": return (frame) => { const a = left(frame), b = right(frame); return typeof a === "number" && typeof b === "number" ? a / b : general(a, b); };
    case "^": case ".^": return (frame) => { const a = left(frame), b = right(frame); return typeof a === "number" && typeof b === "number" && a !== 1 && (a > 0 || Number.isInteger(b)) ? a ** b : general(a, b); };
    default: return (frame) => general(left(frame), right(frame));
  }
}

function compileLambda(parameters: readonly string[], body: Expression, outer: Scope): Compute {
  const scope = new Scope(outer.find, outer.isBase);
  const slots = parameters.map((name) => scope.slotOf(name));
  const parts = expressionsUnder([body]);
  const free = new Set(
    parts.flatMap((part) => (part.kind === "name" && !parameters.includes(part.name) ? [part.name] : [])),
  );
  const captures = [...free].map((name) => [scope.slotOf(name), outer.slotOf(name)]);
  const compute = compileAll(body, scope);
  return (frame) => {
    const { machine } = frame;
    const { place } = machine;
    const captured = new Frame(scope, machine).values;
    for (const [own, theirs] of captures) captured[own] = frame.get(theirs);
    return new Handle((inputs, outputs) =>
      nested(frame, () => {
        spend(parts.length >> 2);
        const inner = new Frame(scope, machine, frame, captured.slice());
        bind(inner, parameters, slots, inputs);
        machine.place = place;
        return compute(inner, outputs);
      }),
    );
  };
}

/** Gives the parameters of a function their values. */
export function bind(frame: Frame, names: readonly string[], slots: readonly number[], inputs: readonly Value[]): void {
  const fixed = names[names.length - 1] === "varargin" ? names.length - 1 : names.length;
  if (fixed < names.length)
    frame.values[slots[fixed]] = new Cell(
      Number(inputs.length > fixed),
      Math.max(0, inputs.length - fixed),
      inputs.slice(fixed),
    );
  else if (inputs.length > fixed) fail(`A function that takes ${fixed} inputs is given ${inputs.length}.`);
  for (let k = 0; k < fixed && k < inputs.length; k++) frame.values[slots[k]] = inputs[k];
  frame.inputs = inputs.length;
}

/** Turns an expression into a function that computes it. */
export function compile(expression: Expression, scope: Scope): Compute {
  switch (expression.kind) {
    case "number":
    case "text": {
      const value =
        expression.kind === "number" && expression.imaginary
          ? new Matrix(1, 1, [0], [expression.value])
          : expression.value;
      return () => value;
    }
    case "end":
      return ({ end }) => (Number.isNaN(end) ? fail('"end" stands outside the index of an array.') : end);
    case "symbol":
      return ({ machine }) => machine.host.symbol(expression.symbol);
    case "name":
      return compileName(expression, scope);
    case "handle":
      return (frame) => handleTo(expression.name, frame);
    case "lambda":
      return compileLambda(expression.parameters, expression.body, scope);
    case "binary":
      return compileBinary(expression.operator, compile(expression.left, scope), compile(expression.right, scope));
    case "unary": {
      const [operand, general = UNARY["+"]] = [compile(expression.operand, scope), unaries.get(expression.operator)];
      if (expression.operator !== "-") return (frame) => general(operand(frame));
      return (frame) => {
        const value = operand(frame);
        return typeof value === "number" ? -value : general(value);
      };
    }
    case "range": {
      const bounds = compileRange(expression.parts, scope);
      return (frame) => rangeOf(...bounds(frame));
    }
    default: {
      const rows = expression.rows.map((row) => compileInputs(row, scope));
      if (expression.kind === "matrix" && rows.length === 1) return (frame) => concatenate(rows[0](frame), false);
      if (expression.kind === "matrix")
        return (frame) =>
          concatenate(
            rows.map((row) => concatenate(row(frame), false)),
            true,
          );
      const cells = (items: Value[]): Cell => new Cell(1, items.length, items);
      return (frame) =>
        rows.length === 0
          ? new Cell(0, 0, [])
          : concatenate(
              rows.map((row) => cells(row(frame))),
              true,
            );
    }
  }
}

/** The first number of a range, its step and its bound. */
export function compileRange(parts: readonly Expression[], scope: Scope): (frame: Frame) => [number, number, number] {
  const bounds = parts.map((part) => compile(part, scope));
  return (frame) => {
    const values = bounds.map((bound) => bound(frame));
    if (values.some((value) => countIn(value) === 0)) return [1, 1, 0];
    const [from, second, third] = values.map(numberOf);
    return values.length === 2 ? [from, 1, second] : [from, second, third];
  };
}
