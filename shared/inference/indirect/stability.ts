import { CholeskyDecomposition, Matrix, solve } from "ml-matrix";
import { spectrum } from "../../numerics/symmetric";
import { dot, range, sum } from "../../numerics/vector";
import { impliedPrecision, jacobianOf, meanSlope, type LongSimulation, type Precision, type Slope } from "./precision";
import type { ParameterSpace } from "./space";

/** The second difference step, as a multiple of the first, and the most that it may be as a share of a scale. */
const WIDER_STEP = 100;
const WIDEST_STEP = 0.1;
/** In standard errors: about the distance by which another seed moves the estimate. */
const NUDGE = 0.25;

/** The changes in ln |W| and in the logarithm of each variance after a move of the estimate. Null if there is no W there. */
type Changes = (move: readonly number[]) => number[] | null;

function changesOf(
  point: Float64Array,
  space: ParameterSpace,
  precisionAt: (at: Float64Array) => Precision | null,
): Changes {
  let reference: Precision | null | undefined;
  return (move) => {
    const moved = point.map((value, i) => value + move[i]);
    if (reference === undefined) reference = precisionAt(point);
    const [from, to] = [reference, reference && space.contains(moved) ? precisionAt(moved) : null];
    if (!from || !to) return null;
    const variances = to.variance.diag().map((variance, i) => Math.log(variance / from.variance.get(i, i)));
    return [to.logDeterminant - from.logDeterminant, ...variances];
  };
}

/** How far W at an estimate can be trusted: what other paths, another step or a nearby estimate would make of it. */
export class Stability {
  private readonly mean: Slope;
  /** Changes in W need fewer blocks than W itself, since both ends share their shocks. */
  private readonly few: readonly Slope[];
  /** One column for each independent direction of one standard error, in the coordinates of the search. */
  private readonly axes: Matrix;
  /** W near the estimate: from this sample, and from the samples that would have led there. */
  private readonly onThisSample: Changes;
  private readonly implied: Changes;

  constructor(
    private readonly long: LongSimulation,
    private readonly point: Float64Array,
    private readonly blocks: readonly Slope[],
    readonly precision: Precision,
  ) {
    this.mean = meanSlope(blocks);
    this.axes = Matrix.div(precision.axes, Math.sqrt(long.target.rows));
    const { space, simulation } = long;
    const few = (this.few = blocks.slice(0, Math.ceil(blocks.length / 4)));
    this.onThisSample = changesOf(point, space, (at) =>
      long.precision(at, at === point ? few : long.slopes(at, few.length)),
    );
    this.implied = changesOf(point, space, (at) => impliedPrecision(at, long, simulation.shortCount, false));
  }

  /** The standard errors of the coordinates, without simulation noise. */
  get errors(): number[] {
    return this.axes.to2DArray().map((row) => Math.sqrt(dot(row, row)));
  }

  /**
   * The largest share of the information D' I^-1 D, in any direction, that is noise between the blocks of paths, and
   * how much each coordinate moves in that direction, in its own standard errors.
   */
  noise(): { share: number; loadings: number[] } {
    const { blocks, precision, errors } = this;
    const mean = jacobianOf(this.mean);
    const noise = new Matrix(errors.length, errors.length);
    for (const block of blocks) {
      const gap = jacobianOf(block).sub(mean).mmul(precision.axes);
      noise.add(gap.transpose().mmul(gap));
    }
    const { values, vectors } = spectrum(noise.div(blocks.length * (blocks.length - 1)));
    const share = Math.max(...values);
    const direction = this.axes.mmul(vectors.getColumnVector(Math.max(0, values.indexOf(share)))).getColumn(0);
    return { share, loadings: direction.map((move, i) => Math.abs(move) / errors[i]) };
  }

  /** How far ln |W| moves under a wider difference step. */
  stepEffect(): number {
    const { long, point, few } = this;
    const step = Math.min(WIDEST_STEP, WIDER_STEP * long.step);
    const [narrow, wide] = [few, long.slopes(point, few.length, step)].map((some) => long.precision(point, some));
    return narrow && wide ? Math.abs(wide.logDeterminant - narrow.logDeterminant) : Infinity;
  }

