import { strFromU8 } from "fflate";
import { InputError } from "../input-error";
import {
  damaged,
  nameIn,
  NUMBER_TYPES,
  numbersIn,
  textOfCodes,
  viewOf,
  type Allowance,
  type NumberType,
} from "./bytes";
import { inflate } from "./inflate";
import type { MatValue } from "./value";

export const HEADER_LENGTH = 128;
const MOST_NESTING = 64;
/** What an array is taken to cost beside its numbers, in bytes. */
const OVERHEAD = 200;

const enum Stored {
  Matrix = 14,
  Compressed = 15,
  Utf8 = 16,
}

const enum Class {
  Cell = 1,
  Struct,
  Object,
  Char,
  Sparse,
  LastNumeric = 15,
  Function,
  Opaque,
}

const STORED_NUMBERS = new Map<number, NumberType>([
  [1, NUMBER_TYPES.int8],
  [2, NUMBER_TYPES.uint8],
  [3, NUMBER_TYPES.int16],
  [4, NUMBER_TYPES.uint16],
  [5, NUMBER_TYPES.int32],
  [6, NUMBER_TYPES.uint32],
  [7, NUMBER_TYPES.single],
  [9, NUMBER_TYPES.double],
  [12, NUMBER_TYPES.int64],
  [13, NUMBER_TYPES.uint64],
  [17, NUMBER_TYPES.uint16],
  [18, NUMBER_TYPES.uint32],
]);

const EMPTY: MatValue = { kind: "numeric", dims: [0, 0], real: new Float64Array(), imaginary: null, logical: false };

interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
}

