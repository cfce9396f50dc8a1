import { fail, spend, unsupported } from "../failure";
import { firstOf } from "../run/expressions";
import type { Callable } from "../run/frame";
import { concatenate } from "../values/concatenate";
import { fieldIn, fieldOf, select, structOf, withField } from "../values/indexing";
import { BINARY } from "../values/operators";
import {
  arrayOf,
  Cell,
  cellOf,
  countIn,
  elements,
  Handle,
  isTrue,
  known,
  sizeOf,
  Struct,
  textOf,
  textsOf,
  type Held,
  type Value,
} from "../values/value";
import { reshaped } from "./arrays";
import { builtIn, type Library } from "./define";
import { functionIn } from "./workspace";

/** A struct of names and values in turn. */
export function structFrom(inputs: readonly Value[], key = (name: string): string => name): Map<string, Held> {
  if (inputs.length % 2 === 1) fail("Names and values must come in pairs.");
  return new Map(elements(1, inputs.length / 2, (k) => [key(textOf(inputs[2 * k])), inputs[2 * k + 1]]));
}

function whole(value: Value): Struct["fields"] {
  const { fields, partOf } = structOf(value);
  spend(fields.size);
  return partOf ? unsupported(`Listing the fields of ${partOf}`, "Name those that are needed.") : fields;
}

function areEqual(a: Value, b: Value): boolean {
  spend(40);
  if (sizeOf(a).join() !== sizeOf(b).join()) return false;
  if (a instanceof Cell && b instanceof Cell)
    return a.items.every((item, k) => areEqual(known(item), known(b.items[k])));
  if (a instanceof Struct && b instanceof Struct)
    return (
      whole(a).size === whole(b).size &&
      [...a.fields].every(([name, item]) => b.fields.has(name) && areEqual(known(item), fieldOf(b, name)))
    );
  if ([a, b].some((value) => value instanceof Cell || value instanceof Struct || value instanceof Handle))
    return a === b;
  return countIn(a) === 0 || isTrue(BINARY["=="](a, b));
}

/** `cellfun` or `arrayfun`. */
const mapping = (item: (array: Value, k: number) => Value): Callable =>
  builtIn(2, Infinity, ([action, ...rest], _, frame) => {
    const option = rest.findIndex((input, k) => k > 0 && typeof input === "string");
    const arrays = option < 0 ? rest : rest.slice(0, option);
    const options = structFrom(rest.slice(arrays.length), (name) => name.toLowerCase());
    if ([...options.keys()].some((name) => !"uniformoutput".startsWith(name)))
      unsupported("An option other than UniformOutput");
    const [call, [rows, columns]] = [functionIn(action, frame), sizeOf(arrays[0])];
    const results = elements(rows, columns, (k) =>
      known(
        firstOf(
          call.call(
            arrays.map((array) => item(array, k)),
            1,
          ),
        ),
      ),
    );
    if ([...options.values()].some((uniform) => !isTrue(known(uniform)))) return new Cell(rows, columns, results);
    return reshaped(concatenate(results, true), rows, columns);
  });

function cellsOf(value: Value): Cell {
  return value instanceof Cell ? value : fail("A cell array is needed here.");
}

export const CONTAINERS: Library = {
  struct: builtIn(0, Infinity, (inputs) => {
    const single = (value: Value): Value =>
      !(value instanceof Cell)
        ? value
        : value.items.length === 1
          ? known(value.items[0])
          : unsupported("An array of structs");
    return new Struct(structFrom(inputs.map(single)));
  }),
  fieldnames: builtIn(1, 1, ([value]) => cellOf([...whole(value).keys()])),
  struct2cell: builtIn(1, 1, ([value]) => cellOf([...whole(value).values()])),
  isfield: builtIn(2, 2, ([value, names]) => {
    const found = textsOf(names).map((name) => Number(value instanceof Struct && fieldIn(value, name) !== undefined));
    return names instanceof Cell ? arrayOf(names.rows, names.columns, found, null, "logical") : found[0] === 1;
  }),
  getfield: builtIn(2, 2, ([value, name]) => fieldOf(value, textOf(name))),
  setfield: builtIn(3, 3, ([value, name, field]) => withField(value, textOf(name), field)),
  rmfield: builtIn(2, 2, ([value, names]) => {
    const gone = new Set(textsOf(names));
    return new Struct(new Map([...whole(value)].filter(([name]) => !gone.has(name))));
  }),
  num2cell: builtIn(
    1,
    1,
    ([value]) =>
      new Cell(
        ...sizeOf(value),
        elements(...sizeOf(value), (k) => select(value, [k + 1])),
      ),
  ),
  cell2mat: builtIn(1, 1, ([value]) => {
    const { rows, columns, items } = cellsOf(value);
    return concatenate(
      elements(rows, 1, (i) =>
        concatenate(
          elements(1, columns, (j) => known(items[i + j * rows])),
          false,
        ),
      ),
      true,
    );
  }),
  cellfun: mapping((array, k) => known(cellsOf(array).items[k] ?? fail("The cell arrays differ in size."))),
  arrayfun: mapping((array, k) => select(array, [k + 1])),
  deal: builtIn(1, Infinity, (inputs, outputs) =>
    inputs.length === 1 ? elements(1, outputs || 1, () => inputs[0]) : inputs,
  ),
  isequal: builtIn(2, Infinity, ([first, ...others]) => others.every((other) => areEqual(first, other))),
};
