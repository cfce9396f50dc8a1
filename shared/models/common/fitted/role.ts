import type * as z from "zod";
import type { Calendar } from "../../../data/calendar";
import type { Term } from "../../../data/sample";
import type { FieldPath } from "../../../input-error";
import type { Kernel } from "../../../numerics/long-run-variance";
import type { Link } from "../density";
import type { Design } from "../design";
import type { Estimate, Estimator } from "../estimator";
import type { Formula } from "../formula/compile";
import type { FormulaParameter } from "../formula/evaluate";
import type { MomentModel, Weighting } from "../moments/model";
import type { ResidualFunction } from "../regression/residuals";
import type { transform } from "./options";

/** What models are judged by, as far as a family needs to know. */
export interface Judgement {
  readonly kind: "likelihood" | "squared-error" | "absolute-error" | "qlike" | "variance-squared-error" | "gmm";
  readonly holdout: number;
  readonly horizon: number;
  readonly weighting: Weighting;
}

/** What a model reads from the data. Each list is the option of the same name. */
export interface ModelInputs {
  /** The name of its constant, if it has one. */
  readonly constant?: string;
  readonly regressors?: readonly string[];
  readonly instruments?: readonly string[];
  /** Of the part of a count model that explains the zeros. It always has a constant. */
  readonly zeroRegressors?: readonly string[];
  /** A series that enters the index with a coefficient of one. */
  readonly offset?: string;
  /** What it explains in place of the response. The family is given that series as its response. */
  readonly transform?: z.output<typeof transform>;
  /** Whether each value that the response takes is a category. */
  readonly categorical?: boolean;
  /** Names of its own parameters, beside the usual ones, that a regressor must not be mistaken for. */
  readonly reserved?: readonly string[];
  /** A series made elsewhere. */
  readonly series?: string;
  readonly formulas?: {
    readonly sources: readonly (readonly [text: string, path: FieldPath])[];
    readonly parameters: readonly FormulaParameter[];
    /** Names that the family gives to parameters of its own. */
    readonly reserved: readonly string[];
  };
}

/** A model's options with its series read: plain data, which can be sent to a worker. */
export interface Specified<Options> {
  readonly options: Options;
  /** With the constant first, if there is one. */
  readonly regressors: readonly Term[];
  readonly instruments: readonly Term[];
  readonly zeroRegressors?: readonly Term[];
  readonly offset?: Term;
  /** The values that the response takes, in order, if they are categories. */
  readonly categories?: readonly number[];
  readonly formulas: readonly Formula[];
  /** What the formulas refer to, or the imported series. */
  readonly series: readonly Term[];
  /** If it asked for a lag of the response: which one. That lag is its only series. */
  readonly responseLag?: number;
}

/** What the models of one comparison have in common. */
export interface Setting {
  readonly response: Float64Array;
  readonly criterion: Judgement;
  /** The lags of every long-run variance, or the clusters; undefined if lags are chosen automatically. */
  readonly lags: Kernel | undefined;
}

/** How many terms of each kind a model of a continuous response has, beside its regressors. */
export type Orders = Readonly<Record<"ar" | "ma" | VarianceOrder, number>>;
type VarianceOrder = "arch" | "garch" | "gamma" | "logArch" | "logGarch" | "nu" | "skew";

/** What a model of counts has, beside its regressors. */
export interface CountForm {
  readonly dispersed: boolean;
  readonly offset?: Float64Array;
  readonly zeros?: { readonly kind: "inflated" | "hurdle"; readonly design: Design };
}

/** The lags, in rows, of an ARIMA model's polynomials and differences. */
export interface LagStructure {
  /** The ordinary and the seasonal factor, and their product. */
  readonly ar: { readonly factors: readonly (readonly number[])[]; readonly product: readonly number[] };
  readonly ma: LagStructure["ar"];
  readonly differences: readonly number[];
}

/** The means to fit a model, and what other families may know of its form. */
export interface Binding {
  readonly estimator: Estimator;
  /** For least squares and imported forecasts. */
  readonly squares?: ResidualFunction;
  readonly moments?: MomentModel;
  /** Each row's loss, if that is given and not computed. */
  readonly losses?: Float64Array;
  /** A series that enters its forecast with a coefficient of one. */
  readonly carries?: Term;
  readonly orders?: Orders;
  readonly lagStructure?: LagStructure;
  readonly counts?: CountForm;
  /** For a binary or ordered choice. */
  readonly link?: Link;
  /** Where the response is censored. */
  readonly limits?: readonly [lower: number, upper: number];
}

export interface FittedModel extends Binding {
  readonly fit: Estimate;
}

/** How a smaller model lies within a larger. */
export interface Nesting {
  /** How many of the restrictions put a parameter on the edge of its range. */
  readonly onBoundary: number;
  /** Whether the restrictions leave a parameter of the larger model without meaning. */
  readonly unidentified: boolean;
  /** First rows that one model explains from earlier data and the other does not. */
  readonly startUp: number;
}

