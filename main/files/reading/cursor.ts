import { isUtf8 } from "node:buffer";
import { damaged } from "./limits";
import { decode } from "../text/encoding";

/** Steps through a binary file, refusing to step past its end. */
export class Cursor {
  at = 0;
  littleEndian = true;
  readonly view: DataView;

  constructor(
    readonly bytes: Buffer,
    /** What a message calls the file. */
    private readonly kind: string,
    /** Of text that is not UTF-8. */
    public codePage: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  damaged(cause: string): Error {
    return damaged(this.kind, cause);
  }

  /** Passes over `length` bytes, and gives the position of the first. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.bytes.length - this.at)) throw this.damaged("it ends too soon");
    return (this.at += length) - length;
  }

  /** An unsigned integer of up to 8 bytes. */
  integerAt(start: number, size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = 256 * value + this.bytes[start + (this.littleEndian ? size - 1 - i : i)];
    return value;
  }

  integer(size: number): number {
    return this.integerAt(this.skip(size), size);
  }

  signed(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  double(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** Text that ends at a zero byte or fills its field. */
  textAt(start: number, length: number): string {
    const field = this.bytes.subarray(start, start + length);
    return this.decoded(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
  }

  decoded(text: Buffer): string {
    return isUtf8(text) ? text.toString() : decode(text, this.codePage);
  }

  text(length: number): string {
    return this.textAt(this.skip(length), length);
  }

  /** Passes over a tag if it comes next. */
  takes(tag: string): boolean {
    const found = this.bytes.toString("latin1", this.at, this.at + tag.length) === tag;
    if (found) this.at += tag.length;
    return found;
  }

  expect(tag: string): void {
    if (!this.takes(tag)) throw this.damaged(`${tag} is not where it should be`);
  }
}
