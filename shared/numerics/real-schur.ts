import { eliminateInPlace } from "./gaussian-elimination";

/** A = Z T Z', with Z orthogonal and T upper triangular but for a 2 by 2 block at each complex pair of eigenvalues. */
export interface Schur {
  readonly size: number;
  /** T, row-major. */
  readonly triangle: Float64Array;
  /** Z', so that each Schur vector is a row. */
  readonly vectors: Float64Array;
}

/** A real eigenvalue, or a complex pair. */
export interface SchurBlock {
  readonly order: 1 | 2;
  readonly real: number;
  readonly imaginary: number;
}

/** Turns the coordinates i and i + 1 so that the direction (x, y) becomes the first. T is zero beyond `from` to `to`. */
function rotate({ size, triangle, vectors }: Schur, i: number, x: number, y: number, from: number, to: number): void {
  if (y === 0) return;
  const length = Math.sqrt(x * x + y * y);
  if (length === 0) return;
  const cosine = x / length;
  const sine = y / length;
  for (let at = i * size + from; at < (i + 1) * size; at++) {
    const upper = triangle[at];
    triangle[at] = cosine * upper + sine * triangle[at + size];
    triangle[at + size] = cosine * triangle[at + size] - sine * upper;
  }
  for (let at = i; at <= to * size + i; at += size) {
    const left = triangle[at];
    triangle[at] = cosine * left + sine * triangle[at + 1];
    triangle[at + 1] = cosine * triangle[at + 1] - sine * left;
  }
  for (let at = i * size; at < (i + 1) * size; at++) {
    const upper = vectors[at];
    vectors[at] = cosine * upper + sine * vectors[at + size];
    vectors[at + size] = cosine * vectors[at + size] - sine * upper;
  }
}

/** Applies I - v v' to the rows `first` to `last` of a matrix, in the columns from `from` on. */
function reflectRows(
  matrix: Float64Array,
  v: Float64Array,
  first: number,
  last: number,
  from: number,
  along: Float64Array,
): void {
  const size = v.length;
  along.fill(0);
  for (let row = first; row <= last; row++) {
    const weight = v[row];
    if (weight !== 0)
      for (let column = from, at = row * size; column < size; column++) along[column] += weight * matrix[at + column];
  }
  for (let row = first; row <= last; row++) {
    const weight = v[row];
    if (weight !== 0)
      for (let column = from, at = row * size; column < size; column++) matrix[at + column] -= weight * along[column];
  }
}

function reduceToHessenberg({ size, triangle, vectors }: Schur): void {
  const v = new Float64Array(size);
  const work = new Float64Array(size);
  for (let first = 1; first < size - 1; first++) {
    let last = size - 1;
    while (last > first && triangle[last * size + first - 1] === 0) last--;
    let squares = 0;
    for (let row = first; row <= last; row++) squares += (v[row] = triangle[row * size + first - 1]) * v[row];
    if (last > first && squares > 1e-280) {
      const length = v[first] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
      v[first] += length;
      const scale = 1 / Math.sqrt(length * v[first]);
      for (let row = first; row <= last; row++) v[row] *= scale;
      reflectRows(triangle, v, first, last, first - 1, work);
      reflectRows(vectors, v, first, last, 0, work);
      for (let at = 0; at < size * size; at += size) {
        let along = 0;
        for (let column = first; column <= last; column++) along += triangle[at + column] * v[column];
        if (along !== 0) for (let column = first; column <= last; column++) triangle[at + column] -= along * v[column];
      }
    }
    for (let row = first + 1; row <= last; row++) triangle[row * size + first - 1] = 0;
  }
}

/** Reflects the coordinates i to i + 2 so that the direction (x, y, z) becomes the first. */
function reflectThree(schur: Schur, i: number, x: number, y: number, z: number, from: number, to: number): void {
  const { size, triangle, vectors } = schur;
  const length = (x < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z);
  if (length === 0) return;
  const weight = (x + length) / length;
  const second = y / (x + length);
  const third = z / (x + length);
  for (let at = i * size + from; at < (i + 1) * size; at++) {
    const along = weight * (triangle[at] + second * triangle[at + size] + third * triangle[at + 2 * size]);
    triangle[at] -= along;
    triangle[at + size] -= along * second;
    triangle[at + 2 * size] -= along * third;
  }
  for (let at = i; at <= to * size + i; at += size) {
    const along = weight * (triangle[at] + second * triangle[at + 1] + third * triangle[at + 2]);
    triangle[at] -= along;
    triangle[at + 1] -= along * second;
    triangle[at + 2] -= along * third;
  }
  for (let at = i * size; at < (i + 1) * size; at++) {
    const along = weight * (vectors[at] + second * vectors[at + size] + third * vectors[at + 2 * size]);
    vectors[at] -= along;
    vectors[at + size] -= along * second;
    vectors[at + 2 * size] -= along * third;
  }
}

