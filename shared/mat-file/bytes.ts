import { InputError } from "../input-error";

export function damaged(): never {
  throw new InputError("The MAT file is damaged or cut short. Save it again from MATLAB or Octave with save -v7.");
}

/** Counts the memory that a file takes once it is unpacked, before that is allocated. */
export class Allowance {
  private spent = 0;

  constructor(private readonly most: number) {}

  spend(bytes: number): void {
    if ((this.spent += bytes) <= this.most) return;
    throw new InputError(
      `The MAT file unpacks to over ${Math.round(this.most / 2 ** 20)} MB. Save only the variables that you need.`,
    );
  }
}

export interface NumberType {
  readonly size: number;
  readonly get: (view: DataView, at: number, littleEndian: boolean) => number;
}

export const NUMBER_TYPES = {
  int8: { size: 1, get: (view, at) => view.getInt8(at) },
  uint8: { size: 1, get: (view, at) => view.getUint8(at) },
  int16: { size: 2, get: (view, at, little) => view.getInt16(at, little) },
  uint16: { size: 2, get: (view, at, little) => view.getUint16(at, little) },
  int32: { size: 4, get: (view, at, little) => view.getInt32(at, little) },
  uint32: { size: 4, get: (view, at, little) => view.getUint32(at, little) },
  int64: { size: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  uint64: { size: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  single: { size: 4, get: (view, at, little) => view.getFloat32(at, little) },
  double: { size: 8, get: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, NumberType>;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function numbersIn(bytes: Uint8Array, type: NumberType, little: boolean, allowance: Allowance): Float64Array {
  if (bytes.length % type.size !== 0) damaged();
  allowance.spend((8 * bytes.length) / type.size);
  const view = viewOf(bytes);
  const numbers = new Float64Array(bytes.length / type.size);
  for (let i = 0; i < numbers.length; i++) numbers[i] = type.get(view, i * type.size, little);
  return numbers;
}

export function textOfCodes(codes: Iterable<number>): string {
  let text = "";
  for (const code of codes)
    text += code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : String.fromCharCode(code);
  return text;
}

/** A name, which ends at the first zero byte. */
export const nameIn = (bytes: Uint8Array): string => textOfCodes(bytes.subarray(0, 256)).split("\0")[0];
