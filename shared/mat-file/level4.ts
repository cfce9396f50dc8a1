import { damaged, nameIn, NUMBER_TYPES, numbersIn, textOfCodes, viewOf, type Allowance } from "./bytes";
import type { MatValue } from "./value";

const HEADER = 20;
const { double, single, int32, int16, uint16, uint8 } = NUMBER_TYPES;
const PRECISIONS = [double, single, int32, int16, uint16, uint8];

/** The digits of a matrix's first word, or null if it is not one of level 4. The thousands give the byte order. */
function typeAt(bytes: Uint8Array, at: number): { little: boolean; precision: number; form: number } | null {
  if (at + HEADER > bytes.length) return null;
  for (const little of [true, false]) {
    const code = viewOf(bytes).getUint32(at, little) - (little ? 0 : 1000);
    if (code >= 0 && code < 60 && code % 10 <= 2) return { little, precision: Math.floor(code / 10), form: code % 10 };
  }
  return null;
}

export const isLevel4 = (bytes: Uint8Array): boolean => typeAt(bytes, 0) !== null;

/** Reads the matrices of a level 4 file, which follow one another without a file header. */
export function readLevel4(bytes: Uint8Array, allowance: Allowance): Map<string, MatValue> {
  const variables = new Map<string, MatValue>();
  const view = viewOf(bytes);
  let at = 0;
  const take = (length: number): Uint8Array =>
    at + length > bytes.length ? damaged() : bytes.subarray(at, (at += length));
  while (at < bytes.length) {
    const { little, precision, form } = typeAt(bytes, at) ?? damaged();
    const [rows, columns, complex, nameLength] = [4, 8, 12, 16].map((offset) => view.getUint32(at + offset, little));
    if (complex > 1 || nameLength === 0) damaged();
    take(HEADER);
    const name = nameIn(take(nameLength));
    const type = PRECISIONS[precision];
    const part = (): Float64Array => numbersIn(take(rows * columns * type.size), type, little, allowance);
    const [dims, real, imaginary] = [[rows, columns], part(), complex ? part() : null];
    if (form === 0) variables.set(name, { kind: "numeric", dims, real, imaginary, logical: false });
    else if (form === 1)
      variables.set(name, { kind: "char", dims, characters: textOfCodes(real.map((code) => code & 0xffff)) });
    else variables.set(name, { kind: "object", className: "sparse" });
  }
  return variables;
}