export interface NamedEstimate {
  readonly name: string;
  /** Null for a regressor that was dropped as collinear. */
  readonly estimate: number | null;
}

/** A fitted mean as an autoregression about a level. */
export interface FittedMean {
  readonly ar: readonly number[];
  readonly level: number;
}

/** How an experiment draws samples from a fitted model. */
export interface Truth {
  /** Options of the experiment's `generate`. */
  readonly generate: object;
  /** The response as an expression in the simulated series `y`. */
  readonly response: string;
}

/** What a family says of itself when it is fitted to a response. */
export interface FittedRole<Options> {
  readonly label: string;
  /** Its heading in a list of families. */
  readonly group: (typeof FAMILY_GROUPS)[number];
  /** "ARMA(1,1)", for a family with orders. */
  title?(options: Options): string;
  /** The options that the dates of the data decide, such as the length of a cycle. */
  onCalendar?(options: Options, calendar: Calendar): object;
  inputs(options: Options): ModelInputs;
  /** The lag of the response that it reads, given the horizon and the periods in a year (1 without seasons). */
  responseLag?(options: Options, horizon: number, periodsAYear: number): number;
  /** Before any collinear regressor is dropped. */
  parameterCount(model: Specified<Options>): number;
  /** For a model made elsewhere: how many parameters the user says that it had. */
  statedParameters?(options: Options): number | undefined;

  /** Whether its likelihood is of probabilities, of a density, or of both. Left out if it has none, or could be either. */
  readonly likelihood?: "discrete" | "censored" | "continuous";
  /** If its variance is tied to its mean: the family, with the same options, that frees it by one parameter. */
  readonly overdispersedAs?: string;
  /** The limits at which a censored likelihood is a probability. */
  limits?(options: Options): readonly [lower: number, upper: number];
  /** Whether it can be judged without a response. */
  readonly standsAlone?: boolean;
  /** Whether it estimates moment conditions. */
  readonly hasMoments?: boolean;
  /** Whether it was made elsewhere, so that nothing is estimated. */
  readonly imported?: "forecasts" | "losses";
  /** Whether its forecasts are built from its own past errors. */
  readonly dynamic?: boolean;
  /** Whether the response may have gaps, which are NaN. */
  readonly skipsGaps?: boolean;
  /** The lags at which it differences the response, which use up the first rows. */
  differences?(options: Options): readonly number[];
  /** The same model as one of a family that differences the response, given the periods in a year; null if it has none. */
  asDifferenced?(options: Options, periodsAYear: number): object | null;
  /** Whether it is least squares on its regressors, so that their subsets can be searched by updating. */
  readonly linearSquares?: boolean;
  /** Whether it forecasts a variance that changes from row to row. */
  readonly modelsVariance?: boolean;
  /** Whether a moving window is refitted at a cost that does not depend on its length. */
  readonly updates?: boolean;
  /** The cost of a first fit and of each later window, in passes over the data. */
  cost?(options: Options): { readonly first: number; readonly window: number };

  /** Why this criterion cannot judge it, or null. That GMM needs moment conditions goes without saying. */
  criterionFault?(options: Options, criterion: Judgement): string | null;
  /** Why it cannot explain this response, or null. */
  responseFault?(options: Options, response: Float64Array, calendar: Calendar): string | null;
  /** What a user should know of how it reads this response, after the model's name; or null. */
  responseDoubt?(options: Options, response: Float64Array): string | null;
  /** Whether its estimator minimizes the squared error of these forecasts, at least in the limit. */
  minimizesSquares?(criterion: Judgement): boolean;

  /** A failure is an input error. */
  bind(model: Specified<Options>, setting: Setting): Binding;
  /** How `small`, of any family, is a special case of `large`, of this one; null if it is not. */
  contains(large: FittedModel, small: FittedModel, setting: Setting): Nesting | null;
  /** Null if these estimates cannot be simulated. */
  truth?(estimates: readonly NamedEstimate[], mean: FittedMean, options: Options): Truth | null;

  /** "exact Gaussian maximum likelihood". Left out if nothing is estimated. */
  estimatedBy?(criterion: Judgement): string;
  /** What its symbols mean, for the note under a table of estimates. */
  legend?(parameters: readonly string[]): string[];
  /** "has an MA root on the unit circle", given the parameters that a bound holds. */
  boundaryCause?(held: readonly NamedEstimate[]): string;
  /** How much of a shock to the variance is left after a period. */
  persistence?(estimates: readonly NamedEstimate[]): number;
}

export const FAMILY_GROUPS = [
  "Regression",
  "Choices and counts",
  "Time series",
  "Volatility",
  "Moment conditions",
  "Made elsewhere",
] as const;
