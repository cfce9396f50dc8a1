import { familyOf } from "../../../models/fitted";
import { formatPercent, pValuePhrase } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult, PairResult } from "../../../inference/comparison/result";
import type { CompareOptions } from "../../../inference/comparison/schema";

const LOSSES = {
  likelihood: "negative mean log-likelihood",
  "squared-error": "mean squared error",
  "absolute-error": "mean absolute error",
  gmm: "GMM criterion",
} as const;

/** A model's name in running text. */
export const named = (name: string): string => `“${name}”`;

/** "mean squared error", "AIC-penalized negative mean log-likelihood". */
export function lossName({ criterion: { kind, penalty }, models }: CompareOptions): string {
  if (models.every((model) => familyOf(model).imported === "losses")) return "mean loss";
  return penalty === "none" ? LOSSES[kind] : `${penalty.toUpperCase()}-penalized ${LOSSES[kind]}`;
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

/** The name of the better model, if there is one. */
export function winnerOf(pair: PairResult): string | null {
  return pair.verdict === "first" || pair.verdict === "second" ? pair[pair.verdict] : null;
}

export function verdictText(pair: PairResult): string {
  if (pair.identical) return "Identical";
  const winner = winnerOf(pair);
  return winner === null ? (pair.verdict === "tie" ? "Tie" : "Cannot be told apart") : `${winner} is better`;
}

function nestedAnswer(pair: PairResult, larger: "first" | "second", loss: string): string {
  const [large, small] = (larger === "first" ? [pair.first, pair.second] : [pair.second, pair.first]).map(named);
  const evidence = `(${pair.test === "clark-west" ? "Clark-West" : "weighted chi-square"} test, ${pValuePhrase(pair.pValue)})`;
  const lead = `${large} contains ${small}`;
  if (pair.verdict === "indistinguishable") {
    return `${lead}, and the data cannot tell them apart ${evidence}. Nothing speaks against the smaller model, ${small}.`;
  }
  const lower = pair.difference < 0 === (larger === "first");
  if (pair.verdict === larger && lower)
    return `${large} is better: it contains ${small}, and what it adds is more than noise ${evidence}.`;
  const matters = `${lead}, and what it adds is more than noise ${evidence}.`;
  if (pair.verdict === larger)
    return `${matters} Yet it has the higher ${loss}, as estimating the addition cost more than it gained.`;
  return `${matters} Yet ${small} has the ${pair.verdict === "tie" ? "" : "significantly "}lower ${loss}.`;
}

function pairAnswer(pair: PairResult, loss: string, level: string): string {
  const both = `${named(pair.first)} and ${named(pair.second)}`;
  const [lower, higher] = (pair.difference < 0 ? [pair.first, pair.second] : [pair.second, pair.first]).map(named);
  if (pair.identical) return `${both} cannot be told apart: on these data they amount to the same model.`;
  if (pair.larger) return nestedAnswer(pair, pair.larger, loss);
  if (pair.test === "none")
    return `${lower} is better than ${higher}: its loss is lower by the same amount in every row.`;
  if (pair.verdict === "indistinguishable") {
    return `${both} cannot be told apart: their losses differ by no more than estimation error would cause (variance test, ${pValuePhrase(pair.varianceTest.pValue)}).`;
  }
  return pair.verdict === "tie"
    ? `Neither model is significantly better at the ${level} level. ${lower} has the lower ${loss}, but the gap is within noise (${pValuePhrase(pair.pValue)}).`
    : `${lower} is better than ${higher}: it has the lower ${loss}, and the gap is more than noise (${pValuePhrase(pair.pValue)}).`;
}

function setAnswer({ best, confidenceSet }: CompareResult, loss: string, confidence: string): string {
  const ranked = confidenceSet.filter(({ pValue }) => pValue !== null);
  const others = ranked.filter(({ name, included }) => included && name !== best).map(({ name }) => named(name));
  const out = ranked.filter(({ included }) => !included).map(({ name }) => named(name));
  const set = `the ${confidence} confidence set`;
  const some = (names: readonly string[]): string => (names.length > 4 ? `${names.length} others` : listOf(names));
  const lead = `${named(best)} has the lowest ${loss}`;
  if (others.length === 0) return `${lead}, and it stands alone in ${set}: every other model is significantly worse.`;
  if (out.length === 0)
    return `${lead}, but all ${ranked.length} models remain in ${set}: the data do not single one out.`;
  return `${lead}, but ${some(others)} also ${others.length > 1 ? "remain" : "remains"} in ${set}. ${some(out)} ${out.length > 1 ? "are" : "is"} ruled out.`;
}

export function answerOf(result: CompareResult, { options }: Problem): string {
  const loss = `${lossName(options)} ${judgedPhrase(options, result.evaluated)}`;
  if (result.pairs.length === 0)
    return `Only ${named(result.best)} could be fitted, so there is nothing to compare it with.`;
  if (result.pairs.length === 1) return pairAnswer(result.pairs[0], loss, formatPercent(options.level));
  return setAnswer(result, loss, formatPercent(1 - options.level));
}
