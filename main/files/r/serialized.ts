import type { Cursor } from "../reading/cursor";
import { DATA_LIMITS, refuseBeyond } from "../reading/limits";

// R's serialization, versions 2 and 3. Functions, environments and the like are stepped over, and nothing is run.

type Contents =
  /** Logical and whole numbers too. NaN where missing. */
  | { readonly type: "numbers"; readonly values: Float64Array }
  | { readonly type: "texts"; readonly values: readonly (string | null)[] }
  /** A pair list has its tags in the attribute `names`, as a list has. */
  | { readonly type: "list"; readonly values: readonly RObject[] }
  | { readonly type: "other"; readonly values?: undefined };

export type RObject = Contents & { readonly attributes: ReadonlyMap<string, RObject> };

// prettier-ignore
const enum Kind {
  Symbol = 1, Pairs = 2, Closure = 3, Environment = 4, Promise = 5, Call = 6, Special = 7, Builtin = 8, Characters = 9,
  Logical = 10, Integer = 13, Real = 14, Complex = 15, Strings = 16, Dots = 17, List = 19, Expression = 20, Bytecode = 21,
  Pointer = 22, WeakReference = 23, Raw = 24, S4 = 25, Alternative = 238, PairsWithAttributes = 239,
  CallWithAttributes = 240, SharedUse = 243, SharedDefinition = 244, Persistent = 247, Package = 248, Namespace = 249,
  Reference = 255,
}
/** Nothing, the standard environments, and the marks of a missing argument or value. */
const CONSTANTS = [241, 242, 250, 251, 252, 253, 254];
const LINKED = [Kind.Pairs, Kind.Closure, Kind.Promise, Kind.Call, Kind.Dots];
const [HAS_ATTRIBUTES, HAS_TAG] = [1 << 9, 1 << 10];
const MISSING_INTEGER = -(2 ** 31);
const MOST = { depth: 400, objects: 5_000_000 };

const NO_ATTRIBUTES: RObject["attributes"] = new Map();
const OTHER: RObject = { type: "other", attributes: NO_ATTRIBUTES };
const textsObject = (values: readonly (string | null)[]): RObject => ({
  type: "texts",
  values,
  attributes: NO_ATTRIBUTES,
});

export const textsOf = (object: RObject | undefined): readonly (string | null)[] =>
  object?.type === "texts" ? object.values : [];
export const numbersOf = (object: RObject | undefined): Float64Array =>
  object?.type === "numbers" ? object.values : new Float64Array();

export function entriesOf(list: RObject): [string, RObject][] {
  const names = textsOf(list.attributes.get("names"));
  return list.type === "list" ? list.values.map((value, i) => [names[i] ?? "", value]) : [];
}

class Unserializer {
  private readonly references: RObject[] = [];
  private depth = 0;
  private objects = 0;
  private cells = 0;
  private texts = 0;

  constructor(private readonly cursor: Cursor) {}

  item(flags = this.cursor.signed()): RObject {
    refuseBeyond(MOST.objects, ++this.objects, "objects");
    return this.nested(() => this.itemOf(flags));
  }

  private nested<T>(read: () => T): T {
    refuseBeyond(MOST.depth, ++this.depth, "objects inside one another");
    const value = read();
    this.depth--;
    return value;
  }

  private itemOf(flags: number): RObject {
    const { cursor, references } = this;
    const kind: Kind = flags & 255;
    if (CONSTANTS.includes(kind)) return OTHER;
    if (LINKED.includes(kind)) return this.linked(flags);
    switch (kind) {
      case Kind.Reference: {
        const known = references[(flags >>> 8 || cursor.signed()) - 1];
        if (known) return known;
        throw cursor.damaged("it refers to an object that it does not hold");
      }
      case Kind.Symbol:
        return references[references.push(textsObject([this.characters()])) - 1];
      case Kind.Characters:
        return textsObject([this.characters(flags)]);
      case Kind.Persistent:
      case Kind.Package:
      case Kind.Namespace:
        cursor.skip(4);
        this.several(() => this.characters());
        return references[references.push(OTHER) - 1];
      case Kind.Environment:
        references.push(OTHER);
        cursor.skip(4);
        for (let part = 0; part < 4; part++) this.item();
        return OTHER;
      case Kind.Alternative: {
        const [about, state, attributes] = [this.item(), this.item(), this.item()];
        const name = textsOf(entriesOf(about)[0]?.[1])[0] ?? "";
        return { ...this.expanded(name, state), attributes: new Map(entriesOf(attributes)) };
      }
      default: {
        const contents = this.contents(kind);
        const attributes = flags & HAS_ATTRIBUTES ? new Map(entriesOf(this.item())) : NO_ATTRIBUTES;
        return { ...(contents ?? OTHER), attributes };
      }
    }
  }

  /** A chain of cells, each with a tag and a value. A last link that is neither a cell nor nothing is one more value. */
  private linked(first: number): RObject {
    const [names, values] = [[] as (string | null)[], [] as RObject[]];
    let flags = first;
    for (; LINKED.includes(flags & 255); flags = this.cursor.signed()) {
      if (flags & HAS_ATTRIBUTES) this.item();
      names.push(flags & HAS_TAG ? (textsOf(this.item())[0] ?? null) : null);
      values.push(this.item());
    }
    const last = this.item(flags);
    if (last !== OTHER) values.push(last);
    if ((first & 255) !== Kind.Pairs) return OTHER;
    return { type: "list", values, attributes: new Map([["names", textsObject(names)]]) };
  }

