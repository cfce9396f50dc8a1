import type { SampleSummary } from "../../data/sample";
import type { Warning } from "../../input-error";
import type { OveridentificationTest } from "../../models/common/moments/diagnostics";
import type { FittedFamily } from "../../models/fitted";
import type { RSquared } from "../r-squared";

export interface ParameterResult {
  readonly name: string;
  /** Null for a regressor that was dropped as collinear. */
  readonly estimate: number | null;
  readonly standardError: number | null;
  readonly boundary: boolean;
}

export interface ModelResult {
  readonly name: string;
  readonly family: FittedFamily;
  readonly status: "ok" | "boundary" | "unidentified" | "unsuited" | "failed";
  /** Why it was left out. */
  readonly message: string | null;
  readonly lackOfFit: number | null;
  readonly logLikelihood: number | null;
  /** On R's scale. */
  readonly criteria: Readonly<Record<"aic" | "aicc" | "sbc" | "hq", number>> | null;
  /** Of a linear regression, on the rows behind its estimates and for the series that it explains. */
  readonly rSquared?: RSquared;
  /** The log-likelihood at a higher peak that was passed over as spurious. */
  readonly passedOver: number | null;
  readonly parameters: readonly ParameterResult[];
  /** Whether its estimator does not minimize the criterion, so that its influence has an estimation term. */
  readonly estimationTerm: boolean;
  /** The lags behind the standard errors. */
  readonly lags: number | null;
  readonly overidentification: OveridentificationTest | null;
  /** The Cragg-Donald F statistic. */
  readonly instrumentStrength: number | null;
  /** The expected response in each held-out row, and its variance if that changes or is what is judged. */
  readonly forecasts: readonly number[] | null;
  readonly forecastVariances: readonly number[] | null;
  /** If series are kept: for each row behind the estimates, its forecast by them, its error and a changing variance. */
  readonly fitted?: readonly number[];
  readonly residuals?: readonly number[];
  readonly variances?: readonly number[];
}

export interface TestResult {
  readonly statistic: number;
  readonly pValue: number | null;
}

export type Verdict = "first" | "second" | "tie" | "indistinguishable";

export interface PairResult {
  readonly first: string;
  readonly second: string;
  readonly nested: boolean;
  /** Which of a nested pair contains the other. */
  readonly larger: "first" | "second" | null;
  /** Whether they are one model written twice, or have the same loss in every row. */
  readonly identical: boolean;
  /** The first model's lack of fit less the second's. */
  readonly difference: number;
  readonly standardError: number | null;
  readonly lags: number;
  /** Where `pValue` comes from. */
  readonly test: "normal" | "weighted-chi-square" | "simulated" | "clark-west" | "none";
  /** T_n of equation (5). */
  readonly statistic: number | null;
  readonly nestedStatistic: number | null;
  readonly pValue: number | null;
  /** Holm's adjustment over all pairs. */
  readonly adjustedPValue: number | null;
  readonly varianceTest: { readonly statistic: number | null; readonly pValue: number | null };
  /** For a nested pair out of sample: which forecasts were better. A negative statistic favours the first. */
  readonly equalLoss: (TestResult & { readonly adjustedPValue: number | null }) | null;
  /** The samples behind a simulated p-value. */
  readonly simulations: number | null;
  /** Whether the normal statistic is far out although the variance test does not reject. */
  readonly conflict: boolean;
  readonly verdict: Verdict;
}

export interface SetMember {
  readonly name: string;
  readonly pValue: number | null;
  readonly included: boolean;
}

/** A model's running total of losses less the best model's, at the points that a chart needs. */
export interface CumulativeLoss {
  readonly name: string;
  /** Counted from the first judged row. */
  readonly rows: readonly number[];
  readonly values: readonly number[];
}

export interface CompareResult {
  readonly observations: number;
  readonly sample: SampleSummary;
  /** The number of rows on which the criterion is taken. */
  readonly evaluated: number;
  /** The number of units by which the variances are clustered; null if they are not. */
  readonly clusters: number | null;
  /** The model with the least lack of fit. */
  readonly best: string;
  readonly models: readonly ModelResult[];
  readonly pairs: readonly PairResult[];
  readonly confidenceSet: readonly SetMember[];
  readonly blockLength: number;
  readonly cumulativeLoss: readonly CumulativeLoss[];
  readonly warnings: readonly Warning[];
}
