import { transformOf } from "../../../inference/comparison/scale";
import { familyOf, type ModelOptions } from "../../../models/fitted";
import type { SeriesNamer } from "../../../report/series-names";
import { countOf } from "../../../wording";
import type { Problem } from "../../../inference/comparison/problem";
import type { PairResult } from "../../../inference/comparison/result";
import type { CompareOptions } from "../../../inference/comparison/schema";
import { PENALTY_LABELS } from "../labels";

/** The problem, with the means to label its series. */
export type Labelled = Problem & { readonly nameOf: SeriesNamer };

const LOSSES = {
  likelihood: "negative mean log-likelihood",
  "squared-error": "mean squared error",
  "absolute-error": "mean absolute error",
  qlike: "mean QLIKE loss",
  "variance-squared-error": "mean squared error of the variance",
  gmm: "GMM criterion",
} as const;

/** A model's name in running text. */
export const named = (name: string): string => `“${name}”`;

/** "mean squared error", "AIC-penalized negative mean log-likelihood". */
export function lossName({ criterion: { kind, penalty }, models }: CompareOptions): string {
  const loss = models.every((model) => familyOf(model).imported === "losses") ? "mean loss" : LOSSES[kind];
  return penalty === "none" ? loss : `${PENALTY_LABELS[penalty]}-penalized ${loss}`;
}

/** "in sample", "over 100 recursive forecasts 4 steps ahead". */
export function judgedPhrase(
  { criterion: { holdout, scheme, horizon }, models }: CompareOptions,
  rows: number,
): string {
  const ahead = horizon > 1 ? ` ${horizon} steps ahead` : "";
  if (models.every((model) => familyOf(model).imported)) return `over ${countOf(rows, "forecast")}${ahead}`;
  if (holdout === 0) return `in sample${ahead}`;
  return `over ${countOf(holdout, scheme === "fixed" ? "held-out forecast" : `${scheme} forecast`)}${ahead}`;
}

/** What is said of a model whose loss is the lower, significantly so, or the lowest of all. */
export type Lead = Readonly<Record<"lower" | "significantly" | "lowest" | "shared", string>>;

/** "fits better in sample", "has the lower mean squared error in sample". A `doubtful` lead is never called better. */
export function leadPhrases(options: CompareOptions, rows: number, doubtful: boolean): Lead {
  const { penalty } = options.criterion;
  const [loss, judged] = [lossName(options), judgedPhrase(options, rows)];
  if (!loss.endsWith(LOSSES.likelihood)) return ranksBy("lower", "lowest", `${loss} ${judged}`);
  const where = judged + (penalty === "none" ? "" : ` after the ${PENALTY_LABELS[penalty]} penalty`);
  if (doubtful) return ranksBy("higher", "highest", `likelihood ${where}`);
  return {
    lower: `fits better ${where}`,
    significantly: `fits significantly better ${where}`,
    lowest: `fits best ${where}`,
    shared: `ties for the best fit ${where}`,
  };
}

function ranksBy(more: string, most: string, measure: string): Lead {
  return {
    lower: `has the ${more} ${measure}`,
    significantly: `has the significantly ${more} ${measure}`,
    lowest: `has the ${most} ${measure}`,
    shared: `shares the ${most} ${measure}`,
  };
}

/** "the logarithm", for a model that does not explain the response itself; or else "". */
export function transformPhrase(model: ModelOptions): string {
  const { logged, differenced } = transformOf(model);
  return differenced ? (logged ? "the log change" : "the change") : logged ? "the logarithm" : "";
}

/** The name of the better model, if there is one. */
export function winnerOf(pair: PairResult): string | null {
  return pair.verdict === "first" || pair.verdict === "second" ? pair[pair.verdict] : null;
}

/** With a `doubtful` comparison, no model is called better. */
export function verdictText(pair: PairResult, doubtful: boolean): string {
  if (pair.identical) return "Identical";
  if (pair.conflict) return "Tests conflict";
  if (pair.pValue === null) return "Not tested";
  const winner = winnerOf(pair);
  return winner === null
    ? pair.verdict === "tie"
      ? "Tie"
      : "Cannot be told apart"
    : `${winner} is ${doubtful ? "ahead" : "better"}`;
}
