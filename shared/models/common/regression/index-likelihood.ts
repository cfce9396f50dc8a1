import { minimize, type MinimizeOptions, type Minimum } from "../../../numerics/minimize";
import { dot, mean, sum } from "../../../numerics/vector";
import { combination, within, type Design, type Rows } from "../design";
import { linearizeAt, type Estimate, type Linearization } from "../estimator";

/** A likelihood of independent rows, in one or more linear indices and some parameters that all rows share. */
export interface IndexModel {
  readonly response: Float64Array;
  /** One for each index. Their coefficients come first, in this order. */
  readonly designs: readonly Design[];
  /** Added to the first index. */
  readonly offset?: Float64Array;
  /** The range of each shared parameter. */
  readonly shared?: readonly (readonly [lower: number, upper: number])[];
  /** The unit of every parameter, if they are in the units of the response. */
  readonly scale?: number;
  /** The size of a row's loss, if that is far from one. */
  readonly unit?: number;
  /** `values` are the row's indices and then the shared parameters. Fills `slopes` with the derivatives in them. */
  logDensity(y: number, values: Float64Array, slopes: Float64Array): number;
}

/** Minus each log density, and its derivatives in each index and each shared parameter. */
interface RowLosses {
  readonly losses: Float64Array;
  readonly slopes: readonly Float64Array[];
}

export class IndexLikelihood {
  /** How many of the parameters are coefficients. */
  readonly coefficients: number;

  constructor(readonly model: IndexModel) {
    this.coefficients = sum(model.designs.map(({ columns }) => columns.length));
  }

  indices(parameters: Float64Array, rows: Rows): Float64Array[] {
    const { designs, offset } = this.model;
    let next = 0;
    const indices = designs.map(({ columns }) =>
      combination(columns, parameters.subarray(next, (next += columns.length)), rows),
    );
    if (offset) for (let t = rows.first; t < rows.end; t++) indices[0][t - rows.first] += offset[t];
    return indices;
  }

  rowLosses(parameters: Float64Array, rows: Rows): RowLosses {
    const { response, logDensity } = this.model;
    const indices = this.indices(parameters, rows);
    const values = Float64Array.of(...indices.map(() => 0), ...parameters.subarray(this.coefficients));
    const own = new Float64Array(values.length);
    const losses = new Float64Array(rows.end - rows.first);
    const slopes = Array.from(values, () => new Float64Array(losses.length));
    for (let t = 0; t < losses.length; t++) {
      for (let i = 0; i < indices.length; i++) values[i] = indices[i][t];
      losses[t] = -logDensity(response[rows.first + t], values, own);
      for (let i = 0; i < own.length; i++) slopes[i][t] = -own[i];
    }
    return { losses, slopes };
  }

  private meanGradient({ losses, slopes }: RowLosses, rows: Rows): number[] {
    const { designs } = this.model;
    return [
      ...designs.flatMap(({ columns }, i) => within(columns, rows).map((column) => dot(column, slopes[i]))),
      ...slopes.slice(designs.length).map(sum),
    ].map((total) => total / losses.length);
  }

  /** One local search. Its `value` is the mean loss. */
  search(start: ArrayLike<number>, rows: Rows, options: Omit<MinimizeOptions, "lower" | "upper"> = {}): Minimum {
    const { shared = [], scale = 1, unit = 1 } = this.model;
    const evaluate = (point: Float64Array, gradient: Float64Array): number => {
      const at = this.rowLosses(
        point.map((value) => value * scale),
        rows,
      );
      gradient.set(this.meanGradient(at, rows).map((slope) => (slope * scale) / unit));
      return mean(at.losses) / unit;
    };
    const [lower, upper] = [-Infinity, Infinity].map((none, side) =>
      Array.from(start, (_, j) => (shared[j - this.coefficients]?.[side] ?? none) / scale),
    );
    const from = Array.from(start, (value) => value / scale);
    const found = minimize({ evaluate }, from, { ...options, lower, upper });
    return { ...found, point: found.point.map((value) => value * scale), value: found.value * unit };
  }

  linearize(estimate: Estimate, rows: Rows, steps: readonly number[]): Linearization {
    const { designs } = this.model;
    const { losses, slopes } = this.rowLosses(estimate.parameters, rows);
    const scores = [
      ...designs.flatMap(({ columns }, i) =>
        within(columns, rows).map((column) => column.map((x, t) => x * slopes[i][t])),
      ),
      ...slopes.slice(designs.length),
    ];
    const gradient = (point: Float64Array): number[] => this.meanGradient(this.rowLosses(point, rows), rows);
    return linearizeAt(estimate, { losses, scores }, gradient, steps);
  }
}
