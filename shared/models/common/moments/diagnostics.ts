import { Matrix } from "ml-matrix";
import { isInputError } from "../../../input-error";
import { chiSquareTail } from "../../../numerics/distributions";
import { orthonormalBasis } from "../../../numerics/least-squares";
import { spectrum } from "../../../numerics/symmetric";
import { dot, mean } from "../../../numerics/vector";
import { within, type Rows } from "../design";
import type { Estimate } from "../estimator";
import { MomentModel } from "./model";
import { efficientWeights, momentMeans, quadraticForm } from "./weights";

export interface OveridentificationTest {
  readonly statistic: number;
  readonly degrees: number;
  readonly pValue: number;
}

/** Hansen's J, at the two-step estimate whatever the model's own weights. Null if no condition is spare, or that fit fails. */
export function hansenTest(model: MomentModel, fit: Estimate, rows: Rows): OveridentificationTest | null {
  const efficient = new MomentModel(model.residuals, model.instruments, "two-step", model.lags);
  try {
    const { parameters, firstStep = fit } = efficient.fit(rows, fit);
    const weights = efficientWeights(efficient.moments(firstStep.parameters, rows), model.kernelOn(rows));
    const degrees = weights.root.rows - parameters.length;
    const statistic =
      (rows.end - rows.first) * mean(quadraticForm(efficient.moments(parameters, rows), weights).losses);
    return degrees > 0 ? { statistic, degrees, pValue: chiSquareTail(statistic, degrees) } : null;
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

/**
 * The Cragg-Donald statistic, from the least canonical correlation of the residuals' derivatives with the instruments.
 * With one endogenous regressor it is the first-stage F. Null if the instruments span every derivative.
 */
export function instrumentStrength(model: MomentModel, fit: Estimate, rows: Rows): number | null {
  const length = rows.end - rows.first;
  const instruments = orthonormalBasis(within(model.instruments, rows)).vectors;
  const explained = orthonormalBasis(model.residuals.evaluate(fit.parameters, rows).slopes).vectors.map((slope) =>
    momentMeans(instruments, slope).map((value) => value * length),
  );
  const squares = spectrum(new Matrix(explained.map((a) => explained.map((b) => dot(a, b))))).values;
  const exogenous = squares.filter((square) => square > 1 - 1e-9).length;
  if (exogenous === squares.length) return null;
  const { equations } = model.residuals;
  const conditions = instruments.length * equations;
  return ((length * equations - conditions) / (conditions - exogenous)) * (squares[0] / (1 - squares[0]));
}
