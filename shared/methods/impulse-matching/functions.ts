import { ModelSolver } from "../../model-file/index";
import { derivatives } from "../../numerics/derivative";
import { dot } from "../../numerics/vector";
import type { Fit } from "./fit";
import { differenceSteps, partNames, partValues } from "./parameters";
import type { Theory } from "./problem";
import type { FunctionEstimate } from "./result";

/** The study's functions of the parameters, with standard errors by the delta method. */
export function functionEstimates(theory: Theory, fit: Fit): FunctionEstimate[] {
  const { point, covariance, onBound, unidentified } = fit;
  return theory.functions.map(({ name, part: which }, i) => {
    const part = theory.parts[which];
    const solver = new ModelSolver(part.model, partNames(theory, part));
    const at = (values: ArrayLike<number>): number[] => [solver.formulas(partValues(part, values))[i]];
    const slopes = derivatives(at, point, differenceSteps(theory, point)).map(([slope]) => slope);
    const uses = (parameters: readonly number[]): boolean => parameters.some((j) => slopes[j] !== 0);
    const [estimate] = at(point);
    const isKnown = Number.isFinite(estimate) && !uses(unidentified);
    const variance = dot(
      slopes,
      covariance.map((row) => dot(row, slopes)),
    );
    return {
      name,
      estimate: isKnown ? estimate : NaN,
      standardError: isKnown ? Math.sqrt(Math.max(0, variance)) : NaN,
      onBound: uses(onBound),
    };
  });
}
