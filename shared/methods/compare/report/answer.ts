import { COMPARISON_CAVEATS, isDoubtful } from "../../../inference/comparison/caveats";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult, PairResult } from "../../../inference/comparison/result";
import { withCaveats } from "../../../report/caveats";
import { formatPercent, pValuePhrase } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import type { RunResult } from "../run";
import { horizonSentence } from "./horizons";
import { leadPhrases, named, winnerOf, type Lead } from "./wording";

/** What the sentences need besides the figures. */
interface Terms {
  readonly lead: Lead;
  readonly level: number;
  /** Whether a grave warning stands. */
  readonly doubtful: boolean;
}

const isBetter = ({ doubtful }: Terms): string => (doubtful ? "comes out ahead of" : "is better than");

function nestedEvidence({ test, pValue, simulations }: PairResult): string {
  if (test === "clark-west") return `Clark-West test, ${pValuePhrase(pValue)}`;
  if (simulations === null) return `weighted chi-square test, ${pValuePhrase(pValue)}`;
  const least = pValue === 1 / (simulations + 1);
  return `${least ? `p ≤ ${pValue}` : pValuePhrase(pValue)}, from ${countOf(simulations, "simulated sample")}`;
}

function nestedAnswer(pair: PairResult, larger: "first" | "second", terms: Terms): string {
  const { lead, level } = terms;
  const [large, small] = (larger === "first" ? [pair.first, pair.second] : [pair.second, pair.first]).map(named);
  const lower = pair.difference < 0 === (larger === "first") ? large : small;
  if (pair.pValue === null)
    return `${large} contains ${small}, and the pair could not be tested. ${lower} ${lead.lower}.`;
  const adds = `${pair.pValue <= level ? "more than noise" : "not significant"} (${nestedEvidence(pair)})`;
  const contains = `${large} contains ${small}, and what it adds is ${adds}.`;
  const { equalLoss } = pair;
  if (!equalLoss) {
    if (pair.verdict === larger)
      return `${large} ${isBetter(terms)} ${small}, which it contains: what it adds is ${adds}.`;
    if (pair.verdict === "indistinguishable") return `${contains} The smaller model, ${small}, is not rejected.`;
    return `${contains} Yet ${small} ${pair.verdict === "tie" ? lead.lower : lead.significantly}.`;
  }
  const evidence = `(test of equal loss, ${pValuePhrase(equalLoss.pValue)})`;
  const apart = (equalLoss.pValue ?? 1) <= level;
  const gap = `${lower} ${lead.lower}, ${apart ? "and the gap is more than" : "but the gap is within"} noise ${evidence}.`;
  if (winnerOf(pair) === null) {
    // A growing window's test of equal loss cannot by itself favour the larger model.
    return apart ? `${contains} It ${lead.lower}.` : `Neither model forecasts significantly better: ${gap} ${contains}`;
  }
  if (!apart) return `${contains} It also ${lead.lower}, though that gap by itself is within noise ${evidence}.`;
  const [higher, cost] =
    lower === large
      ? [small, ""]
      : [large, pair.pValue <= level ? " Estimating the addition costs more than it gains." : ""];
  return `${lower} ${isBetter(terms)} ${higher}: it${gap.slice(lower.length)} ${contains}${cost}`;
}

function pairAnswer(pair: PairResult, terms: Terms): string {
  const { lead, level } = terms;
  const both = `${named(pair.first)} and ${named(pair.second)}`;
  const [lower, higher] = (pair.difference < 0 ? [pair.first, pair.second] : [pair.second, pair.first]).map(named);
  if (pair.identical) return `${both} cannot be told apart: on these data they amount to the same model.`;
  if (pair.larger) return nestedAnswer(pair, pair.larger, terms);
  const wins = `${lower} ${isBetter(terms)} ${higher}`;
  if (pair.test === "none")
    return `${wins}: it ${lead.lower}, and their losses differ by the same amount in every row.`;
  const [normal, pretest] = [pair.pValue, pair.varianceTest.pValue].map(pValuePhrase);
  if (pair.conflict) {
    return `The tests conflict. ${lower} ${lead.lower}, by more than noise (${normal}), but the variance test, on which that rests, does not show that the models differ (${pretest}).`;
  }
  if (pair.verdict === "indistinguishable") {
    const unfounded =
      (pair.pValue ?? 1) <= level ? ` The normal test (${normal}) holds only for models that differ.` : "";
    return `${both} cannot be told apart: their losses differ by no more than estimation error could cause (variance test, ${pretest}).${unfounded}`;
  }
  return pair.verdict === "tie"
    ? `Neither model is significantly better at the ${formatPercent(level)} level. ${lower} ${lead.lower}, but the gap is within noise (${normal}).`
    : `${wins}: it ${lead.lower}, and the gap is more than noise (${normal}).`;
}

