import { orthonormalBasis, regress, type Basis } from "../../../numerics/least-squares";

/**
 * The least-squares residuals under the null, written as a recursion on independent standard normals:
 *
 *     e = M Θ u = Θ x + W a.
 *
 * Θ is the MA filter. The shocks u are split into their part along Θ'X, with coordinates a, and the rest, x. A chain
 * of plane rotations builds x one value at a time while carrying only k numbers: it is the G of equation (7), never
 * formed. Under white noise Θ = I and W = 0.
 */
export interface NullProcess {
  /** T + q, the length of x. */
  readonly steps: number;
  /** k */
  readonly regressors: number;
  /** 1, θ_1 .. θ_q */
  readonly filter: readonly number[];
  /** k rotations a step. */
  readonly cosines: Float64Array;
  readonly sines: Float64Array;
  /** The columns of W; none under white noise. */
  readonly loadings: readonly Float64Array[];
}

/** The rotations of a QR decomposition that takes in the rows from the last to the first. */
function rotationsOf(columns: readonly Float64Array[], steps: number): Pick<NullProcess, "cosines" | "sines"> {
  const count = columns.length;
  const cosines = new Float64Array(steps * count).fill(1);
  const sines = new Float64Array(steps * count);
  const triangle = new Float64Array(count * count);
  const row = new Float64Array(count);
  for (let step = steps - 1, taken = 0; step >= 0; step--, taken++) {
    for (let j = 0; j < count; j++) row[j] = columns[j][step];
    for (let j = 0; j < count && j <= taken; j++) {
      const length = Math.sqrt(triangle[j * count + j] ** 2 + row[j] ** 2);
      // The first k rows fill the triangle whatever their rank, so a dummy that is zero there needs no special case.
      const fills = j === taken;
      if (!fills && length < 1e-100) continue;
      const cosine = (cosines[step * count + j] = fills ? 0 : triangle[j * count + j] / length);
      const sine = (sines[step * count + j] = fills ? 1 : row[j] / length);
      for (let i = j; i < count; i++) {
        const held = triangle[j * count + i];
        triangle[j * count + i] = cosine * held + sine * row[i];
        row[i] = cosine * row[i] - sine * held;
      }
    }
  }
  return { cosines, sines };
}

/** Θ v: q values shorter than v. */
function filtered(filter: readonly number[], values: Float64Array): Float64Array {
  const order = filter.length - 1;
  const result = new Float64Array(values.length - order);
  for (let t = 0; t < result.length; t++)
    for (let j = 0; j <= order; j++) result[t] += filter[j] * values[t + order - j];
  return result;
}

/** Θ'v: q values longer than v. */
function spread(filter: readonly number[], values: Float64Array): Float64Array {
  const order = filter.length - 1;
  const result = new Float64Array(values.length + order);
  for (let t = 0; t < values.length; t++)
    for (let j = 0; j <= order; j++) result[t + order - j] += filter[j] * values[t];
  return result;
}

export function nullProcess(basis: Basis, length: number, ma: readonly number[]): NullProcess {
  const filter = [1, ...ma];
  const steps = length + ma.length;
  const regressors = basis.vectors.length;
  if (ma.length === 0) return { steps, regressors, filter, loadings: [], ...rotationsOf(basis.vectors, steps) };
  const spreadColumns = basis.vectors.map((column) => spread(filter, column));
  const directions = orthonormalBasis(spreadColumns, 0).vectors;
  const loadings = directions.map((direction) => regress(basis, filtered(filter, direction)).residuals);
  return { steps, regressors, filter, loadings, ...rotationsOf(directions, steps) };
}
