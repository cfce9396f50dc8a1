import { eliminateInPlace } from "./gaussian-elimination";
import { realSchur, schurBlocks } from "./real-schur";

/** The product of two row-major matrices, the second with `columns` columns. Zeros in the first cost nothing. */
export function product(a: Float64Array, b: Float64Array, rows: number, columns: number): Float64Array {
  const inner = a.length / rows;
  const result = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = a[i * inner + k];
      if (factor === 0) continue;
      for (let j = 0, to = i * columns, from = k * columns; j < columns; j++) result[to++] += factor * b[from++];
    }
  }
  return result;
}

function transposed(matrix: Float64Array, rows: number): Float64Array {
  const columns = matrix.length / rows;
  const result = new Float64Array(matrix.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result[j * rows + i] = matrix[i * columns + j];
  return result;
}

/**
 * Solves X + K X P = C for each of several C, `rows` by `columns` and row-major, one column at a time in the Schur
 * basis of P (Golub, Nash and Van Loan, 1979). Null if an eigenvalue of K times one of P is -1.
 */
export function solveSylvester(
  left: Float64Array,
  right: Float64Array,
  sides: readonly Float64Array[],
  rows: number,
  columns: number,
): Float64Array[] | null {
  if (rows === 0 || columns === 0 || sides.length === 0) return [...sides];
  const schur = realSchur(right.slice(), columns);
  if (!schur) return null;
  const { triangle, vectors } = schur;
  // Each column of the unknown is kept as a row.
  const unknowns = sides.map((side) => product(vectors, transposed(side, rows), columns, rows));
  const carried = new Float64Array(rows);
  let first = 0;
  for (const { order } of schurBlocks(schur)) {
    const size = order * rows;
    const width = size + sides.length;
    const system = new Float64Array(size * width);
    for (let a = 0; a < order; a++) {
      for (let b = 0; b < order; b++) {
        const root = triangle[(first + b) * columns + first + a];
        for (let i = 0; i < rows; i++) {
          const at = (a * rows + i) * width + b * rows;
          for (let k = 0; k < rows; k++) system[at + k] = root * left[i * rows + k];
          if (a === b) system[at + i] += 1;
        }
      }
      for (let side = 0; side < sides.length; side++) {
        const unknown = unknowns[side];
        carried.fill(0);
        for (let earlier = 0; earlier < first; earlier++) {
          const factor = triangle[earlier * columns + first + a];
          if (factor !== 0) for (let k = 0; k < rows; k++) carried[k] += factor * unknown[earlier * rows + k];
        }
        for (let i = 0; i < rows; i++) {
          let value = unknown[(first + a) * rows + i];
          for (let k = 0; k < rows; k++) value -= left[i * rows + k] * carried[k];
          system[(a * rows + i) * width + size + side] = value;
        }
      }
    }
    if (eliminateInPlace(system, size, width) === 0) return null;
    for (let side = 0; side < sides.length; side++) {
      for (let i = 0; i < size; i++) unknowns[side][first * rows + i] = system[i * width + size + side];
    }
    first += order;
  }
  return unknowns.map((unknown) => product(transposed(unknown, columns), vectors, rows, columns));
}
