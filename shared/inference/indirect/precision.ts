import { Matrix } from "ml-matrix";
import { orthonormalBasis, triangleInverse } from "../../numerics/least-squares";
import { differenceJacobian, flatCoordinates } from "../../numerics/levenberg-marquardt";
import { addScaled, dot, range } from "../../numerics/vector";
import type { Target } from "./matching";
import { simulatedTarget } from "./score-variance";
import type { Simulation } from "./simulation";
import type { ParameterSpace } from "./space";

/** The weighted mean score on some paths, and its derivatives, one column a coordinate. */
export interface Slope {
  readonly score: Float64Array;
  readonly columns: readonly Float64Array[];
}

export interface Precision {
  /** W: the asymptotic variance of the free parameters, times T, as H grows without limit. */
  readonly variance: Matrix;
  readonly logDeterminant: number;
  /** A with A A' the same variance for the coordinates of the search. */
  readonly axes: Matrix;
  /** The derivatives of the free parameters in those coordinates. */
  readonly slopes: Matrix;
}

export const NORMAL_95 = 1.959963984540054;

const MOST_BLOCKS = 8;

export function meanSlope(blocks: readonly Slope[]): Slope {
  const meanOf = (part: (block: Slope) => Float64Array): Float64Array => {
    const total = new Float64Array(blocks[0].score.length);
    for (const block of blocks) addScaled(total, 1 / blocks.length, part(block));
    return total;
  };
  return {
    score: meanOf(({ score }) => score),
    columns: blocks[0].columns.map((_, i) => meanOf(({ columns }) => columns[i])),
  };
}

/** The expected score of an auxiliary model, on a long simulation cut into blocks whose differences show its noise. */
export class LongSimulation {
  readonly blockCount: number;
  readonly pathsPerBlock: number;
  readonly step: number;

  constructor(
    readonly target: Target,
    readonly space: ParameterSpace,
    readonly simulation: Simulation,
    count: number,
    mostBlocks = MOST_BLOCKS,
  ) {
    this.pathsPerBlock = Math.ceil(count / mostBlocks);
    this.blockCount = Math.ceil(count / this.pathsPerBlock);
    this.step = simulation.model.differenceStep ?? 1e-6;
  }

  /** On each of the first `count` blocks. Null if the model cannot be simulated here. */
  slopes(point: Float64Array, count = this.blockCount, step = this.step): Slope[] | null {
    const { space, simulation, pathsPerBlock } = this;
    const { fit, estimate, root } = this.target;
    const weights = root.to2DArray();
    const size = weights.length;
    const score = new Float64Array(size);
    const residuals = (at: Float64Array, into: Float64Array): boolean => {
      const values = space.values(at);
      return range(0, count).every((block) => {
        const simulated = simulation.criterion(fit, values, pathsPerBlock, block * pathsPerBlock);
        if (!simulated || !fit.meanScore(simulated, estimate.point, score)) return false;
        weights.forEach((row, i) => (into[block * size + i] = dot(row, score)));
        return true;
      });
    };
    const centre = new Float64Array(count * size);
    if (!residuals(point, centre)) return null;
    const { lower, upper, scale } = space;
    const problem = { residualCount: centre.length, residuals, lower, upper, scale };
    const columns = differenceJacobian(problem, point, centre, step);
    return range(0, count).map((block) => {
      const own = (all: Float64Array): Float64Array => all.subarray(block * size, (block + 1) * size);
      return { score: own(centre), columns: columns.map(own) };
    });
  }

  /** The coordinates that the auxiliary model does not respond to, or only as it does to earlier ones. */
  flat(blocks: readonly Slope[]): number[] {
    return flatCoordinates(meanSlope(blocks).columns, this.space.scale);
  }

  /**
   * Equation (4) of Barigozzi, Halbleib and Veredas (2014). J times the Jacobian of the binding function is the Jacobian
   * D of the expected score, so W = (D' I^-1 D)^-1 for both estimators. Null if D has not full rank.
   */
  precision(point: Float64Array, blocks: readonly Slope[] | null = this.slopes(point)): Precision | null {
    if (!blocks || this.flat(blocks).length > 0) return null;
    const { space } = this;
    const basis = orthonormalBasis(meanSlope(blocks).columns);
    const slopes = space.slopes(point, (all) => space.free.map((j) => all[j]));
    const axes = triangleInverse(basis);
    const half = slopes.mmul(axes);
    const logDiagonal = (triangle: readonly (readonly number[])[]): number =>
      triangle.reduce((total, column, j) => total + Math.log(column[j]), 0);
    const stretch = orthonormalBasis(
      range(0, point.length).map((i) => Float64Array.from(slopes.getColumn(i))),
      0,
    );
    const logDeterminant = 2 * (logDiagonal(stretch.triangle) - logDiagonal(basis.triangle));
    return { variance: half.mmul(half.transpose()), logDeterminant, axes, slopes };
  }
}

/** D, one row a score. */
export const jacobianOf = ({ columns }: Slope): Matrix => new Matrix([...columns]).transpose();

/** W as the model alone implies it at a point, with the auxiliary estimate and the score variance of `count` paths. */
export function impliedPrecision(
  point: Float64Array,
  { target, space, simulation }: Pick<LongSimulation, "target" | "space" | "simulation">,
  count: number,
  farReaching: boolean,
): Precision | null {
  const implied = simulatedTarget(target, space.values(point), simulation, count, farReaching);
  return implied && new LongSimulation(implied, space, simulation, count, 1).precision(point);
}