/** The rivals in the set that the best model beats in their own test, even after Holm's adjustment. */
function beatenInSet({ best, pairs, confidenceSet }: CompareResult, level: number): string[] {
  return pairs
    .filter((pair) => winnerOf(pair) === best && ((pair.equalLoss ?? pair).adjustedPValue ?? 1) <= level)
    .map(({ first, second }) => (first === best ? second : first))
    .filter((name) => confidenceSet.some((member) => member.name === name && member.included));
}

function setAnswer(result: CompareResult, { lead, level, doubtful }: Terms): string {
  const { best, confidenceSet, pairs } = result;
  const ranked = confidenceSet.filter(({ pValue }) => pValue !== null);
  const others = ranked.filter(({ name, included }) => included && name !== best).map(({ name }) => name);
  const out = ranked.filter(({ included }) => !included).map(({ name }) => name);
  const set = `the ${formatPercent(1 - level)} confidence set`;
  const some = (names: readonly string[]): string =>
    names.length > 4 ? `${names.length} others` : listOf(names.map(named));
  const shared = pairs.some(
    (pair) =>
      [pair.first, pair.second].includes(best) &&
      (pair.difference === 0 || (pair.identical && Math.abs(pair.difference) < 1e-9)),
  );
  const first = `${named(best)} ${shared ? lead.shared : lead.lowest}`;
  if (others.length === 0)
    return `${first}, and it stands alone in ${set}${doubtful ? "" : ": every other model is ruled out"}.`;
  const beaten = beatenInSet(result, level);
  const pairwise =
    beaten.length > 0 ? ` The pairwise tests, adjusted for their number, do favour it over ${some(beaten)}.` : "";
  if (out.length === 0)
    return `${first}, but all ${ranked.length} models remain in ${set}${pairwise || pairs.some(({ conflict }) => conflict) ? "" : ": the data do not single one out"}.${pairwise}`;
  const excluded = out.length > 4 ? `The other ${out.length} are` : `${some(out)} ${out.length > 1 ? "are" : "is"}`;
  return `${first}, but ${some(others)} also ${others.length > 1 ? "remain" : "remains"} in ${set}. ${excluded} ${doubtful ? "outside it" : "ruled out"}.${pairwise}`;
}

export function answerOf(result: RunResult, { options }: Problem): string {
  const { pairs, warnings, models } = result;
  if (pairs.length === 0) {
    const alone = `Only ${named(result.best)} could be fitted, so there is nothing to compare it with.`;
    return withCaveats(alone, warnings, {});
  }
  const doubtful = isDoubtful(result);
  const terms = { lead: leadPhrases(options, result.evaluated, doubtful), level: options.level, doubtful };
  const absent = models.filter(({ lackOfFit }) => lackOfFit === null).map(({ name }) => named(name));
  const leftOut =
    absent.length === 0
      ? ""
      : ` ${absent.length > 3 ? countOf(absent.length, "model") : listOf(absent)} could not take part.`;
  const further = horizonSentence(result.horizons, options.criterion.horizon);
  if (pairs.length > 1) return withCaveats(setAnswer(result, terms) + leftOut + further, warnings, COMPARISON_CAVEATS);
  // The sentence on a single pair has said these already.
  const unsaid = warnings.filter(({ code }) => code !== "tests-conflict" && code !== "nested-unidentified");
  return withCaveats(pairAnswer(pairs[0], terms) + leftOut + further, unsaid, COMPARISON_CAVEATS);
}
