import type { Evaluator } from "../evaluator";
import { Timing, type Model } from "../model";
import type { Fault } from "../place";
import type { LinearSystem } from "./saddle-path";

const BALANCING_SWEEPS = 4;

/** Takes the exact derivatives of a model at the point last evaluated. */
export class Linearizer {
  readonly system: LinearSystem;
  /** A variable is this times its counterpart in the system. */
  readonly units: Float64Array;
  /** An equation of the model is this times its counterpart in the system. */
  private readonly weights: Float64Array;
  private readonly rowSizes: Float64Array;
  private readonly columnSizes: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly evaluator: Evaluator,
  ) {
    const { rows, states, forward } = model.form;
    const entries = rows.flatMap(({ coefficients }, row) => coefficients.map((entry) => ({ ...entry, row })));
    this.system = {
      size: rows.length,
      shocks: model.shocks.length,
      states,
      forward,
      rows: Int32Array.from(entries, ({ row }) => row),
      columns: Int32Array.from(entries, ({ column }) => column),
      timings: Uint8Array.from(entries, ({ timing }) => timing),
      places: Int32Array.from(entries, ({ timing, column }) =>
        (timing === Timing.Lag ? states : forward).indexOf(column),
      ),
      values: new Float64Array(entries.length),
    };
    this.units = new Float64Array(rows.length);
    this.weights = new Float64Array(rows.length);
    this.rowSizes = new Float64Array(rows.length);
    this.columnSizes = new Float64Array(rows.length);
  }

  /** Writes the entries of the system in the model's own units, or says which equation has no derivative. */
  entries(values: Float64Array): Fault | null {
    const { evaluator, model } = this;
    let k = 0;
    for (const { dependence, coefficients, equation } of model.form.rows) {
      if (dependence) evaluator.differentiate(dependence);
      for (const { node, value } of coefficients) {
        if (Number.isFinite((values[k++] = node < 0 ? value : evaluator.slopes[node]))) continue;
        const { place, label } = model.equations[equation];
        const remedy = "Look for a division by zero, or a root or logarithm of zero.";
        return { place, message: `The derivatives of ${label} are not finite at the steady state. ${remedy}` };
      }
    }
    return null;
  }

  /** Fills `system`. `steadyState` suggests the units of the variables. */
  linearize(steadyState: Float64Array): Fault | null {
    const fault = this.entries(this.system.values);
    if (!fault) this.balance(steadyState);
    return fault;
  }

  /** Entries, or changes in them, from the model's own units to those of `system`. */
  scaled(entries: Float64Array): Float64Array {
    const { rows, columns, timings } = this.system;
    const { units, weights } = this;
    const result = new Float64Array(rows.length);
    for (let k = 0; k < rows.length; k++)
      result[k] = (entries[k] * (timings[k] === Timing.Shock ? 1 : units[columns[k]])) / weights[rows[k]];
    return result;
  }

  /** Scales equations and variables to like sizes (Ruiz, 2001), so that the tests of rank do not depend on units. */
  private balance(steadyState: Float64Array): void {
    const { rows, columns, timings, values } = this.system;
    const { units, weights, rowSizes, columnSizes } = this;
    units.fill(1);
    weights.fill(1);
    for (let j = 0; j < steadyState.length; j++) units[j] = Math.max(1, Math.abs(steadyState[j]));
    for (let k = 0; k < values.length; k++) if (timings[k] !== Timing.Shock) values[k] *= units[columns[k]];
    for (let sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      rowSizes.fill(0);
      columnSizes.fill(0);
      for (let k = 0; k < values.length; k++) {
        if (timings[k] === Timing.Shock) continue;
        rowSizes[rows[k]] = Math.max(rowSizes[rows[k]], Math.abs(values[k]));
        columnSizes[columns[k]] = Math.max(columnSizes[columns[k]], Math.abs(values[k]));
      }
      for (let j = 0; j < units.length; j++) {
        rowSizes[j] = Math.sqrt(rowSizes[j]) || 1;
        columnSizes[j] = Math.sqrt(columnSizes[j]) || 1;
        units[j] /= columnSizes[j];
        weights[j] *= rowSizes[j];
      }
      for (let k = 0; k < values.length; k++) {
        values[k] /= rowSizes[rows[k]] * (timings[k] === Timing.Shock ? 1 : columnSizes[columns[k]]);
      }
    }
  }
}
