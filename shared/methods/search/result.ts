import type { SampleSummary } from "../../data/sample";
import type { RSquared } from "../../inference/r-squared";
import type { ResidualCheck, ResidualTest } from "../../inference/residual-check";
import type { UnitRootTest } from "../../inference/unit-root";
import type { Warning } from "../../input-error";
import type { ModelOptions } from "../../models/fitted";
import type { VarSpecification } from "../../models/var/specification";
import type { Outcome } from "../method";
import type { Criterion } from "./schema";

export interface VarModel extends VarSpecification {
  readonly name: string;
  readonly family: "var";
  readonly series: readonly string[];
}

/** As the comparison takes it, unless it is a VAR. */
export type SearchedModel = ModelOptions | VarModel;

/** The criteria are on R's scale: minus twice the log-likelihood, plus the penalty. */
export interface CandidateResult extends Readonly<Record<Criterion, number>> {
  readonly name: string;
  readonly model: SearchedModel;
  readonly logLikelihood: number;
  readonly parameterCount: number;
  readonly weight: number;
}

export interface Coefficient {
  readonly name: string;
  readonly estimate: number;
  /** Null on the edge of its range, or if the data do not pin the parameters down. */
  readonly standardError: number | null;
}

export interface Residuals extends ResidualCheck {
  readonly rows: number;
  /** Ljung and Box's test on the squares, in a time series; otherwise Koenker's on the fitted values. */
  readonly changingVariance: ResidualTest | null;
}

/** One equation of the best model. */
export interface EquationResult {
  readonly series: string;
  readonly parameters: readonly Coefficient[];
  /** Null unless the response is continuous. */
  readonly residuals: Residuals | null;
  /** Of a linear regression. */
  readonly rSquared?: RSquared;
}

/** The interval is at 95%. */
export interface ForecastResult {
  readonly date: string;
  readonly mean: number;
  readonly standardError: number;
  readonly lower: number;
  readonly upper: number;
}

export interface Forecasts {
  /** Of the response, or of a VAR's first series. */
  readonly forecasts: readonly ForecastResult[];
  /** For a response that is a logarithm: the median and the interval of the level. */
  readonly levels?: readonly {
    readonly date: string;
    readonly median: number;
    readonly lower: number;
    readonly upper: number;
  }[];
}

export interface ForecastsBySeries extends Forecasts {
  /** For a VAR. */
  readonly bySeries?: readonly (Forecasts & { readonly series: string })[];
}

export interface Inclusion {
  readonly name: string;
  readonly weight: number;
  /** For an order or another option, which one it is and its value. */
  readonly option?: string;
  readonly value?: string;
}

export interface Differencing {
  readonly difference: number;
  readonly seasonalDifference: number;
  readonly period: number;
  /** Null if the seasonal difference was given, or there are not two cycles. */
  readonly seasonalStrength: number | null;
  /** After the seasonal difference and `differences` ordinary ones. */
  readonly kpss: readonly (UnitRootTest & { readonly differences: number })[];
  readonly dickeyFuller: readonly (UnitRootTest | null)[];
}

export interface VarOrder {
  readonly lags: number;
  /** Its logarithm, since it is in the units of the determinant. */
  readonly logFpe: number;
  readonly fpe: number;
  /** Of this order against the one before. */
  readonly likelihoodRatio: ResidualTest | null;
}

export interface HeldOutModel {
  readonly name: string;
  readonly benchmark: boolean;
  readonly parameterCount: number;
  /** Null if it could not be fitted. */
  readonly loss: number | null;
  /** Of equal loss with the best on these rows. */
  readonly pValue: number | null;
  readonly setPValue: number | null;
  readonly included: boolean;
}

export interface HeldOut {
  readonly rows: number;
  readonly loss: "squared-error" | "likelihood";
  readonly models: readonly HeldOutModel[];
  /** The model with the least loss, and the simplest that is not significantly worse. */
  readonly best: string;
  readonly simplest: string;
}

/** What the weights are over: every model, all those near the exact best, or those that a stepwise search met. */
export type Coverage = "all" | "near-best" | "tried";

export interface SearchResult {
  /** The common sample, with any held-out rows. */
  readonly observations: number;
  /** The n of the criteria. */
  readonly likelihoodRows: number;
  readonly sample: SampleSummary;
  /** The models in the set, those fitted or attempted, and those of them that are not ranked. */
  readonly size: number;
  readonly tried: number;
  readonly failed: number;
  readonly passedOver: number;
  readonly coverage: Coverage;
  /** Best first, and at most a thousand. */
  readonly candidates: readonly CandidateResult[];
  readonly best: CandidateResult &
    ForecastsBySeries &
    Omit<EquationResult, "series"> & { readonly equations?: readonly EquationResult[] };
  readonly selected: Readonly<Record<Criterion, SearchedModel>> & {
    readonly fpe?: SearchedModel;
    readonly lr?: SearchedModel;
  };
  readonly inclusion: readonly Inclusion[];
  /** With the number of models averaged, and their share of the weight. */
  readonly averaged: ForecastsBySeries & { readonly models: number; readonly weight: number };
  readonly differencing?: Differencing;
  readonly orders?: readonly VarOrder[];
  readonly holdout: HeldOut | null;
  /** Only inside an experiment. */
  readonly outcomes?: readonly Outcome[];
  readonly warnings: readonly Warning[];
}
