import { damaged } from "../reading/limits";
import { decode } from "../text/encoding";

const [BEGIN, END, CONTINUE] = [0x809, 0x0a, 0x3c];

export interface XlsRecord {
  readonly type: number;
  readonly data: Buffer;
  /** What did not fit into it. */
  readonly continued: readonly Buffer[];
}

/** The records of the workbook or of the sheet that begins at `start`, without those of any chart inside it. */
export function* recordsFrom(stream: Buffer, start: number): Generator<XlsRecord> {
  let at = start;
  const take = (): Buffer => stream.subarray(at + 4, (at += 4 + stream.readUInt16LE(at + 2)));
  if (stream.readUInt16LE(at) !== BEGIN) throw damaged("workbook", "a sheet is not where it should be");
  for (let depth = 0; ;) {
    const type = stream.readUInt16LE(at);
    const data = take();
    if (type === BEGIN) depth++;
    if (type === END && --depth === 0) return;
    const continued: Buffer[] = [];
    while (stream.readUInt16LE(at) === CONTINUE) continued.push(take());
    if (depth === 1) yield { type, data, continued };
  }
}

/** Reads the strings of a record, which may run on into its continuations. */
export class StringReader {
  private data: Buffer;
  private nextPiece = 0;

  constructor(
    private readonly record: XlsRecord,
    private at: number,
    /** The code page of Excel 5 and 95; null for later releases, which write Unicode. */
    private readonly codePage: string | null,
  ) {
    this.data = record.data;
  }

  /** One string, whose length is written in `lengthSize` bytes. */
  next(lengthSize: 1 | 2): string {
    if (this.at === this.data.length) this.turnPage();
    let left = this.integer(lengthSize);
    if (this.codePage) return decode(this.data.subarray(this.at, this.at + left), this.codePage);
    let flags = this.integer(1);
    let trailing = (flags & 8 ? 4 * this.integer(2) : 0) + (flags & 4 ? this.integer(4) : 0);
    let text = "";
    for (;;) {
      const width = flags & 1 ? 2 : 1;
      const count = Math.min(left, Math.floor((this.data.length - this.at) / width));
      text += this.data.toString(width === 2 ? "utf16le" : "latin1", this.at, (this.at += count * width));
      if ((left -= count) === 0) break;
      // Each continuation says afresh how wide its characters are.
      this.turnPage();
      flags = this.integer(1);
    }
    for (; trailing > this.data.length - this.at; this.turnPage()) trailing -= this.data.length - this.at;
    this.at += trailing;
    return text;
  }

  private integer(size: number): number {
    return this.data.readUIntLE((this.at += size) - size, size);
  }

  private turnPage(): void {
    if (this.nextPiece === this.record.continued.length) throw damaged("workbook", "its text ends too soon");
    this.data = this.record.continued[this.nextPiece++];
    this.at = 0;
  }
}
