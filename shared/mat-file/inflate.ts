import { Unzlib } from "fflate";
import { isInputError } from "../input-error";
import { damaged, viewOf, type Allowance } from "./bytes";

/** Unpacks to at most 17 MB, so the limit is noticed soon after it is passed. */
const PIECE = 16_384;

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length;) {
    for (const end = Math.min(bytes.length, i + 2048); i < end; i++) high += low += bytes[i];
    low %= 65_521;
    high %= 65_521;
  }
  return high * 65_536 + low;
}

/** Unpacks a zlib stream, and checks its sum. */
export function inflate(packed: Uint8Array, allowance: Allowance): Uint8Array {
  const pieces: Uint8Array[] = [];
  const stream = new Unzlib((piece) => {
    allowance.spend(piece.length);
    pieces.push(piece);
  });
  try {
    for (let at = 0; at < packed.length; at += PIECE)
      stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  } catch (error) {
    if (isInputError(error)) throw error;
    damaged();
  }
  const bytes = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return packed.length > 6 && viewOf(packed).getUint32(packed.length - 4) === adler32(bytes) ? bytes : damaged();
}
