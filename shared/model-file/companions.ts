import { InputError } from "../input-error";
import { quoted } from "../wording";

/** A model's files are all kept as text. That of a MAT file is its bytes in base 64. */
export const isBinary = (name: string): boolean => /\.mat$/i.test(name);

/** Whether a file is in Dynare's language, and not code or data that such a file uses. */
export const isModelText = (name: string): boolean => !/\.(m|mat|txt|dat|csv|asc)$/i.test(name);

/** The name that a model's steady-state file must have. */
export const steadyStateFileOf = (model: string): string => `${model.replace(/\.[^./\\]*$/, "")}_steadystate.m`;

/** A file that is there and cannot be read, which must not be taken for one that the model does without. */
export class UnreadableFile extends InputError {}

/** Reads among files that were read before. */
export function readerOf(files: ReadonlyMap<string, string>): (name: string) => string {
  return (name) => {
    const text = files.get(name);
    if (text === undefined) throw new InputError(`There is no model file ${quoted(name)}. Add that file.`);
    return text;
  };
}

/** A reader that keeps what it reads in `files`, and looks there first. */
export function recording(files: Map<string, string>, read: (name: string) => string): (name: string) => string {
  return (name) => {
    const text = files.get(name) ?? read(name);
    if (text !== undefined) files.set(name, text);
    return text;
  };
}

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function bytesOf(name: string, text: string): Uint8Array {
  const { length } = text.replace(/={1,2}$/, "");
  const bytes = new Uint8Array((length * 3) >> 2);
  for (let k = 0, bits = 0, count = 0, at = 0; k < length; k++) {
    const digit = DIGITS.indexOf(text[k]);
    if (digit < 0) throw new InputError(`The project's copy of ${name} is damaged. Add that file again.`);
    bits = (bits << 6) | digit;
    if ((count += 6) >= 8) bytes[at++] = bits >> (count -= 8);
  }
  return bytes;
}
