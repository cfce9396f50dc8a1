import { inflateSync } from "node:zlib";
import type { Cursor } from "../reading/cursor";
import { DATA_LIMITS, refuseBeyond, unpacksBeyond } from "../reading/limits";
import type { Dictionary } from "./dictionary";

/** The value that SPSS itself calls missing. */
export const SYSTEM_MISSING = -Number.MAX_VALUE;

// prettier-ignore
const enum Code { Padding = 0, End = 252, AsItIs = 253, Spaces = 254, Missing = 255 }

/** The blocks of a zsav file, which its trailer lists. */
function inflated(cursor: Cursor): Buffer {
  cursor.skip(8);
  const trailer = cursor.integer(8);
  cursor.skip(trailer + 20 - cursor.at);
  const blocks: Buffer[] = [];
  for (let [left, total] = [cursor.signed(), 0]; left > 0; left--) {
    const [, start, size, packedSize] = [cursor.skip(8), cursor.integer(8), cursor.integer(4), cursor.integer(4)];
    if ((total += size) > DATA_LIMITS.fileBytes) throw unpacksBeyond(DATA_LIMITS.fileBytes);
    try {
      blocks.push(inflateSync(cursor.bytes.subarray(start, start + packedSize), { maxOutputLength: size }));
    } catch {
      throw cursor.damaged("it does not unpack");
    }
  }
  return Buffer.concat(blocks);
}

/** Calls `visit` with the code of each slot, and where its bytes are if it has any. */
function eachSlot(packed: Buffer, visit: (code: Code, at: number) => void): void {
  for (let at = 0; at + 8 <= packed.length;) {
    const codes = at;
    at += 8;
    for (let i = codes; i < codes + 8; i++) {
      const code: Code = packed[i];
      if (code === Code.End || (code === Code.AsItIs && at + 8 > packed.length)) return;
      if (code !== Code.Padding) visit(code, at);
      if (code === Code.AsItIs) at += 8;
    }
  }
}

function expanded(packed: Buffer, bias: number, littleEndian: boolean): Buffer {
  let size = 0;
  eachSlot(packed, () => (size += 8));
  if (size > DATA_LIMITS.fileBytes) throw unpacksBeyond(DATA_LIMITS.fileBytes);
  const whole = Buffer.alloc(size);
  const view = new DataView(whole.buffer, whole.byteOffset, size);
  let to = 0;
  eachSlot(packed, (code, at) => {
    if (code === Code.AsItIs) packed.copy(whole, to, at, at + 8);
    else if (code === Code.Spaces) whole.fill(" ", to, to + 8);
    else view.setFloat64(to, code === Code.Missing ? SYSTEM_MISSING : code - bias, littleEndian);
    to += 8;
  });
  return whole;
}

/** The cases, one after another, as an uncompressed file holds them. */
export function readCases(
  cursor: Cursor,
  { compression, bias, slots, rows }: Dictionary,
): { cases: Buffer; rows: number } {
  if (compression < 0 || compression > 2) throw cursor.damaged("it is compressed in no known way");
  refuseBeyond(DATA_LIMITS.rows, rows, "rows");
  const stored = compression === 2 ? inflated(cursor) : cursor.bytes.subarray(cursor.at);
  const cases = compression === 0 ? stored : expanded(stored, bias, cursor.littleEndian);
  const found = cases.length / (8 * slots);
  if (rows < 0 ? !Number.isInteger(found) : found < rows) throw cursor.damaged("it ends too soon");
  return { cases, rows: rows < 0 ? found : rows };
}
