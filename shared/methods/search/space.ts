import type { Sample } from "../../data/sample";
import type { Dataset } from "../../data/table";
import type { Warning } from "../../input-error";
import type { Estimate } from "../../models/common/estimator";
import type { SeriesNamer } from "../../report/series-names";
import type { FollowUp, Reference, Setting } from "../../report/tree";
import type { RunContext } from "../../tasks";
import type { Outcome } from "../method";
import type { Coverage, EquationResult, HeldOut, Inclusion, SearchedModel, SearchResult } from "./result";
import type { Criterion } from "./schema";

/** A model that was fitted. */
export interface Scored<Model extends SearchedModel = SearchedModel> extends Readonly<Record<Criterion, number>> {
  readonly model: Model;
  readonly logLikelihood: number;
  readonly parameterCount: number;
  /** To start from, where the likelihood may have several peaks. */
  readonly estimate?: Estimate;
}

export interface Weighted<Model extends SearchedModel = SearchedModel> extends Scored<Model> {
  readonly weight: number;
}

export interface Searched<Model extends SearchedModel = SearchedModel> {
  readonly size: number;
  readonly tried: number;
  readonly failed: number;
  readonly passedOver: number;
  readonly coverage: Coverage;
  readonly likelihoodRows: number;
  /** Best first. */
  readonly ranked: readonly Weighted<Model>[];
  readonly chosen: Readonly<Record<Criterion, Scored<Model>>>;
  readonly inclusion: readonly Inclusion[];
  /** What only this kind of set has in its result. */
  readonly further?: Pick<SearchResult, "differencing" | "orders">;
  readonly otherChoices?: Pick<SearchResult["selected"], "fpe" | "lr">;
  readonly warnings: readonly Warning[];
}

/** The forecast of one row. A response that is not continuous has its values and their probabilities too. */
export interface Step {
  readonly mean: number;
  readonly variance: number;
  readonly atoms?: readonly (readonly [value: number, probability: number])[];
}

/** How a shortlist is judged on the held-out rows: a comparison's data and options, and each model's size. */
export interface Contest {
  readonly data: Dataset;
  readonly options: { readonly models: readonly { readonly name: string }[] } & Readonly<Record<string, unknown>>;
  readonly benchmark: string;
  readonly parameterCounts: readonly number[];
}

/** A set of models bound to its data. */
export interface Space<Model extends SearchedModel = SearchedModel> {
  readonly sample: Omit<Sample, "terms">;
  /** What is explained: one series, or those of a VAR. */
  readonly responses: readonly { readonly name: string; readonly values: Float64Array }[];
  /** The steps to forecast. */
  readonly steps: number;
  /** How many models' forecasts can be averaged in a short time. */
  readonly mostAveraged: number;
  /** What judges forecasts of held-out rows. */
  readonly loss: HeldOut["loss"];

  /** Sees only the rows before the holdout. */
  search(context: RunContext): Promise<Searched<Model>>;
  examine(best: Scored<Model>, searched: Searched<Model>): { equations: EquationResult[]; warnings: Warning[] };
  /** One path for each response, after estimating the model on every row. A failure is an input error. */
  forecast(scored: Scored<Model>): Step[][];
  /** What puts the variance of a model's forecasts on its degrees of freedom, if `forecast` does not. For the average. */
  freedomFactor?(scored: Scored<Model>, searched: Searched<Model>): number;
  contest(shortlist: readonly Scored<Model>[]): Contest;
  /** What an experiment tallies of these choices. */
  outcomes(searched: Searched<Model>): Outcome[];

  /** For the report: what was searched and how, in sentences of a methods section. */
  describe(
    result: SearchResult,
    labelOf: SeriesNamer,
  ): { methods: string; settings: Setting[]; references: Reference[] };
  /** The search on data simulated from the best model, if it can be simulated. */
  reliability(result: SearchResult): FollowUp[];
}
