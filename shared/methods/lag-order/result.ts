import type { ResidualCheck } from "../../inference/residual-check";
import type { SampleSummary } from "../../data/sample";
import type { MethodResult } from "../method";
import type { ErrorFit } from "../../models/arma/orders/error-fit";
import type { Criterion, LikelihoodCriterion, Rule } from "./schema";

export interface LagTest {
  readonly lag: number;
  /** r, of the least-squares residuals. */
  readonly autocorrelation: number;
  /** Null if the test was not asked for, or has no saddlepoint. */
  readonly tau: number | null;
  /** 2 min(τ, 1 - τ), accurate in both tails. */
  readonly pValue: number | null;
  readonly level: number;
  readonly rejected: boolean;
}

/** The criteria are NaN for a fit that failed. */
export interface OrderFit extends Readonly<Record<Criterion, number>> {
  readonly order: number;
  readonly logLikelihood: number;
  readonly variance: number;
  readonly status: ErrorFit["status"];
  /** As R has them: -2 log L plus the penalty, with the variance counted as a parameter. */
  readonly byLikelihood: Readonly<Record<LikelihoodCriterion, number>>;
}

/** One round of section 6.2. */
export interface IterationStep {
  /** The AR order with which the MA part was estimated. */
  readonly order: number;
  readonly ma: readonly number[];
  /** What the test then chose. */
  readonly selected: number | null;
}

export interface Iteration {
  readonly status: "converged" | "cycle" | "failed";
  readonly steps: readonly IterationStep[];
  /** The orders that follow one another for ever, if it is a cycle. */
  readonly cycle: readonly number[];
}

export interface Coefficient {
  readonly name: string;
  readonly role: "regression" | "ar" | "ma";
  readonly estimate: number;
  /** Null for a known MA coefficient. */
  readonly standardError: number | null;
}

export interface ChosenModel {
  readonly rule: Rule;
  readonly order: number;
  readonly parameters: readonly Coefficient[];
  /** The standard deviation of the innovations. */
  readonly sigma: number;
  readonly logLikelihood: number;
  readonly residuals: ResidualCheck;
}

export interface LagOrderResult extends MethodResult {
  readonly observations: number;
  readonly sample: SampleSummary;
  readonly rules: readonly Rule[];
  readonly lags: readonly LagTest[];
  /** Empty if no criterion was asked for. */
  readonly fits: readonly OrderFit[];
  /** Null for a rule that was not asked for, or made no choice. */
  readonly selected: Readonly<Record<Rule, number | null>>;
  /** The choices of the criteria in R's form. */
  readonly selectedByLikelihood: Readonly<Record<LikelihoodCriterion, number | null>>;
  /** Only with an estimated MA part. */
  readonly iteration: Iteration | null;
  readonly model: ChosenModel | null;
}
