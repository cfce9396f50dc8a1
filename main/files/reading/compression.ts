import { gunzipSync } from "node:zlib";
import { isInputError } from "../../../shared/input-error";
import { damaged, DATA_LIMITS, unpacksBeyond } from "./limits";

const PIECE = 1 << 20;

/** Gathers what unpacks, and stops at the limit. */
class Pieces {
  private readonly pieces: Buffer[] = [];
  private size = 0;

  add(piece: Uint8Array): void {
    if ((this.size += piece.length) > DATA_LIMITS.fileBytes) throw unpacksBeyond(DATA_LIMITS.fileBytes);
    this.pieces.push(Buffer.from(piece));
  }

  whole(): Buffer {
    return Buffer.concat(this.pieces);
  }
}

async function fromBzip2(bytes: Buffer): Promise<Buffer> {
  const { decode } = await import("seek-bzip");
  const [pieces, piece] = [new Pieces(), Buffer.alloc(PIECE)];
  let [at, filled] = [0, 0];
  const input = {
    // Past the end this throws, where the library's own reader would go on with zeros.
    readByte: (): number => bytes.readUInt8(at++),
    read: (into: Uint8Array, offset: number, length: number): number => bytes.copy(into, offset, at, (at += length)),
    eof: (): boolean => at >= bytes.length,
  };
  const writeByte = (byte: number): void => {
    piece[filled++] = byte;
    if (filled < PIECE) return;
    pieces.add(piece);
    filled = 0;
  };
  // The library calls `new Buffer`, of which Node would warn the user. Under --no-deprecation this is read-only.
  process.noDeprecation ||= true;
  decode(input, { writeByte }, true);
  pieces.add(piece.subarray(0, filled));
  return pieces.whole();
}

async function fromXz(bytes: Buffer): Promise<Buffer> {
  const { XzReadableStream } = await import("xz-decompress");
  const pieces = new Pieces();
  const source = new ReadableStream<Uint8Array>({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
  for await (const piece of new XzReadableStream(source)) pieces.add(piece);
  return pieces.whole();
}

/** The contents of a gzip, bzip2 or xz file; any other as it is. */
export async function unpacked(bytes: Buffer): Promise<Buffer> {
  const start = bytes.toString("latin1", 0, 8);
  try {
    if (start.startsWith("\x1f\x8b"))
      return gunzipSync(bytes, { maxOutputLength: DATA_LIMITS.fileBytes, chunkSize: PIECE });
    if (/^BZh\d1AY/.test(start)) return await fromBzip2(bytes);
    return start.startsWith("\xfd7zXZ") ? await fromXz(bytes) : bytes;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw unpacksBeyond(DATA_LIMITS.fileBytes);
    throw isInputError(error) ? error : damaged("compressed file", "it does not unpack");
  }
}
