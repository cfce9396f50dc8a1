import { Matrix } from "ml-matrix";
import { InputError } from "../../../input-error";
import { hessianFromGradient, jacobian } from "../../../numerics/derivative";
import { automaticLags, kernelWithin, type Kernel } from "../../../numerics/long-run-variance";
import { addScaled, dot, mean, sum } from "../../../numerics/vector";
import { within, type Rows } from "../design";
import { influencesOf, invertFree, mixed, type Estimate, type Linearization } from "../estimator";
import { convergedFit, minimizeSquares } from "../regression/gauss-newton";
import { differenceSteps, type ResidualFunction, type Residuals } from "../regression/residuals";
import {
  absoluteMeans,
  byEquation,
  efficientWeights,
  identityWeights,
  instrumentIndex,
  instrumentWeights,
  momentMeans,
  momentSeries,
  quadraticForm,
  type Weights,
} from "./weights";

export type Weighting = "instruments" | "identity" | "two-step";

export interface MomentEstimate extends Estimate {
  /** The two-stage least-squares fit behind two-step weights. */
  readonly firstStep?: Estimate;
}

/** The conditions E[z u(theta)] = 0, for each instrument z and each equation's residual u, and their GMM estimator. */
export class MomentModel {
  constructor(
    readonly residuals: ResidualFunction,
    readonly instruments: readonly Float64Array[],
    readonly weighting: Weighting,
    /** For two-step weights; automatic if it is left out. */
    readonly lags?: Kernel,
  ) {}

  kernelOn(rows: Rows): Kernel | undefined {
    return this.lags === undefined ? undefined : kernelWithin(this.lags, rows);
  }

  get conditions(): number {
    return this.instruments.length * this.residuals.equations;
  }

  moments(parameters: Float64Array, rows: Rows): Float64Array[] {
    return momentSeries(within(this.instruments, rows), this.residuals.evaluate(parameters, rows).values);
  }

  /** The weights of the only step, or of the first of two. */
  private firstWeights(rows: Rows): Weights {
    if (this.weighting === "identity") return identityWeights(this.conditions, rows.end - rows.first);
    return instrumentWeights(within(this.instruments, rows), this.residuals.equations);
  }

  /** The criterion on rows that were not used in estimation, from their residuals: its weights come from those rows too. */
  holdoutLosses(stacked: Float64Array, rows: Rows): Float64Array {
    const moments = momentSeries(within(this.instruments, rows), stacked);
    const weights =
      this.weighting === "two-step" ? efficientWeights(moments, this.kernelOn(rows)) : this.firstWeights(rows);
    return quadraticForm(moments, weights).losses;
  }

  fit(rows: Rows, previous?: MomentEstimate): MomentEstimate {
    const start = (previous?.firstStep ?? previous)?.parameters ?? this.residuals.start;
    const firstStep = this.fitWith(this.firstWeights(rows), rows, start, !previous && !this.residuals.design);
    if (this.weighting !== "two-step") return firstStep;
    const weights = efficientWeights(this.moments(firstStep.parameters, rows), this.kernelOn(rows));
    return { ...this.fitWith(weights, rows, firstStep.parameters, false), firstStep };
  }

  private fitWith({ root, matrix }: Weights, rows: Rows, start: ArrayLike<number>, rough: boolean): Estimate {
    const { residuals } = this;
    const instruments = within(this.instruments, rows);
    const rootRows = root.to2DArray();
    const whitened = (stacked: Float64Array): Float64Array => {
      const means = momentMeans(instruments, stacked);
      return Float64Array.from(rootRows, (row) => dot(row, means));
    };
    const evaluate = (parameters: Float64Array): Residuals => {
      const { values, slopes } = residuals.evaluate(parameters, rows);
      return { values: whitened(values), slopes: slopes.map(whitened) };
    };
    // The criterion, and the least that any one moment would add to it if its terms were all of one sign.
    const yardstick = (parameters: Float64Array): number => {
      const { values } = residuals.evaluate(parameters, rows);
      const sizes = absoluteMeans(instruments, values).map((size, i) => size * size * matrix.get(i, i));
      const missed = whitened(values);
      return dot(missed, missed) + Math.min(...sizes.map((size) => size || Math.max(...sizes)));
    };
    const fit = convergedFit(minimizeSquares({ ...residuals, evaluate, yardstick }, start, rough));
    const { slopes } = evaluate(fit.parameters);
    const information = new Matrix(slopes.map((a) => slopes.map((b) => dot(a, b))));
    if (invertFree(information, fit.atBound, 1e-13).identified) return fit;
    throw new InputError(
      "Its instruments do not identify its parameters: they say nothing about some combination of them. " +
        (this.weighting === "identity"
          ? "Under identity weights, instruments in very different units have this effect: rescale them, or choose other weights."
          : "Add an instrument that is related to the regressors, or simplify the model."),
    );
  }

