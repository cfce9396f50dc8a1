/** A sum of logarithms of positive numbers, with one logarithm for a long run of them. */
export class LogSum {
  private total = 0;
  private product = 1;

  add(value: number): void {
    this.product *= value;
    if (this.product > 1e-100 && this.product < 1e100) return;
    this.total += Math.log(this.product);
    this.product = 1;
  }

  get value(): number {
    return this.total + Math.log(this.product);
  }
}
