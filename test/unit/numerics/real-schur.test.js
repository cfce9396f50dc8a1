import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { eliminateInPlace } from "../../../shared/numerics/gaussian-elimination";
import { Random } from "../../../shared/numerics/random";
import { bringForward, realSchur, schurBlocks } from "../../../shared/numerics/real-schur";

const matrices = fc
  .record({ size: fc.integer({ min: 1, max: 14 }), seed: fc.nat(), filled: fc.constantFrom(0.15, 0.4, 1) })
  .map(({ size, seed, filled }) => {
    const random = new Random(seed);
    return Matrix.rand(size, size, { random: () => (random.uniform() < filled ? random.normal() : 0) });
  });
const largest = (matrix) => matrix.abs().max();

test("the ordered Schur form is an orthogonal similarity with the chosen eigenvalues first", () => {
  const holds = (matrix) => {
    const size = matrix.rows;
    const schur = realSchur(Float64Array.from(matrix.to1DArray()), size);
    const isChosen = ({ real, imaginary }) => Math.hypot(real, imaginary) > 0.8;
    const blocks = schurBlocks(schur);
    bringForward(schur, blocks, blocks.map(isChosen));
    const [triangle, vectors] = [schur.triangle, schur.vectors].map((values) =>
      Matrix.from1DArray(size, size, [...values]),
    );
    expect(largest(vectors.mmul(vectors.transpose()).sub(Matrix.eye(size)))).toBeLessThan(1e-13);
    expect(largest(vectors.transpose().mmul(triangle).mmul(vectors).sub(matrix))).toBeLessThan(1e-11);
    expect(
      schur.triangle.filter((_, at) => Math.floor(at / size) > (at % size) + 1).every((value) => value === 0),
    ).toBe(true);
    const order = schurBlocks(schur).map(isChosen);
    expect(order).toEqual(order.toSorted().reverse());
  };
  fc.assert(fc.property(matrices, holds), { seed: 1, numRuns: 400 });
});

test("a cyclic permutation, on which plain shifts stall, has the roots of unity", () => {
  const cycle = new Float64Array(36).map((_, at) => Number(at % 6 === (Math.floor(at / 6) + 1) % 6));
  const found = schurBlocks(realSchur(cycle, 6))
    .map(({ real }) => real)
    .sort((a, b) => a - b);
  [-1, -0.5, 0.5, 1].forEach((real, i) => expect(found[i]).toBeCloseTo(real, 12));
  expect(realSchur(Float64Array.of(1, NaN, 0, 1), 2)).toBeNull();
});

test("elimination solves sparse systems, and reports singular ones", () => {
  const solves = (matrix) => {
    const size = matrix.rows;
    const regular = Matrix.eye(size).flipRows().mul(9).add(matrix);
    const system = Float64Array.from(
      regular.to2DArray().flatMap((row, i) => [...row, ...regular.mmul(matrix).getRow(i)]),
    );
    expect(eliminateInPlace(system, size, 2 * size)).toBeGreaterThan(0);
    const solution = Matrix.from1DArray(size, 2 * size, [...system]).subMatrix(0, size - 1, size, 2 * size - 1);
    expect(largest(solution.sub(matrix))).toBeLessThan(1e-12);
  };
  fc.assert(fc.property(matrices, solves), { seed: 1, numRuns: 100 });
  expect(eliminateInPlace(Float64Array.of(1, 2, 1, 2, 4, 1), 2, 3)).toBe(0);
});
