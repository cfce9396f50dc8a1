import { isUtf8 } from "node:buffer";
import { damaged } from "../reading/limits";
import { decode } from "../text/encoding";

export const damagedStata = (cause: string): Error => damaged("Stata file", cause);

/** Steps through a .dta file, refusing to step past its end. */
export class Cursor {
  at = 0;
  littleEndian = true;
  readonly view: DataView;

  constructor(
    readonly bytes: Buffer,
    /** Of text that is not UTF-8. Before format 118 a file does not say. */
    private readonly codePage: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Passes over `length` bytes, and gives the position of the first. */
  skip(length: number): number {
    if (length > this.bytes.length - this.at) throw damagedStata("it ends too soon");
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

  /** Text that ends at a zero byte or fills its field. */
  textAt(start: number, length: number): string {
    const field = this.bytes.subarray(start, start + length);
    const text = field.includes(0) ? field.subarray(0, field.indexOf(0)) : field;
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
    if (!this.takes(tag)) throw damagedStata(`${tag} is not where it should be`);
  }
}
