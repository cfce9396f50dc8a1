import type { WrittenNumber } from "./written-number";

type Glue = WrittenNumber["glued"];

/** Weighs whether the letters in a column belong to numbers, as in 82.9e and 1.2M, or make codes, as in 3b and 6M. */
export class GluedLetters {
  readonly counts: Record<Glue, number> = { "": 0, flag: 0, thousands: 0, more: 0 };
  private decimalFlag = false;
  private decimalScale = false;
  private long = false;

  add(text: string, glued: Glue): void {
    this.counts[glued]++;
    const decimal = /\d[.,]\d/.test(text);
    if (glued === "flag") this.decimalFlag ||= decimal || /\d{3}/.test(text);
    else [this.decimalScale, this.long] = [this.decimalScale || decimal, this.long || /\d{3}/.test(text)];
  }

  /** The kinds that are not to be read as numbers, given the plain numbers of the column and the count of all. */
  refused(plain: Float64Array, numbers: number): Glue[] {
    const { flag, thousands, more } = this.counts;
    const refused: Glue[] = [];
    const measured = (value: number): boolean => Math.abs(value) >= 100 || Math.abs(value % 1) > 0;
    if (flag > 0 && !this.decimalFlag && !plain.some(measured)) refused.push("flag");
    if (thousands + more === 0) return refused;
    const believed = this.decimalScale || (thousands + more > numbers / 2 && (thousands > 0 || this.long));
    // Among numbers of its own size, the B of 5.2B marks a break or a grade.
    const small = plain.some((value) => Math.abs(value) > 0) && !plain.some((value) => Math.abs(value) >= 1e4);
    return believed && !(small && thousands === 0) ? refused : [...refused, "thousands", "more"];
  }
}
