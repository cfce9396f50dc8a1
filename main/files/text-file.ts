import { MEGABYTE, readSource, type FileSource } from "./disk";
import { decode } from "./text/encoding";

const TEXT_FILE_LIMIT = 8 * MEGABYTE;

/** A study or model file: UTF-16 if it is marked so, else UTF-8, else Windows-1252 (which covers Latin-1). */
export function readTextFile(source: FileSource): string {
  const bytes = readSource(source, TEXT_FILE_LIMIT);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decode(bytes, "windows-1252");
  }
}
