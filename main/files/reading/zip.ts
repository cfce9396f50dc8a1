import { crc32, createInflateRaw } from "node:zlib";
import { InputError, isInputError } from "../../../shared/input-error";
import { damaged, DATA_LIMITS, unpacksBeyond } from "./limits";
import { walkXml, type XmlVisitor } from "./xml";

interface Entry {
  /** As it is written, where the archive's own keys are in lower case. */
  readonly name: string;
  readonly method: number;
  readonly checksum: number;
  readonly packedSize: number;
  readonly size: number;
  readonly offset: number;
}

const KIND = "workbook or zip archive";
const [END, END_64, ENTRY] = ["PK\x05\x06", "PK\x06\x06", 0x02014b50];
const TOO_WIDE = 0xffffffff;
const PIECE = 1 << 16;

export const passwordProtected = (): InputError =>
  new InputError("It is protected by a password. Save a copy without one.");

/** The sizes and the offset, of which any that overflow 32 bits follow in the Zip64 field. */
function widened(narrow: readonly number[], extra: Buffer): number[] {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  at -= 4;
  return narrow.map((value) => (value === TOO_WIDE ? Number(extra.readBigUInt64LE((at += 8))) : value));
}

function readDirectory(bytes: Buffer): Map<string, Entry> {
  const end = bytes.lastIndexOf(END, undefined, "latin1");
  if (end < 0) throw damaged(KIND, "its list of contents is not there");
  let at = bytes.readUInt32LE(end + 16);
  if (at === TOO_WIDE) at = Number(bytes.readBigUInt64LE(bytes.lastIndexOf(END_64, end, "latin1") + 48));
  const entries = new Map<string, Entry>();
  while (bytes.readUInt32LE(at) === ENTRY) {
    if (bytes[at + 8] & 1) throw passwordProtected();
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => bytes.readUInt16LE(at + field));
    const extra = at + 46 + nameLength;
    const narrow = [24, 20, 42].map((field) => bytes.readUInt32LE(at + field));
    const [size, packedSize, offset] = widened(narrow, bytes.subarray(extra, extra + extraLength));
    const name = bytes.toString("utf8", at + 46, extra).replaceAll("\\", "/");
    entries.set(name.toLowerCase(), {
      name,
      method: bytes.readUInt16LE(at + 10),
      checksum: bytes.readUInt32LE(at + 16),
      size,
      packedSize,
      offset,
    });
    at = extra + extraLength + commentLength;
  }
  return entries;
}

/** A zip archive whose parts are unpacked a piece at a time, and never beyond the size that they state. */
export class Archive {
  private readonly entries: ReadonlyMap<string, Entry>;
  /** Parts may be read more than once, and many names may lead to one part. */
  private allowance = 2 * DATA_LIMITS.unpackedWorkbookBytes;

  constructor(private readonly bytes: Buffer) {
    try {
      this.entries = readDirectory(bytes);
    } catch (error) {
      throw isInputError(error) ? error : damaged(KIND, "its list of contents is broken");
    }
    const size = [...this.entries.values()].reduce((total, entry) => total + entry.size, 0);
    if (size > DATA_LIMITS.unpackedWorkbookBytes) throw unpacksBeyond(DATA_LIMITS.unpackedWorkbookBytes);
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  /** The names of the parts that hold something. */
  names(): string[] {
    return [...this.entries.values()].filter(({ size }) => size > 0).map(({ name }) => name);
  }

  /** A part whole, if it is within the limit of a file. */
  async bytesOf(name: string): Promise<Buffer> {
    const { size = 0 } = this.entries.get(name.toLowerCase()) ?? {};
    if (size > DATA_LIMITS.fileBytes) throw unpacksBeyond(DATA_LIMITS.fileBytes);
    const pieces: Buffer[] = [];
    for await (const piece of this.pieces(name)) pieces.push(piece);
    return Buffer.concat(pieces);
  }

  walk(name: string, visitor: XmlVisitor): Promise<void> {
    return walkXml(this.text(name), "workbook", visitor);
  }

  private unpack({ method, offset, packedSize }: Entry): AsyncIterable<Buffer> | Iterable<Buffer> {
    const start = offset + 30 + this.bytes.readUInt16LE(offset + 26) + this.bytes.readUInt16LE(offset + 28);
    const packed = this.bytes.subarray(start, start + packedSize);
    if (method !== 0) return createInflateRaw({ chunkSize: PIECE }).end(packed);
    return Array.from({ length: Math.ceil(packed.length / PIECE) }, (_, i) =>
      packed.subarray(i * PIECE, (i + 1) * PIECE),
    );
  }

  private async *text(name: string): AsyncGenerator<string> {
    const decoder = new TextDecoder();
    for await (const piece of this.pieces(name)) yield decoder.decode(piece, { stream: true });
  }

  private async *pieces(name: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damaged(KIND, "one of its parts is not there");
    if (entry.method !== 0 && entry.method !== 8)
      throw new InputError("It is packed by a method other than Deflate. Unpack it and open the file inside.");
    let [size, checksum] = [0, 0];
    try {
      for await (const piece of this.unpack(entry)) {
        if ((size += piece.length) > entry.size) throw damaged(KIND, "a part unpacks to more than its stated size");
        if ((this.allowance -= piece.length) < 0) throw unpacksBeyond(DATA_LIMITS.unpackedWorkbookBytes);
        checksum = crc32(piece, checksum);
        yield piece;
      }
    } catch (error) {
      throw isInputError(error) ? error : damaged(KIND, "it does not unpack");
    }
    if (checksum !== entry.checksum) throw damaged(KIND, "a part fails its checksum");
  }
}
