import { allow, spend, unsupported } from "../failure";
import type { Callable } from "../run/frame";
import { concatenate } from "../values/concatenate";
import {
  arrayOf,
  Cell,
  cellOf,
  columnOf,
  countIn,
  elements,
  isText,
  known,
  Matrix,
  numberOf,
  realMatrixOf,
  rowOf,
  sizeOf,
  textOf,
  textsOf,
  type Held,
  type Value,
} from "../values/value";
import { builtIn, named, type Library } from "./define";
import { formatted, shortText } from "./format";

/** A character array, with blanks after the shorter rows. */
function padded(texts: readonly string[]): Value {
  const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
  const rows = width > 0 ? texts.length : 0;
  return arrayOf(
    rows,
    width,
    elements(rows, width, (k) => (texts[k % rows][Math.floor(k / rows)] ?? " ").charCodeAt(0)),
    null,
    "char",
  );
}

const eachText = (change: (text: string) => string): Callable =>
  builtIn(1, 1, ([value]) => {
    const texts = textsOf(value).map(change);
    return value instanceof Cell
      ? new Cell(value.rows, value.columns, texts)
      : texts.length === 1
        ? texts[0]
        : padded(texts);
  });

/** Applies a test to one text, or to each of a cell array. */
function overTexts(value: Value, holds: (item: Held, position: number) => boolean): Value {
  if (!(value instanceof Cell)) return holds(value, 0);
  const { rows, columns, items } = value;
  return arrayOf(
    rows,
    columns,
    elements(rows, columns, (k) => Number(holds(items[k], k))),
    null,
    "logical",
  );
}

const comparing = (key: (text: string, length: number) => string | undefined, inputs = 2): Callable =>
  builtIn(inputs, inputs, ([a, b, length = 0]) => {
    const [many, other] = a instanceof Cell && (!(b instanceof Cell) || countIn(a) !== 1) ? [a, b] : [b, a];
    const keyOf = (item: Held | undefined): string | undefined =>
      item !== undefined && isText(known(item)) ? key(textsOf(known(item)).join("\n"), numberOf(length)) : undefined;
    const pick = (k: number): Held | undefined =>
      other instanceof Cell ? other.items[other.items.length === 1 ? 0 : k] : other;
    return overTexts(many, (item, k) => keyOf(item) !== undefined && keyOf(item) === keyOf(pick(k)));
  });

function strcat(inputs: readonly Value[]): Value {
  const cell =
    inputs.find((input) => input instanceof Cell && input.items.length !== 1) ??
    inputs.find((input) => input instanceof Cell);
  const parts = inputs.map((input) => textsOf(input).map((text) => (cell ? text : text.trimEnd())));
  const count = parts.reduce((most, part) => Math.max(most, part.length), 0);
  const texts = elements(count, 1, (k) =>
    textOf(
      concatenate(
        parts.map((part) => part[part.length === 1 ? 0 : k] ?? ""),
        false,
      ),
    ),
  );
  return cell && countIn(cell) === count ? new Cell(...sizeOf(cell), texts) : padded(texts);
}

function numberText([value, form]: readonly Value[]): Value {
  if (typeof value === "string") return value;
  if (typeof form === "string") return formatted(form, [value]).trim();
  if (countIn(value) > 1) unsupported("num2str of an array", "Use sprintf.");
  return countIn(value) === 0 ? "" : shortText(numberOf(value), form === undefined ? form : numberOf(form));
}

function positionsIn(text: string, part: string): Value {
  const found: number[] = [];
  for (let at = 0; part && (at = text.indexOf(part, at) + 1) > 0; spend(part.length)) found.push(at);
  return found.length > 0 || text ? rowOf(found) : columnOf([]);
}

function ismember([wanted, among]: readonly Value[]): Value[] {
  const keys = (value: Value): readonly (string | number)[] =>
    wanted instanceof Cell || among instanceof Cell ? textsOf(value) : realMatrixOf(value).real;
  const members = keys(among);
  spend(30 * members.length);
  const firsts = new Map(members.map((key, k) => [key, k + 1] as const).reverse());
  const positions = keys(wanted).map((key) => (Number.isNaN(key) ? 0 : (firsts.get(key) ?? 0)));
  const [rows, columns] = positions.length === countIn(wanted) ? sizeOf(wanted) : [positions.length, 1];
  return [arrayOf(rows, columns, positions.map(Math.sign), null, "logical"), arrayOf(rows, columns, positions)];
}

function parsed(text: string): number {
  const word = text.trim().replace(/d/i, "e");
  return /^[-+]?inf$/i.test(word)
    ? word[0] === "-"
      ? -Infinity
      : Infinity
    : /^[-+.\de]+$/i.test(word)
      ? Number(word)
      : NaN;
}

export const TEXT: Library = {
  sprintf: builtIn(1, Infinity, ([format, ...values]) => formatted(textOf(format), values)),
  num2str: builtIn(1, 2, numberText),
  int2str: builtIn(1, 1, ([value]) => shortText(Math.sign(numberOf(value)) * Math.round(Math.abs(numberOf(value))))),
  str2double: builtIn(1, 1, ([value]) =>
    value instanceof Cell
      ? arrayOf(value.rows, value.columns, textsOf(value).map(parsed))
      : isText(value)
        ? parsed(textOf(value))
        : NaN,
  ),
  deblank: eachText((text) => text.trimEnd()),
  strtrim: eachText((text) => text.trim()),
  upper: eachText((text) => text.toUpperCase()),
  lower: eachText((text) => text.toLowerCase()),
  ...named(
    "char strvcat",
    builtIn(1, Infinity, (inputs) => {
      const asText = (input: Value): Value =>
        input instanceof Cell ? input : new Matrix(...sizeOf(input), realMatrixOf(input).real, null, "char");
      return padded(inputs.flatMap((input) => textsOf(asText(input))));
    }),
  ),
  cellstr: builtIn(1, 1, ([value]) =>
    value instanceof Cell ? value : cellOf(textsOf(value).map((text) => text.trimEnd())),
  ),
  strcat: builtIn(1, Infinity, strcat),
  strcmp: comparing((text) => text),
  strcmpi: comparing((text) => text.toLowerCase()),
  strncmp: comparing((text, length) => (text.length < length ? undefined : text.slice(0, length)), 3),
  strmatch: builtIn(2, 3, ([wanted, among, exact]) => {
    const text = textOf(wanted);
    const found: number[] = [];
    textsOf(among).forEach(
      (one, k) => (exact ? one.trimEnd() === text.trimEnd() : one.startsWith(text)) && found.push(k + 1),
    );
    return columnOf(found);
  }),
  strfind: builtIn(2, 2, ([text, part]) =>
    text instanceof Cell
      ? new Cell(
          text.rows,
          text.columns,
          textsOf(text).map((one) => positionsIn(one, textOf(part))),
        )
      : positionsIn(textOf(text), textOf(part)),
  ),
  strrep: builtIn(3, 3, ([text, old, replacement], outputs, frame) => {
    const change = (one: string): string => {
      const parts = textOf(old) ? one.split(textOf(old)) : [one];
      allow(one.length + parts.length * textOf(replacement).length);
      return parts.join(textOf(replacement));
    };
    return eachText(change).call([text], outputs, frame);
  }),
  ismember: builtIn(2, 2, ismember),
  filesep: builtIn(0, 0, () => "/"),
  fullfile: builtIn(1, Infinity, (inputs) =>
    concatenate(
      inputs.flatMap((part, k) => (k > 0 ? ["/", textOf(part)] : [textOf(part)])),
      false,
    ),
  ),
};
