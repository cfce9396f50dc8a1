import { isUtf8 } from "node:buffer";
import { InputError } from "../../../shared/input-error";
import { quoted } from "../../../shared/wording";
import { option, type Reading } from "../reading/reading";

const PIECE = 1 << 22;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_LETTER_OR_STRAY = new RegExp(`${UTF8_LETTER.source}|[\\x80-\\xff]`, "g");

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(
      `There is no encoding ${quoted(encoding)}. ` +
        "Give one such as utf-8, utf-16le, windows-1252, windows-1251 or shift_jis.",
    );
  }
}

/** Decodes as a stream, because Node 20 otherwise takes Windows-1252 for Latin-1 and loses the euro sign. */
export function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = decoderFor(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The text of a long file, a piece at a time. */
export function* decodeInPieces(bytes: Uint8Array, encoding: string): Generator<string> {
  const decoder = decoderFor(encoding);
  for (let at = 0; at < bytes.length; at += PIECE)
    yield decoder.decode(bytes.subarray(at, at + PIECE), { stream: true });
  yield decoder.decode();
}

/** By a byte-order mark, or by the zero byte that UTF-16 puts beside every digit and line break. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") throw new InputError("It is in UTF-32. Save it as UTF-8.");
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  const start = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  start.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < start.length / 4 || Math.min(...zeros) > start.length / 50) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function refuseBinary(bytes: Buffer): void {
  const start = bytes.subarray(0, 4000);
  const controls = start.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls <= 2 + start.length / 25) return;
  throw new InputError("It is not text, a workbook, or a Stata or gretl file. Save the data as CSV or xlsx.");
}

/** The first words that have bytes beyond ASCII, as Latin-1. */
function foreignWords(bytes: Buffer): string[] {
  const first = Math.max(0, bytes.findIndex((byte) => byte > 127) - 40);
  const words = bytes.toString("latin1", first, first + (1 << 18)).match(/[@-~\x80-\xff]+/g) ?? [];
  return words.filter((word) => /[\x80-\xff]/.test(word)).slice(0, 2000);
}

/** Western text has its accented letters one or two at a time; other scripts have whole words of such bytes. */
async function likelyCodePage(words: readonly string[]): Promise<string> {
  if (words.filter((word) => /[\x80-\xff]{3}/.test(word)).length < words.length / 3) return "windows-1252";
  const sample = Buffer.from(words.join(" "), "latin1");
  // The small Cyrillic letters of Windows-1251 are the last 32 bytes; a few words are too few for statistics.
  const high = sample.filter((byte) => byte > 127);
  if (high.filter((byte) => byte >= 0xe0).length > 0.7 * high.length && !high.some((byte) => byte < 0xa8))
    return "windows-1251";
  const { analyse } = await import("chardet");
  const known = /^(windows-125[1356]|shift_jis|gb18030|big5|euc-..|koi8-r)$/;
  const names = analyse(sample).map(({ name }) => name.toLowerCase());
  return names.find((name) => known.test(name) && !decode(sample, name).includes("\ufffd")) ?? "windows-1252";
}

/** UTF-8 into which a few Windows-1252 letters have strayed. */
function mended(bytes: Buffer): Buffer {
  const western = decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    "windows-1252",
  );
  const asUtf8 = (found: string): string =>
    found.length > 1 ? found : Buffer.from(western[found.charCodeAt(0)]).toString("latin1");
  return Buffer.from(bytes.toString("latin1").replace(UTF8_LETTER_OR_STRAY, asUtf8), "latin1");
}

async function unmarkedEncoding(bytes: Buffer, reading: Reading): Promise<string> {
  refuseBinary(bytes);
  if (isUtf8(bytes)) return "utf-8";
  const words = foreignWords(bytes);
  const sound = words.filter((word) => isUtf8(Buffer.from(word, "latin1"))).length;
  const letters = words.join(" ").match(UTF8_LETTER)?.join("").length ?? 0;
  const strays = words.join(" ").replace(UTF8_LETTER, "").replace(/[ -~]/g, "").length;
  if (sound >= words.length / 2 || letters > 3 * strays) return "utf-8";
  const encoding = await likelyCodePage(words);
  const word = words.find((one) => /[^\xa0 -~]/.test(one));
  const example = word ? quoted(decode(Buffer.from(word, "latin1"), encoding)) : "no-break spaces";
  reading.warn(
    "encoding-assumed",
    `The file does not state its encoding. It was read as ${encoding}, which gives ${example}. ` +
      `If that is misspelt, set ${option("encoding")}.`,
  );
  return encoding;
}

/** A text file as UTF-8 without a byte-order mark. */
export async function asUtf8(bytes: Buffer, reading: Reading): Promise<Buffer> {
  const named = reading.use("encoding") ?? markedEncoding(bytes) ?? (await unmarkedEncoding(bytes, reading));
  const { encoding } = decoderFor(named);
  reading.detected.encoding = encoding;
  let text = bytes;
  if (encoding !== "utf-8")
    text = Buffer.concat(Array.from(decodeInPieces(bytes, encoding), (piece) => Buffer.from(piece)));
  else if (!isUtf8(bytes)) {
    reading.note("A few bytes that are not UTF-8 were read as Windows-1252.");
    text = mended(bytes);
  }
  while (text.toString("hex", 0, 3) === "efbbbf") text = text.subarray(3);
  // DOS ended a file with Ctrl-Z.
  return text.at(-1) === 26 ? text.subarray(0, -1) : text;
}