  /** The rise in ln |W| when a coordinate moves by this many standard errors, and the others follow. NaN if it cannot. */
  rise(coordinate: number, errors: number): number {
    const row = this.axes.getRowVector(coordinate);
    const move = this.axes.mmul(row.transpose()).mul(errors / row.norm());
    return this.implied(move.getColumn(0))?.[0] ?? NaN;
  }

  /** The sampling error that the estimate passes on to the logarithm of each parameter's variance. */
  varianceErrors(): number[] {
    const [, ...gradients] = this.gradients(this.implied).to2DArray();
    return gradients.map((row) => Math.sqrt(dot(row, row)));
  }

  /**
   * Each parameter's variance with the sample's own J, over that in W. W has the sample's I beside the J of the model's
   * average path, and a persistent series can hold much less information than that path. Ones if a J is not definite.
   */
  ownInformationRatios(): number[] {
    const { long, point, precision } = this;
    const { fit, estimate, root } = long.target;
    const pooled = long.simulation.criterion(fit, long.space.values(point), long.simulation.shortCount);
    const [own, usual] = [fit.information(estimate.point), pooled && fit.information(estimate.point, pooled)];
    const isDefinite = (matrix: Matrix): boolean =>
      Number.isFinite(matrix.sum()) && new CholeskyDecomposition(matrix).isPositiveDefinite();
    const ones = range(0, point.length).map(() => 1);
    if (!usual || !isDefinite(own) || !isDefinite(usual)) return ones;
    // The Jacobian of the binding function, from the weighted one of the score.
    const binding = solve(usual, solve(root, jacobianOf(this.mean)));
    const columns = root
      .mmul(own)
      .mmul(binding)
      .transpose()
      .to2DArray()
      .map((column) => Float64Array.from(column));
    const variances = long.precision(point, [{ ...this.mean, columns }])?.variance.diag();
    return variances?.map((variance, i) => variance / precision.variance.get(i, i)) ?? ones;
  }

  /** The standard deviations over seeds of the estimates from this many paths, and of ln |W| at them. */
  simulationErrors(paths: number): { estimates: number[]; logDeterminant: number } {
    const { long, blocks, mean, precision, point } = this;
    // The Gauss-Newton step that each block alone would add, along the axes.
    const pull = jacobianOf(mean).mmul(precision.axes).transpose().mul(Math.sqrt(long.target.rows));
    const steps = pull.mmul(new Matrix(blocks.map(({ score }) => score.map((s, i) => s - mean.score[i]))).transpose());
    const spreads = (moves: Matrix): number[] =>
      moves.to2DArray().map((row) => Math.sqrt((dot(row, row) * long.pathsPerBlock) / ((blocks.length - 1) * paths)));
    const [throughEstimate] = spreads(this.gradients(this.onThisSample).mmul(steps));
    const jackknife = blocks.map((_, b) => {
      const without = long.precision(point, blocks.toSpliced(b, 1)) ?? precision;
      return (without.logDeterminant - precision.logDeterminant) ** 2;
    });
    return {
      estimates: spreads(precision.slopes.mmul(this.axes).mmul(steps)),
      logDeterminant: Math.sqrt(throughEstimate ** 2 + sum(jackknife) * (1 - 1 / blocks.length)),
    };
  }

  /** One column an axis. A nudge that leads nowhere is taken the other way, and then shorter. */
  private gradients(changesAfter: Changes): Matrix {
    const along = (axis: number): number[] => {
      for (const nudge of [NUDGE, -NUDGE, NUDGE / 8, -NUDGE / 8]) {
        const changes = changesAfter(this.axes.getColumn(axis).map((move) => move * nudge));
        if (changes) return changes.map((change) => change / nudge);
      }
      return range(0, this.point.length + 1).map(() => 0);
    };
    return new Matrix(range(0, this.point.length).map(along)).transpose();
  }
}
