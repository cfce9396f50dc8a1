import { InputError } from "../input-error";
import { Allowance, nameIn, viewOf } from "./bytes";
import { isLevel4, readLevel4 } from "./level4";
import { HEADER_LENGTH, readLevel5 } from "./level5";
import type { MatValue } from "./value";

export { textRows, type MatValue } from "./value";

const VERSION_7_3 = 0x200;
const byteOrderMark = (bytes: Uint8Array): string => nameIn(bytes.subarray(HEADER_LENGTH - 2, HEADER_LENGTH));

/** Whether the bytes open as a MAT file does, whether or not it is of a version that can be read. */
export function isMatFile(bytes: Uint8Array): boolean {
  return isLevel4(bytes) || /^(MATLAB \d\.\d MAT-file|Octave-1-[LB]|# Created by Octave)/.test(nameIn(bytes));
}

/**
 * The variables of a MAT file of level 4 or 5, in the order of the file. Numbers of every class become doubles, and
 * sparse matrices full ones. Raises an `InputError` if it is damaged, or takes over `mostBytes` to unpack and hold.
 */
export function readMatFile(bytes: Uint8Array, mostBytes: number): Map<string, MatValue> {
  const allowance = new Allowance(mostBytes);
  if (isLevel4(bytes)) return readLevel4(bytes, allowance);
  const mark = byteOrderMark(bytes);
  if (mark !== "IM" && mark !== "MI") {
    const what = /^(Octave|# Created by Octave)/.test(nameIn(bytes))
      ? "in Octave's own format"
      : "damaged, or not a MAT file";
    throw new InputError(`This file is ${what}. Save it again with save -v7.`);
  }
  if (viewOf(bytes).getUint16(HEADER_LENGTH - 4, mark === "IM") === VERSION_7_3) {
    throw new InputError("MAT files of version 7.3 cannot be read. Load it in MATLAB and save it again with save -v7.");
  }
  return readLevel5(bytes, mark === "IM", allowance);
}
