import { Matrix } from "ml-matrix";
import { coefficientsOf, triangleInverse } from "../../numerics/least-squares";
import { sandwich } from "../../numerics/symmetric";
import { criteriaOf } from "./criteria";
import type { ErrorFit } from "../../models/arma/orders/error-fit";
import type { LagOrderProblem } from "./problem";
import { checkResiduals } from "../../inference/residual-check";
import type { ChosenModel, Coefficient } from "./result";
import type { Rule } from "./schema";

/** Of the regression coefficients in their own units, and then of the ARMA coefficients. */
function standardErrors({ basis, scale }: LagOrderProblem, covariance: Matrix | null): number[] {
  if (!covariance) return [];
  const toUnits = Matrix.eye(covariance.rows);
  if (basis.vectors.length > 0) toUnits.setSubMatrix(triangleInverse(basis).mul(scale), 0, 0);
  return sandwich(toUnits, covariance).diag().map(Math.sqrt);
}

export function chosenModel(problem: LagOrderProblem, rule: Rule, order: number, fit: ErrorFit): ChosenModel | null {
  if (fit.status === "failed") return null;
  const { regressors, basis, leastSquares, scale, size } = problem;
  const { shift, ar, covariance, errors } = fit.details();
  const moves = coefficientsOf(basis, shift);
  const spreads = standardErrors(problem, fit.status === "ok" ? covariance : null);
  const estimates: Omit<Coefficient, "standardError">[] = [
    ...regressors.map(({ name }, j) => ({
      name,
      role: "regression" as const,
      estimate: leastSquares[j] + scale * moves[j],
    })),
    ...ar.map((estimate, i) => ({ name: `ar${i + 1}`, role: "ar" as const, estimate })),
    ...fit.ma.map((estimate, i) => ({ name: `ma${i + 1}`, role: "ma" as const, estimate })),
  ];
  const { logLikelihood, variance } = criteriaOf(problem, order, fit);
  return {
    rule,
    order,
    parameters: estimates.map((coefficient, i) => ({ ...coefficient, standardError: spreads[i] ?? null })),
    sigma: Math.sqrt(variance),
    logLikelihood,
    residuals: checkResiduals(errors, order + size.estimatedMa),
  };
}
