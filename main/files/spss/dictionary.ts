import type { Cursor } from "../reading/cursor";
import { DATA_LIMITS, refuseBeyond } from "../reading/limits";

export interface Variable {
  name: string;
  /** Of a text, in bytes; 0 for a number. */
  width: number;
  /** Where it starts in a case, counted in slots of 8 bytes. */
  readonly slot: number;
  /** The code of its display format. */
  readonly format: number;
  /** Where its label is, which can be decoded only once the encoding is known. */
  readonly label: Span;
  readonly missing: { readonly values: readonly number[]; readonly range: readonly number[] };
  valueLabels?: ReadonlyMap<number, Span>;
}

export type Span = readonly [start: number, length: number];

export interface Dictionary {
  readonly compression: number;
  readonly bias: number;
  /** -1 if the file does not say. */
  readonly rows: number;
  readonly slots: number;
  readonly variables: readonly Variable[];
  readonly weight: Variable | undefined;
}

// prettier-ignore
const enum Entry { Variable = 2, ValueLabels = 3, Labelled = 4, Documents = 6, Extension = 7, End = 999 }
// prettier-ignore
const enum Extension { Machine = 3, LongNames = 13, LongTexts = 14, Encoding = 20 }

const padded = (length: number, unit: number): number => Math.ceil(length / unit) * unit;

function count(cursor: Cursor, size: number): number {
  const value = cursor.signed();
  if (value < 0 || value * size > cursor.bytes.length - cursor.at) throw cursor.damaged("it ends too soon");
  return value;
}

/** Null for the further slots of a text. */
function readVariable(cursor: Cursor, slot: number): (Variable & { nameAt: number }) | null {
  const [width, hasLabel, missingCount, print] = Array.from({ length: 5 }, () => cursor.signed());
  if (width < -1 || width > 255 || Math.abs(missingCount) > 3) throw cursor.damaged("a variable makes no sense");
  const nameAt = cursor.skip(8);
  const length = hasLabel ? count(cursor, 1) : 0;
  const label: Span = [cursor.skip(padded(length, 4)), length];
  const values = Array.from({ length: Math.abs(missingCount) }, () => cursor.double());
  const missing = { range: missingCount < 0 ? values.splice(0, 2) : [], values };
  return width < 0 ? null : { name: "", nameAt, width, slot, format: (print >> 16) & 255, label, missing };
}

function readValueLabels(cursor: Cursor, bySlot: ReadonlyMap<number, Variable>): void {
  const labels = new Map<number, Span>();
  for (let left = count(cursor, 16); left > 0; left--) {
    const [value, length] = [cursor.double(), cursor.integer(1)];
    labels.set(value, [cursor.skip(padded(length + 1, 8) - 1), length]);
  }
  if (cursor.signed() !== Entry.Labelled) throw cursor.damaged("its value labels belong to no variable");
  for (let left = count(cursor, 4); left > 0; left--) {
    const variable = bySlot.get(cursor.signed() - 1);
    if (variable) variable.valueLabels = labels;
  }
}

/** The encoding by its name, or else by the number of its code page, if it is one that can be decoded. */
function encodingOf(cursor: Cursor, extensions: ReadonlyMap<number, Span>): string | undefined {
  const [named, machine] = [extensions.get(Extension.Encoding), extensions.get(Extension.Machine)];
  const name = named
    ? cursor.textAt(...named)
    : machine?.[1] === 32
      ? `windows-${cursor.integerAt(machine[0] + 28, 4)}`
      : "";
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return undefined;
  }
}

/** With `encoding`, the file's own statement of it is ignored. */
export function readDictionary(cursor: Cursor, encoding: string | undefined): Dictionary {
  cursor.skip(64);
  cursor.littleEndian = cursor.bytes[cursor.skip(8)] !== 0;
  const [compression, weight, rows, bias] = [cursor.signed(), cursor.signed(), cursor.signed(), cursor.double()];
  cursor.skip(84);
  const bySlot = new Map<number, Variable & { nameAt: number }>();
  const extensions = new Map<number, Span>();
  let slots = 0;
  for (let record: Entry = cursor.signed(); record !== Entry.End; record = cursor.signed()) {
    if (record === Entry.Variable) {
      const variable = readVariable(cursor, slots++);
      if (variable) refuseBeyond(DATA_LIMITS.columns, bySlot.set(variable.slot, variable).size, "columns");
    } else if (record === Entry.ValueLabels) readValueLabels(cursor, bySlot);
    else if (record === Entry.Documents) cursor.skip(80 * count(cursor, 80));
    else if (record === Entry.Extension) {
      const [kind, length] = [cursor.signed(), cursor.signed() * cursor.signed()];
      extensions.set(kind, [cursor.skip(length), length]);
    } else throw cursor.damaged("it has a record of no known kind");
  }
  cursor.skip(4);
  cursor.codePage = encoding ?? encodingOf(cursor, extensions) ?? cursor.codePage;

  const pairsOf = (kind: Extension): Map<string, string> => {
    const [start, length] = extensions.get(kind) ?? [0, 0];
    const pairs = cursor.bytes.toString("latin1", start, start + length).split("\t");
    return new Map(pairs.map((pair) => pair.replace(/\0+/g, "").split("=") as [string, string]));
  };
  const [longNames, longTexts] = [pairsOf(Extension.LongNames), pairsOf(Extension.LongTexts)];
  const variables: Variable[] = [];
  let segments = 0;
  for (const variable of bySlot.values()) {
    // A text of over 255 bytes is stored as several variables in a row.
    if (segments-- > 0) continue;
    const short = cursor.bytes.toString("latin1", variable.nameAt, variable.nameAt + 8).trimEnd();
    const width = (variable.width > 0 && Number(longTexts.get(short))) || variable.width;
    segments = width > 255 ? Math.ceil(width / 252) - 1 : 0;
    const name = cursor.decoded(Buffer.from(longNames.get(short) ?? short, "latin1"));
    if (width < 0 || 8 * variable.slot + width > 8 * slots) throw cursor.damaged("a text is wider than its case");
    variables.push(Object.assign(variable, { name, width }));
  }
  if (slots === 0) throw cursor.damaged("it has no variables");
  return { compression, bias, rows, slots, variables, weight: bySlot.get(weight - 1) };
}