/** A run of tagged elements: a file after its header, or the inside of an array. */
class Elements {
  private at = 0;
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly little: boolean,
    private readonly allowance: Allowance,
    private readonly depth = 0,
  ) {
    this.view = viewOf(bytes);
    if (depth > MOST_NESTING) {
      throw new InputError(`The MAT file has cells or structs over ${MOST_NESTING} deep. Save plain arrays.`);
    }
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  private next(): Element {
    const { at, bytes, view, little } = this;
    if (at + 8 > bytes.length) damaged();
    const word = view.getUint32(at, little);
    // Up to four bytes share their eight with a short tag.
    const short = word >>> 16;
    const [type, start, length] = short
      ? [word & 0xffff, at + 4, short]
      : [word, at + 8, view.getUint32(at + 4, little)];
    // Octave can overstate the length of an array that holds text. Its parts are still checked one by one.
    if (short > 4 || (start + length > bytes.length && type !== Stored.Matrix)) damaged();
    this.at = short ? at + 8 : start + (type === Stored.Compressed ? length : 8 * Math.ceil(length / 8));
    return { type, bytes: bytes.subarray(start, start + length) };
  }

  private numbers({ type, bytes } = this.next()): Float64Array {
    return numbersIn(bytes, STORED_NUMBERS.get(type) ?? damaged(), this.little, this.allowance);
  }

  /** The next array, with its name. */
  array(): [string, MatValue] {
    const { little, allowance, depth } = this;
    const { type, bytes } = this.next();
    allowance.spend(OVERHEAD);
    if (type === Stored.Compressed)
      return new Elements(inflate(bytes, allowance), little, allowance, depth + 1).array();
    if (type !== Stored.Matrix) damaged();
    if (bytes.length === 0) return ["", EMPTY];
    const inside = new Elements(bytes, little, allowance, depth + 1);
    const named = inside.contents();
    if (named[1].kind !== "object") this.at = Math.min(this.at, bytes.byteOffset - this.bytes.byteOffset + inside.at);
    return named;
  }

  private contents(): [string, MatValue] {
    const [flags] = this.numbers();
    const arrayClass = flags & 0xff;
    if (arrayClass === Class.Opaque) {
      const [name, , className] = [0, 1, 2].map(() => nameIn(this.next().bytes));
      return [name, { kind: "object", className }];
    }
    const sizes = this.numbers();
    if (sizes.length < 2 || sizes.length > 32 || !sizes.every((size) => Number.isInteger(size) && size >= 0)) damaged();
    const name = nameIn(this.next().bytes);
    return [name, this.value(arrayClass, flags, [...sizes])];
  }

  private value(arrayClass: number, flags: number, dims: readonly number[]): MatValue {
    const count = dims.includes(0) ? 0 : dims.reduce((product, size) => product * size);
    if (arrayClass === Class.Cell) return { kind: "cell", dims, cells: this.arrays(count) };
    if (arrayClass === Class.Struct) return { kind: "struct", dims, fields: this.fields(count) };
    if (arrayClass === Class.Object) return { kind: "object", className: nameIn(this.next().bytes) };
    if (arrayClass === Class.Function) return { kind: "object", className: "function_handle" };
    if (arrayClass === Class.Char) return this.text(dims, count);
    if (arrayClass < Class.Sparse || arrayClass > Class.LastNumeric) damaged();
    const part = arrayClass === Class.Sparse ? this.sparse(dims, count) : (): Float64Array => this.numbers();
    const [real, imaginary] = [part(), flags & 0x800 ? part() : null];
    if (real.length !== count || (imaginary && imaginary.length !== count)) damaged();
    return { kind: "numeric", dims, real, imaginary, logical: (flags & 0x200) !== 0 };
  }

  private arrays(count: number): MatValue[] {
    if (count * 8 > this.bytes.length) damaged();
    return Array.from({ length: count }, () => this.array()[1]);
  }

  private fields(count: number): Map<string, MatValue[]> {
    const [width] = this.numbers();
    const { bytes } = this.next();
    const length = bytes.length > 0 ? bytes.length / width : 0;
    if (!Number.isInteger(length) || length < 0 || length > bytes.length) damaged();
    this.allowance.spend(OVERHEAD * length);
    const values = this.arrays(count * length);
    return new Map(
      Array.from({ length }, (_, field) => [
        nameIn(bytes.subarray(field * width, (field + 1) * width)),
        Array.from({ length: count }, (_, element) => values[element * length + field]),
      ]),
    );
  }

  private text(dims: readonly number[], count: number): MatValue {
    const element = this.next();
    this.allowance.spend(2 * count);
    let characters = element.type === Stored.Utf8 ? strFromU8(element.bytes) : textOfCodes(this.numbers(element));
    if (characters.length === count) return { kind: "char", dims, characters };
    // Writers differ in whether they count bytes, characters or halves of characters.
    if (dims.length === 2 && dims[0] === 1) return { kind: "char", dims: [1, characters.length], characters };
    characters = element.bytes.length === count ? textOfCodes(element.bytes) : damaged();
    return { kind: "char", dims, characters };
  }

  /** Reads where the entries of a sparse matrix are, and gives a reader of its real or imaginary part, in full. */
  private sparse(dims: readonly number[], count: number): () => Float64Array {
    const [rows, starts] = [this.numbers(), this.numbers()];
    if (dims.length > 2 || starts.length !== dims[1] + 1) damaged();
    return () => {
      const element = this.next();
      // MATLAB tags the bytes of a logical one as doubles.
      const entries = this.numbers(element.bytes.length === starts[dims[1]] ? { ...element, type: 2 } : element);
      this.allowance.spend(8 * count);
      const full = new Float64Array(count);
      for (let column = 0, k = 0; column < dims[1]; column++) {
        for (; k < starts[column + 1]; k++) {
          if (!(k < entries.length && rows[k] >= 0 && rows[k] < dims[0])) damaged();
          full[column * dims[0] + rows[k]] = entries[k];
        }
      }
      return full;
    };
  }
}

/** Reads the variables of a level 5 file, which MATLAB calls versions 6 and 7. */
export function readLevel5(bytes: Uint8Array, little: boolean, allowance: Allowance): Map<string, MatValue> {
  const elements = new Elements(bytes.subarray(HEADER_LENGTH), little, allowance);
  const variables = new Map<string, MatValue>();
  while (!elements.done) variables.set(...elements.array());
  // The array without a name holds MATLAB's own data for the objects.
  variables.delete("");
  return variables;
}
