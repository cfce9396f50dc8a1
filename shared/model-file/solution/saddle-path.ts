import { eliminateInPlace } from "../../numerics/gaussian-elimination";
import { bringForward, realSchur, schurBlocks, type Schur } from "../../numerics/real-schur";
import { Timing } from "../model";

/** F E y(+1) + G y + H y(-1) + D e = 0, as a list of entries, scaled so that the largest are near 1. */
export interface LinearSystem {
  readonly size: number;
  readonly shocks: number;
  readonly states: Int32Array;
  readonly forward: Int32Array;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly timings: Uint8Array;
  /** For a lag or a lead, the position of its variable in `states` or `forward`. */
  readonly places: Int32Array;
  readonly values: Float64Array;
}

export type SaddlePath =
  | {
      readonly outcome: "unique";
      /** y = rule (states(-1), e): a row for each variable. */
      readonly rule: Float64Array;
      readonly moduli: readonly number[];
    }
  | { readonly outcome: "unstable" | "indeterminate" | "rank"; readonly moduli: readonly number[] }
  | { readonly outcome: "singular" };

/** A root counts as explosive above this modulus, so that unit roots are allowed. It is Dynare's `qz_criterium`. */
export const STABLE_MODULUS = 1 + 1e-6;

/** Any number that is not a root will do. Near the unit circle, long leads and lags stay well scaled. */
const SHIFTS = [-1.0123, -0.9371, 1.0719, -1.4142];
const SINGULAR_PIVOT = 1e-13;
const RANK_PIVOT = 1e-10;

/** Solves y = rule (states(-1), e) for the variables, and the roots that decide whether there is one such rule. */
export class SaddlePathSolver {
  private readonly work: Float64Array;
  private readonly matrix: Float64Array;

  constructor(private readonly system: LinearSystem) {
    const { size, states, forward, shocks } = system;
    this.work = new Float64Array(size * (size + states.length + Math.max(forward.length, shocks)));
    this.matrix = new Float64Array((states.length + forward.length) ** 2);
  }

  /**
   * With w = (states(-1), forward variables), the M of w = M (w(+1) - shift w). It has the eigenvalue 1/(root - shift)
   * for each root of the model, and 0 for an infinite one, so neither F nor G need be invertible.
   */
  private shiftedInverse(shift: number): Schur | null {
    const { size, states, forward, rows, columns, timings, places, values } = this.system;
    const { work, matrix } = this;
    const order = states.length + forward.length;
    const width = size + order;
    work.fill(0);
    for (let k = 0; k < values.length; k++) {
      const at = rows[k] * width;
      if (timings[k] === Timing.Current) work[at + columns[k]] += values[k];
      else if (timings[k] === Timing.Lag) {
        work[at + columns[k]] += values[k] / shift;
        work[at + size + places[k]] += values[k] / shift;
      } else if (timings[k] === Timing.Lead) {
        work[at + columns[k]] += values[k] * shift;
        work[at + size + states.length + places[k]] -= values[k];
      }
    }
    if (eliminateInPlace(work, size, width) < SINGULAR_PIVOT) return null;
    for (let i = 0; i < order; i++) {
      const isState = i < states.length;
      const at = (isState ? states[i] : forward[i - states.length]) * width + size;
      for (let j = 0; j < order; j++)
        matrix[i * order + j] = isState ? (work[at + j] - Number(i === j)) / shift : work[at + j];
    }
    return realSchur(matrix, order);
  }

  /** The rule, given that the first rows of `stable` are [I N'], where the forward variables are N states(-1). */
  private ruleFrom(stable: Float64Array): Float64Array | null {
    const { size, shocks, states, forward, rows, columns, timings, places, values } = this.system;
    const { work } = this;
    const order = states.length + forward.length;
    const inputs = states.length + shocks;
    const width = size + inputs;
    work.fill(0);
    for (let k = 0; k < values.length; k++) {
      const at = rows[k] * width;
      if (timings[k] === Timing.Current) work[at + columns[k]] += values[k];
      else if (timings[k] === Timing.Lag) work[at + size + places[k]] -= values[k];
      else if (timings[k] === Timing.Shock) work[at + size + states.length + columns[k]] -= values[k];
      else
        for (let j = 0; j < states.length; j++)
          work[at + states[j]] += values[k] * stable[j * order + states.length + places[k]];
    }
    if (eliminateInPlace(work, size, width) < SINGULAR_PIVOT) return null;
    const rule = new Float64Array(size * inputs);
    for (let i = 0; i < size; i++) for (let j = 0; j < inputs; j++) rule[i * inputs + j] = work[i * width + size + j];
    return rule;
  }

  /** How far the rule is from the expectations that it was built on, relative to their size. */
  private inconsistency(rule: Float64Array, stable: Float64Array): number {
    const { shocks, states, forward } = this.system;
    let largest = 1;
    let gap = 0;
    for (let i = 0; i < forward.length; i++) {
      for (let j = 0; j < states.length; j++) {
        const expected = stable[j * (states.length + forward.length) + states.length + i];
        largest = Math.max(largest, Math.abs(expected));
        gap = Math.max(gap, Math.abs(expected - rule[forward[i] * (states.length + shocks) + j]));
      }
    }
    return gap / largest;
  }

  /** Null if the shift is too near a root for an accurate answer. */
  private solveWith(shift: number, tolerance: number): SaddlePath | null {
    const count = this.system.states.length;
    const schur = this.shiftedInverse(shift);
    if (!schur) return null;
    const blocks = schurBlocks(schur);
    const sizes = blocks.map(({ real, imaginary }) =>
      Math.sqrt(((1 + shift * real) ** 2 + (shift * imaginary) ** 2) / (real * real + imaginary * imaginary)),
    );
    if (blocks.some(({ real, imaginary }) => Math.abs(real) + imaginary > 1e5)) return null;
    const moduli = sizes.flatMap((modulus, i) => (blocks[i].order === 2 ? [modulus, modulus] : [modulus]));
    const stable = moduli.filter((modulus) => modulus < STABLE_MODULUS).length;
    if (stable !== count) return { outcome: stable < count ? "unstable" : "indeterminate", moduli };
    const chosen = sizes.map((modulus) => modulus < STABLE_MODULUS);
    bringForward(schur, blocks, chosen);
    if (eliminateInPlace(schur.vectors, count, schur.size) < RANK_PIVOT) return { outcome: "rank", moduli };
    const rule = this.ruleFrom(schur.vectors);
    if (!rule) return { outcome: "rank", moduli };
    return this.inconsistency(rule, schur.vectors) <= tolerance ? { outcome: "unique", rule, moduli } : null;
  }

  solve(): SaddlePath {
    for (const tolerance of [1e-9, 1e-6]) {
      for (const shift of SHIFTS) {
        const path = this.solveWith(shift, tolerance);
        if (path) return path;
      }
    }
    return { outcome: "singular" };
  }
}