  private contents(kind: Kind): Contents | undefined {
    const { cursor } = this;
    switch (kind) {
      case Kind.Logical:
      case Kind.Integer:
        return this.numbers(4, (at) => {
          const value = cursor.view.getInt32(at, cursor.littleEndian);
          return value === MISSING_INTEGER ? NaN : value;
        });
      case Kind.Real: {
        const values = new Float64Array(this.counted(this.length(8)));
        // Byte for byte, since a 64-bit integer is kept in the bits of a double.
        const bytes = Buffer.from(values.buffer);
        cursor.bytes.copy(bytes, 0, cursor.skip(bytes.length), cursor.at);
        if (!cursor.littleEndian) bytes.swap64();
        return { type: "numbers", values };
      }
      case Kind.Strings:
        return { type: "texts", values: this.several(() => this.characters()) };
      case Kind.List:
        return { type: "list", values: this.several(() => this.item()) };
      case Kind.Expression:
        return void this.several(() => this.item());
      case Kind.Complex:
        return void cursor.skip(16 * this.length(16));
      case Kind.Raw:
      case Kind.Special:
      case Kind.Builtin:
        return void cursor.skip(this.length(1));
      case Kind.Pointer:
        this.references.push(OTHER);
        return void [this.item(), this.item()];
      case Kind.WeakReference:
        return void this.references.push(OTHER);
      case Kind.Bytecode:
        cursor.skip(4);
        return void this.bytecode();
      case Kind.S4:
        return undefined;
      default:
        throw cursor.damaged("it holds an object of no known kind");
    }
  }

  /** A count of things of at least `size` bytes, which must all be there. */
  private length(size: number): number {
    const count = this.cursor.signed();
    if (count >= 0 && count * size <= this.cursor.bytes.length - this.cursor.at) return count;
    throw this.cursor.damaged("it ends too soon");
  }

  private counted(cells: number): number {
    refuseBeyond(DATA_LIMITS.cells, (this.cells += cells), "cells");
    return cells;
  }

  private several<T>(read: () => T): T[] {
    return Array.from({ length: this.counted(this.length(4)) }, read);
  }

  private numbers(size: number, valueAt: (at: number) => number): Contents {
    const values = new Float64Array(this.counted(this.length(size)));
    const start = this.cursor.skip(size * values.length);
    return { type: "numbers", values: values.map((_, i) => valueAt(start + size * i)) };
  }

  private characters(flags = this.cursor.signed()): string | null {
    if ((flags & 255) !== Kind.Characters) throw this.cursor.damaged("a text is not where it should be");
    refuseBeyond(DATA_LIMITS.textCells, ++this.texts, "texts");
    const length = this.cursor.signed();
    return length === -1 ? null : this.cursor.text(length);
  }

  /** The vectors that R keeps in short: a sequence, one known to be sorted, and numbers waiting to become text. */
  private expanded(name: string, state: RObject): Contents {
    if (/^compact_(?:int|real)seq$/.test(name)) {
      const [length, start, step] = numbersOf(state);
      if (!(length >= 0)) throw this.cursor.damaged("a sequence has no length");
      return { type: "numbers", values: new Float64Array(this.counted(length)).map((_, i) => start + i * step) };
    }
    const inner = entriesOf(state)[0]?.[1] ?? OTHER;
    if (name.startsWith("wrap_")) return inner;
    if (name !== "deferred_string") return OTHER;
    refuseBeyond(DATA_LIMITS.textCells, (this.texts += numbersOf(inner).length), "texts");
    const write = (value: number): string | null =>
      Number.isNaN(value) ? null : String(Number(value.toPrecision(15)));
    return { type: "texts", values: Array.from(numbersOf(inner), write) };
  }

  private bytecode(): void {
    this.item();
    this.several(() => {
      const kind: Kind = this.cursor.signed();
      this.nested(() => (kind === Kind.Bytecode ? this.bytecode() : this.compiledCall(kind)));
    });
  }

  private compiledCall(first: Kind): void {
    const { cursor } = this;
    for (let kind = first; ; kind = cursor.signed()) {
      if (kind === Kind.SharedUse) return void cursor.skip(4);
      if (kind === Kind.SharedDefinition) {
        cursor.skip(4);
        kind = cursor.signed();
      }
      if (kind === Kind.PairsWithAttributes || kind === Kind.CallWithAttributes) this.item();
      else if (kind !== Kind.Pairs && kind !== Kind.Call) return void this.item();
      this.item();
      this.nested(() => this.compiledCall(cursor.signed()));
    }
  }
}

/** The objects of an RData file by name, or the one of an rds file with none. */
export function readObjects(cursor: Cursor): [string, RObject][] {
  const isWorkspace = cursor.takes("RD");
  if (isWorkspace) cursor.skip(3);
  cursor.littleEndian = cursor.text(2) === "B\n";
  const version = cursor.signed();
  if (version !== 2 && version !== 3) throw cursor.damaged("it is of no known version");
  cursor.skip(8);
  const native = version === 3 ? cursor.text(cursor.signed()) : "";
  if (/^CP125\d$/.test(native)) cursor.codePage = `windows-${native.slice(2)}`;
  const whole = new Unserializer(cursor).item();
  return isWorkspace ? entriesOf(whole) : [["", whole]];
}
