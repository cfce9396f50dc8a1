import { fail } from "../failure";
import type { Reference } from "../syntax/tree";
import { replaced, select, structOf, withField, without } from "../values/indexing";
import { Cell, countIn, EMPTY, known, NOTHING, sizeOf, Struct, textOf, type Held, type Value } from "../values/value";
import { compile, compileInputs } from "./expressions";
import type { Frame, Scope } from "./frame";

export type Store = (frame: Frame, value: Held) => void;
/** Gives `whole` with `value` put into a part of it. */
type Update = (frame: Frame, whole: Value, value: Held) => Value;

/** What an assignment finds at a place that it goes through: nothing, if that is beyond the end. */
function existing(whole: Value, indices: readonly Value[]): Value {
  const sizes = indices.length === 1 ? [countIn(whole)] : sizeOf(whole);
  return indices.some((index, k) => typeof index === "number" && index > sizes[k]) ? EMPTY : select(whole, indices);
}

function compileUpdate([selector, ...rest]: Reference["selectors"], scope: Scope, deletes: boolean): Update {
  const inner = rest.length > 0 ? compileUpdate(rest, scope, deletes) : undefined;
  if (selector.kind === ".") {
    const field = compile(selector.field, scope);
    return (frame, whole, value) => {
      const name = textOf(field(frame));
      if (!inner) return withField(whole, name, value);
      const { fields, partOf } = countIn(whole) === 0 ? new Struct(new Map()) : structOf(whole);
      const unkept = partOf && rest[0].kind === "." ? new Struct(new Map(), `${partOf}.${name}`) : NOTHING;
      return withField(whole, name, inner(frame, known(fields.get(name) ?? unkept), value));
    };
  }
  const inputs = compileInputs(selector.inputs, scope);
  return (frame, whole, value) => {
    const indices = inputs(frame, whole);
    if (selector.kind === "()") {
      if (inner) return replaced(whole, indices, inner(frame, existing(whole, indices), value));
      return deletes ? without(whole, indices) : replaced(whole, indices, known(value));
    }
    if (!(whole instanceof Cell) && countIn(whole) > 0) fail("Curly brackets need a cell array.");
    const before = inner ? existing(whole, indices) : EMPTY;
    const item = inner ? inner(frame, before instanceof Cell ? known(before.items[0] ?? EMPTY) : EMPTY, value) : value;
    return replaced(whole, indices, new Cell(1, 1, [item]));
  };
}

/** Turns the left side of an assignment into a function that makes it. `deletes` is for a right side of `[]`. */
export function compileStore({ name, selectors }: Reference, scope: Scope, deletes = false): Store {
  const slot = scope.slotOf(name);
  if (selectors.length === 0) return (frame, value) => frame.set(slot, value);
  const update = compileUpdate(selectors, scope, deletes);
  return (frame, value) => frame.set(slot, update(frame, known(frame.get(slot) ?? NOTHING), value));
}
