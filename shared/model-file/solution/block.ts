import { range } from "../../numerics/vector";
import { Timing } from "../model";
import type { LinearSystem } from "./saddle-path";

/** For each variable an equation of its own in which it appears, by augmenting paths; -1 if there is none. */
function ownEquations(uses: readonly (readonly number[])[]): Int32Array {
  const owners = new Int32Array(uses.length).fill(-1);
  const place = (row: number, seen: Set<number>): boolean => {
    for (const column of uses[row].toSorted((a, b) => owners[a] - owners[b])) {
      if (seen.has(column)) continue;
      seen.add(column);
      if (owners[column] >= 0 && !place(owners[column], seen)) continue;
      owners[column] = row;
      return true;
    }
    return false;
  };
  for (let row = 0; row < uses.length; row++) place(row, new Set());
  return owners;
}

/** In the scaled system, a coefficient of the rule below this is rounding error. */
const NOISE = 1e-9;

/**
 * The equations that determine some variables, without those that only follow from them. Published files often carry
 * a second economy with flexible prices, which would take most of the work of differentiating the first.
 */
export class Block {
  /** The variables in it, by their positions in the whole system. */
  readonly variables: readonly number[];
  private readonly layout: Omit<LinearSystem, "values">;
  /** Its entries of the system, and its columns of the rule. */
  private readonly entries: readonly number[];
  private readonly inputs: readonly number[];

  constructor(
    private readonly whole: LinearSystem,
    wanted: readonly number[],
  ) {
    const { size, shocks, rows, columns, timings } = whole;
    const uses = range(0, size).map((): number[] => []);
    rows.forEach((row, k) => timings[k] === Timing.Shock || uses[row].push(columns[k]));
    const owners = ownEquations(uses);
    const found = new Set(owners.includes(-1) ? range(0, size) : wanted);
    for (const variable of found) for (const other of uses[owners[variable]] ?? []) found.add(other);
    const variables = (this.variables = [...found].sort((a, b) => a - b));
    const equations = found.size === size ? variables : variables.map((variable) => owners[variable]);

    const entries = (this.entries = range(0, rows.length).filter((k) => equations.includes(rows[k])));
    const [states, forward] = [Timing.Lag, Timing.Lead].map((timing) =>
      variables.filter((variable) => entries.some((k) => timings[k] === timing && columns[k] === variable)),
    );
    this.inputs = [
      ...states.map((state) => whole.states.indexOf(state)),
      ...range(whole.states.length, whole.states.length + shocks),
    ];
    const own = (variable: number): number => variables.indexOf(variable);
    this.layout = {
      size: variables.length,
      shocks,
      states: Int32Array.from(states, own),
      forward: Int32Array.from(forward, own),
      rows: Int32Array.from(entries, (k) => equations.indexOf(rows[k])),
      columns: Int32Array.from(entries, (k) => (timings[k] === Timing.Shock ? columns[k] : own(columns[k]))),
      timings: Uint8Array.from(entries, (k) => timings[k]),
      places: Int32Array.from(entries, (k) => (timings[k] === Timing.Lag ? states : forward).indexOf(columns[k])),
    };
  }

  /** At the whole system's present values. */
  system(): LinearSystem {
    return { ...this.layout, values: this.entriesOf(this.whole.values) };
  }

  entriesOf(values: Float64Array): Float64Array {
    const own = new Float64Array(this.entries.length);
    for (let k = 0; k < own.length; k++) own[k] = values[this.entries[k]];
    return own;
  }

  /** Its part of the whole rule. Null if the rest bears on it after all, by ruling out all but one of its own paths. */
  ruleIn(rule: Float64Array): Float64Array | null {
    const { variables, inputs, whole } = this;
    const width = whole.states.length + whole.shocks;
    const others = range(0, width).filter((j) => !inputs.includes(j));
    const own = new Float64Array(variables.length * inputs.length);
    for (let i = 0; i < variables.length; i++) {
      const at = variables[i] * width;
      if (others.some((j) => Math.abs(rule[at + j]) > NOISE)) return null;
      for (let j = 0; j < inputs.length; j++) own[i * inputs.length + j] = rule[at + inputs[j]];
    }
    return own;
  }
}