/** One double-shift step of Francis on the rows `low` to `high`. An `odd` shift breaks a cycle. */
function francisStep(schur: Schur, low: number, high: number, odd: boolean): void {
  const { size, triangle: t } = schur;
  const corner = high * size + high;
  const top = low * size + low;
  const nudge = odd ? Math.abs(t[corner - 1]) + Math.abs(t[corner - size - 2]) : 0;
  const a = (odd ? t[corner] + 0.75 * nudge : t[corner - size - 1]) - t[top];
  const d = t[corner] + 0.75 * nudge - t[top];
  const cross = odd ? -0.4375 * nudge * nudge : t[corner - 1] * t[corner - size];
  const x = (a * d - cross) / t[top + size] + t[top + 1];
  reflectThree(schur, low, x, t[top + size + 1] - t[top] - a - d, t[top + 2 * size + 1], low, Math.min(low + 3, high));
  for (let i = low + 1; i < high; i++) {
    const at = i * size + i - 1;
    if (i === high - 1) rotate(schur, i, t[at], t[at + size], i - 1, high);
    else {
      reflectThree(schur, i, t[at], t[at + size], t[at + 2 * size], i - 1, Math.min(i + 3, high));
      t[at + 2 * size] = 0;
    }
    t[at + size] = 0;
  }
}

/** Makes the 2 by 2 block at i triangular if its eigenvalues are real. */
function splitRealPair(schur: Schur, i: number): void {
  const { size, triangle: t } = schur;
  const at = i * size + i;
  const half = (t[at] - t[at + size + 1]) / 2;
  const discriminant = half * half + t[at + 1] * t[at + size];
  if (discriminant < 0) return;
  rotate(schur, i, half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant), t[at + size], i, i + 1);
  t[at + size] = 0;
}

/** The real Schur form of a row-major matrix, which it overwrites. Null if it is not finite or the iteration stalls. */
export function realSchur(matrix: Float64Array, size: number): Schur | null {
  const schur = { size, triangle: matrix, vectors: new Float64Array(size * size) };
  for (let i = 0; i < size; i++) schur.vectors[i * size + i] = 1;
  let largest = 0;
  for (let at = 0; at < size * size; at++) largest = Math.max(largest, Math.abs(matrix[at]));
  if (!(largest < 1e100)) return null;
  reduceToHessenberg(schur);
  const negligible = Number.EPSILON * largest;
  for (let high = size - 1, steps = 0; high > 0;) {
    let low = high;
    while (low > 0 && Math.abs(matrix[low * size + low - 1]) > negligible) low--;
    if (low > 0) matrix[low * size + low - 1] = 0;
    if (high - low < 2) {
      if (low < high) splitRealPair(schur, low);
      high = low - 1;
      steps = 0;
    } else if (++steps > 300) return null;
    else francisStep(schur, low, high, steps % 10 === 0);
  }
  return schur;
}

/** The eigenvalues, down the diagonal of T. */
export function schurBlocks({ size, triangle: t }: Schur): SchurBlock[] {
  const blocks: SchurBlock[] = [];
  for (let i = 0; i < size; i += blocks[blocks.length - 1].order) {
    const at = i * size + i;
    if (i === size - 1 || t[at + size] === 0) blocks.push({ order: 1, real: t[at], imaginary: 0 });
    else {
      const half = (t[at] - t[at + size + 1]) / 2;
      const imaginary = Math.sqrt(Math.max(0, -half * half - t[at + 1] * t[at + size]));
      blocks.push({ order: 2, real: t[at] - half, imaginary });
    }
  }
  return blocks;
}

const sylvester = new Float64Array(20);
const basis = new Float64Array(8);

/** Exchanges the block of order p at i with the one of order q below it (Bai and Demmel, 1993). */
function exchange(schur: Schur, i: number, p: number, q: number): void {
  const { size, triangle: t } = schur;
  const at = i * size + i;
  if (p + q === 2) rotate(schur, i, t[at + 1], t[at + size + 1] - t[at], i, i + 1);
  else {
    // With T11 X - X T22 = T12, the columns of (-X; I) span the space of the lower block.
    const width = p * q + 1;
    sylvester.fill(0);
    basis.fill(0);
    for (let row = 0; row < p; row++) {
      for (let column = 0; column < q; column++) {
        const line = (row * q + column) * width;
        for (let k = 0; k < p; k++) sylvester[line + k * q + column] += t[at + row * size + k];
        for (let k = 0; k < q; k++) sylvester[line + row * q + k] -= t[at + (p + k) * size + p + column];
        sylvester[line + width - 1] = t[at + row * size + p + column];
      }
    }
    eliminateInPlace(sylvester, p * q, width);
    for (let k = 0; k < p * q; k++) basis[k] = -sylvester[(k + 1) * width - 1];
    for (let k = 0; k < q; k++) basis[(p + k) * q + k] = 1;
    for (let column = 0; column < q; column++) {
      for (let row = p + column - 1; row >= column; row--) {
        const x = basis[row * q + column];
        const y = basis[(row + 1) * q + column];
        rotate(schur, i + row, x, y, i, i + p + q - 1);
        const length = Math.sqrt(x * x + y * y);
        for (let k = column; k < q && length > 0; k++) {
          const upper = basis[row * q + k];
          basis[row * q + k] = (x * upper + y * basis[(row + 1) * q + k]) / length;
          basis[(row + 1) * q + k] = (x * basis[(row + 1) * q + k] - y * upper) / length;
        }
      }
    }
  }
  for (let row = q; row < p + q; row++) for (let column = 0; column < q; column++) t[at + row * size + column] = 0;
}

/** Moves the chosen blocks to the top, so that the first Schur vectors span their invariant subspace. */
export function bringForward(schur: Schur, blocks: readonly SchurBlock[], chosen: readonly boolean[]): void {
  const passed: number[] = [];
  let position = 0;
  blocks.forEach(({ order }, which) => {
    if (!chosen[which]) passed.push(order);
    else for (let k = passed.length - 1, i = position; k >= 0; k--) exchange(schur, (i -= passed[k]), passed[k], order);
    position += order;
  });
}
