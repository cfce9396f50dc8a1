import { eliminateInPlace } from "../../numerics/gaussian-elimination";
import { product, solveSylvester } from "../../numerics/sylvester";
import { addScaled, range } from "../../numerics/vector";
import { Timing } from "../model";
import type { LinearSystem } from "./saddle-path";

/** Some rows of a matrix that is `width` wide, cut to their first `columns` entries. */
function part(matrix: Float64Array, width: number, rows: Int32Array, columns = width): Float64Array {
  const result = new Float64Array(rows.length * columns);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < columns; j++) result[i * columns + j] = matrix[rows[i] * width + j];
  }
  return result;
}

/** The inverse of A, which is G with expectations replaced by the rule, and K = A^-1 F. */
function inverted(system: LinearSystem, expected: Float64Array): { inverse: Float64Array; ahead: Float64Array } | null {
  const { size, states, forward, rows, columns, timings, places, values } = system;
  const width = 2 * size;
  const work = new Float64Array(size * width);
  for (let i = 0; i < size; i++) work[i * width + size + i] = 1;
  for (let k = 0; k < values.length; k++) {
    if (timings[k] === Timing.Current) work[rows[k] * width + columns[k]] += values[k];
    if (timings[k] !== Timing.Lead) continue;
    for (let j = 0; j < states.length; j++)
      work[rows[k] * width + states[j]] += values[k] * expected[places[k] * states.length + j];
  }
  if (eliminateInPlace(work, size, width) === 0) return null;
  const inverse = part(work.subarray(size), width, Int32Array.from(range(0, size)), size);
  const ahead = new Float64Array(size * forward.length);
  for (let k = 0; k < values.length; k++) {
    if (timings[k] !== Timing.Lead) continue;
    for (let i = 0; i < size; i++) ahead[i * forward.length + places[k]] += inverse[i * size + rows[k]] * values[k];
  }
  return { inverse, ahead };
}

/**
 * The derivative of the rule R for each change in the system's entries, by the implicit function theorem. With P the
 * rows of R for the states, and N its block of forward variables on states, F N P + G R + [H D] = 0. So
 * dR + K dN P = -A^-1 (dF N P + dG R + [dH dD]), whose own block of that kind is a Sylvester equation in dN.
 */
export function ruleSlopes(
  system: LinearSystem,
  rule: Float64Array,
  changes: readonly Float64Array[],
): Float64Array[] | null {
  const { size, shocks, states, forward, rows, columns, timings, places } = system;
  const inputs = states.length + shocks;
  const transition = part(rule, inputs, states);
  const expected = part(rule, inputs, forward, states.length);
  const next = product(expected, transition, forward.length, inputs);
  const parts = inverted(system, expected);
  if (!parts) return null;

  const direct = changes.map((change) => {
    const misses = new Map<number, Float64Array>();
    for (let k = 0; k < change.length; k++) {
      if (change[k] === 0) continue;
      const miss = misses.get(rows[k]) ?? new Float64Array(inputs);
      misses.set(rows[k], miss);
      if (timings[k] === Timing.Lag) miss[places[k]] += change[k];
      else if (timings[k] === Timing.Shock) miss[states.length + columns[k]] += change[k];
      else if (timings[k] === Timing.Lead) addScaled(miss, change[k], next.subarray(places[k] * inputs));
      else addScaled(miss, change[k], rule.subarray(columns[k] * inputs));
    }
    const slope = new Float64Array(rule.length);
    for (const [row, miss] of misses) {
      for (let i = 0; i < size; i++) {
        const factor = parts.inverse[i * size + row];
        if (factor !== 0) for (let j = 0; j < inputs; j++) slope[i * inputs + j] -= factor * miss[j];
      }
    }
    return slope;
  });

  const moving = direct.filter((_, j) => changes[j].some((value) => value !== 0));
  const solved = solveSylvester(
    part(parts.ahead, forward.length, forward),
    part(rule, inputs, states, states.length),
    moving.map((slope) => part(slope, inputs, forward, states.length)),
    forward.length,
    states.length,
  );
  solved?.forEach((block, j) =>
    addScaled(moving[j], -1, product(parts.ahead, product(block, transition, forward.length, inputs), size, inputs)),
  );
  return solved && direct;
}
