/**
 * A small symmetric matrix, held as its packed lower triangle, with the few updates that the recursions along a
 * series need. None of them allocates.
 */
export class Triangle {
  private readonly entries: Float64Array;

  constructor(private readonly size: number) {
    this.entries = new Float64Array((size * (size + 1)) / 2);
  }

  clear(): void {
    this.entries.fill(0);
  }

  get(i: number, j: number): number {
    return this.entries[place(i, j)];
  }

  add(i: number, j: number, value: number): void {
    this.entries[place(i, j)] += value;
  }

  readRow(row: number, target: Float64Array): void {
    for (let i = 0; i < this.size; i++) target[i] = this.entries[place(row, i)];
  }

  clearRow(row: number): void {
    for (let i = 0; i < this.size; i++) this.entries[place(row, i)] = 0;
  }

  /** this += u v' + v u' */
  addOuter(u: Float64Array, v: Float64Array): void {
    const { entries, size } = this;
    for (let i = 0, at = 0; i < size; i++) {
      const ui = u[i];
      const vi = v[i];
      for (let j = 0; j <= i; j++) entries[at++] += ui * v[j] + vi * u[j];
    }
  }

  /** As a covariance: (x_i, x_j) becomes (cosine x_i - sine x_j, sine x_i + cosine x_j). */
  rotate(i: number, j: number, cosine: number, sine: number): void {
    const { entries, size } = this;
    for (let other = 0; other < size; other++) {
      if (other === i || other === j) continue;
      const withI = place(i, other);
      const withJ = place(j, other);
      const first = entries[withI];
      entries[withI] = cosine * first - sine * entries[withJ];
      entries[withJ] = sine * first + cosine * entries[withJ];
    }
    const ii = entries[place(i, i)];
    const ij = entries[place(i, j)];
    const jj = entries[place(j, j)];
    const moved = sine * (sine * (jj - ii) - 2 * cosine * ij);
    entries[place(i, i)] = ii + moved;
    entries[place(j, j)] = jj - moved;
    entries[place(i, j)] = ij + sine * (cosine * (ii - jj) - 2 * sine * ij);
  }

  /** As a covariance: x_row becomes weights' x, in which its own weight is zero. */
  assign(row: number, weights: Float64Array, scratch: Float64Array): void {
    const { entries, size } = this;
    for (let i = 0, at = 0; i < size; i++) {
      const weight = weights[i];
      let total = 0;
      for (let j = 0; j < i; j++) {
        const entry = entries[at++];
        total += entry * weights[j];
        scratch[j] += entry * weight;
      }
      scratch[i] = total + entries[at++] * weight;
    }
    let variance = 0;
    for (let i = 0; i < size; i++) {
      entries[place(row, i)] = scratch[i];
      variance += weights[i] * scratch[i];
    }
    entries[place(row, row)] = variance;
  }

  /** As a quadratic form: weights' x, in which its own weight is zero, is put in place of x_row. */
  substitute(row: number, weights: Float64Array, scratch: Float64Array): void {
    this.readRow(row, scratch);
    const half = scratch[row] / 2;
    for (let i = 0; i < this.size; i++) scratch[i] += half * weights[i];
    this.addOuter(weights, scratch);
    this.clearRow(row);
  }
}

function place(i: number, j: number): number {
  return i > j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;
}