  /** The estimate and the multipliers a = W g are a saddle point of the mean loss, so both count as estimated. */
  linearize(fit: MomentEstimate, rows: Rows): Linearization {
    const { firstStep } = fit;
    if (!firstStep) return this.linearizeWith(this.firstWeights(rows), fit, rows);
    const lags = this.kernelOn(rows) ?? automaticLags(this.moments(firstStep.parameters, rows));
    const weightsAt = (parameters: Float64Array): Weights => efficientWeights(this.moments(parameters, rows), lags);
    const own = this.linearizeWith(weightsAt(firstStep.parameters), fit, rows);

    // The first step moves the weights, and so the criterion and the condition a = W g.
    const size = fit.parameters.length;
    const steps = differenceSteps(this.residuals, firstStep.parameters, rows);
    const slopes = jacobian((point) => weightsAt(point).spread(own.multipliers).map(mean), firstStep.parameters, steps);
    const firstInfluences = influencesOf(this.linearizeWith(this.firstWeights(rows), firstStep, rows));
    mixed(slopes, firstInfluences.slice(0, size)).forEach((move, i) => {
      addScaled(own.losses, -own.multipliers[i], move);
      addScaled(own.scores[size + i], -2, move);
    });
    return own;
  }

  private linearizeWith(
    weights: Weights,
    fit: Estimate,
    rows: Rows,
  ): Linearization & { multipliers: readonly number[] } {
    const { residuals } = this;
    const length = rows.end - rows.first;
    const instruments = within(this.instruments, rows);
    const { values, slopes } = residuals.evaluate(fit.parameters, rows);
    const moments = momentSeries(instruments, values);
    const met = this.conditions === slopes.length && !fit.atBound.includes(true);
    const { losses, multipliers, scores } = quadraticForm(moments, weights, met);
    const index = instrumentIndex(instruments, multipliers);
    const parameterScores = slopes.map((slope) => {
      const parts = byEquation(
        slope.map((value, t) => 2 * value * index[t]),
        length,
      );
      return parts[0].map((_, t) => (parts.length === 1 ? parts[0][t] : sum(parts.map((part) => part[t]))));
    });

    const slopesOfMeans = new Matrix(slopes.map((slope) => momentMeans(instruments, slope)));
    const lever = slopesOfMeans.mmul(weights.matrix);
    const information = lever.mmul(slopesOfMeans.transpose());
    const hessian = information.clone().mul(2);
    if (!residuals.design) {
      const gradient = (point: Float64Array): number[] =>
        residuals.evaluate(point, rows).slopes.map((slope) => (2 * dot(slope, index)) / length);
      hessian.add(hessianFromGradient(gradient, fit.parameters, differenceSteps(residuals, fit.parameters, rows)));
    }
    const { inverseHessian: top, identified } = invertFree(hessian, fit.atBound, 1e-13);
    const side = top.mmul(lever);
    const corner = lever.transpose().mmul(side).sub(weights.matrix.clone().mul(0.5));
    const size = slopes.length;
    const inverseHessian = new Matrix(size + corner.rows, size + corner.rows)
      .setSubMatrix(top, 0, 0)
      .setSubMatrix(side, 0, size)
      .setSubMatrix(side.transpose(), size, 0)
      .setSubMatrix(corner, size, size);
    const usualInfluences = mixed(
      invertFree(information, fit.atBound, 1e-13).inverseHessian.mmul(lever).neg(),
      moments,
    );
    return {
      losses,
      scores: [...parameterScores, ...scores],
      inverseHessian,
      identified,
      usualInfluences,
      multipliers,
    };
  }
}
