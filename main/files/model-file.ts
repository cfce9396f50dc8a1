import { statSync } from "node:fs";
import { isInputError } from "../../shared/input-error";
import { bytesOf, isBinary, UnreadableFile } from "../../shared/model-file/companions";
import { MEGABYTE, readSource, type FileSource } from "./disk";
import { readTextFile } from "./text-file";

const MAT_FILE_LIMIT = 8 * MEGABYTE;

function isThere(source: FileSource): boolean {
  try {
    return "bytes" in source || statSync(source.path).isFile();
  } catch {
    return false;
  }
}

/** A model file, or one of code or data that belongs to it, as the text that studies and projects keep. */
export function readModelFile(source: FileSource): string {
  try {
    return isBinary(source.name)
      ? Buffer.from(readSource(source, MAT_FILE_LIMIT)).toString("base64")
      : readTextFile(source);
  } catch (error) {
    throw isInputError(error) && isThere(source) ? new UnreadableFile(error.message) : error;
  }
}

/** The file that such a text stands for. */
export const modelFileBytes = (name: string, text: string): Uint8Array =>
  isBinary(name) ? bytesOf(name, text) : Buffer.from(text);
