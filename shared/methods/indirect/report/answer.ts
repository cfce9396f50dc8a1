import { SERIES_CAVEATS } from "../../../inference/indirect/description";
import { caveatsFor, DATA_CAVEATS, MODEL_CAVEATS, withCaveats, type Caveats } from "../../../report/caveats";
import { formatNumber, pValuePhrase } from "../../../report/format";
import { listOf } from "../../../wording";
import { concernsOf, missingDependence, unfixedThroughout, type Concerns } from "../concerns";
import type { IndirectProblem } from "../problem";
import type { Candidate, IndirectResult } from "../result";
import { freeLabels } from "./tables";

const MOST_PARAMETERS_IN_A_SENTENCE = 4;
const MOST_NAMES_IN_A_SENTENCE = 3;
const CRITERION = "the information criterion with the heavier penalty (IC_IM)";

function namesOf(candidates: readonly Candidate[]): string {
  const names = candidates.map(({ name }) => name);
  const shown = MOST_NAMES_IN_A_SENTENCE - 1;
  return listOf(names.length > shown + 1 ? [...names.slice(0, shown), `${names.length - shown} others`] : names);
}

function withoutChoice({ candidates }: IndirectResult, problem: IndirectProblem): string {
  const estimate = `a usable estimate of the ${problem.model.name} model.`;
  if (candidates.length === 1) return `${candidates[0].name} does not give ${estimate} ${candidates[0].reason}`;
  const { labels } = unfixedThroughout(candidates, problem);
  return `None of the auxiliary models gives ${estimate}${labels.length > 0 ? ` None fixes ${listOf(labels, "or")}.` : ""}`;
}

/** It says "Use" only of a choice that no concern touches. */
function choiceOf({ candidates, selected, warnings }: IndirectResult, chosen: Candidate, concerns: Concerns): string {
  const { name } = chosen;
  const { tied, rival, rejected, noVariance, unfixed } = concerns;
  const unranked = candidates.filter(({ status }) => status !== "ok").length;
  if (unranked === candidates.length - 1)
    return `${name} is the only one of the ${candidates.length} candidates that can be ranked.`;
  const common = rival ? `${rival.name} comes first at a common estimate` : "";
  if (tied.length > 0)
    return `${name} is tied with ${namesOf(tied)} for first place by ${CRITERION}, within simulation error${common && `, and ${common}`}.`;
  const byAic = candidates[selected.aic ?? -1];
  const criteria = byAic === chosen ? "both information criteria" : CRITERION;
  const rank = `ranks first of ${candidates.length} auxiliary models by ${criteria}${unranked > 0 ? `, ${unranked} of them being left unranked` : ""}${byAic === chosen ? "" : `, though the Akaike criterion (AIC_IM) prefers ${byAic.name}`}`;
  if (common) return `${name} ${rank}, but ${common}.`;
  const isClear = !rejected && !noVariance && unfixed.length + concerns.rejectingOthers.length === 0;
  const isSound = !concerns.unsuitable && caveatsFor(warnings, DATA_CAVEATS).length === 0;
  return isClear && isSound ? `Use ${name}: it ${rank}.` : `${name} ${rank}.`;
}

function estimatesOf({ parameters }: Candidate, problem: IndirectProblem): string {
  if (parameters.length > MOST_PARAMETERS_IN_A_SENTENCE) return "the estimates below";
  const labels = freeLabels(problem);
  return listOf(
    parameters.map(
      ({ estimate, standardError }, j) =>
        `${labels[j]} = ${formatNumber(estimate)} (${j === 0 ? "standard error " : ""}${formatNumber(standardError)})`,
    ),
  );
}

/** What the specification tests say, if the chosen candidate's does not reject. */
function acquittalOf({ specificationTest: test }: Candidate, { rejected, rejectingOthers }: Concerns): string {
  if (rejected) return "";
  const others = rejectingOthers.length > 0 ? namesOf(rejectingOthers) : "";
  if (!test) return others && `; the specification test through ${others} rejects the model`;
  const verdict = `; its specification test does not reject the model at 5% (${pValuePhrase(test.pValue)})`;
  return others ? `${verdict}, but that through ${others} does` : verdict;
}

function caveatsOf({ unfixed, overreaching, noisy, noVariance, short }: Concerns): Caveats {
  const rough = short ? [] : overreaching.filter((label) => !unfixed.includes(label));
  return {
    ...SERIES_CAVEATS,
    ...MODEL_CAVEATS,
    ...(noVariance && {
      "infinite-variance":
        "its scores have no variance under this model, so neither its standard errors nor its rank can be trusted",
    }),
    "not-fixed": `through it the data do not fix ${listOf(unfixed, "or")}`,
    "short-sample": "the sample is short for this auxiliary model, so the standard errors and the test are rough",
    ...(rough.length > 0 && { "interval-leaves-range": `the normal approximation is poor for ${listOf(rough)}` }),
    "simulation-noise": `another seed would move ${listOf(noisy)} noticeably`,
  };
}

/** The opening of the report. It is made from the same concerns as the warnings. */
export function answerOf(result: IndirectResult, problem: IndirectProblem): string {
  const { candidates, selected, warnings } = result;
  const missing = missingDependence(problem);
  if (selected.ic === null)
    return withCaveats(`${missing} ${withoutChoice(result, problem)}`.trim(), warnings, SERIES_CAVEATS);
  const chosen = candidates[selected.ic];
  const concerns = concernsOf(result, chosen, problem);
  const alone = candidates.length === 1;
  const subject = alone
    ? `Through ${chosen.name}, the ${problem.model.name} model has`
    : `${concerns.tied.length > 0 || concerns.rival ? chosen.name : "It"} gives`;
  const sentences = [
    missing,
    concerns.rejected
      ? `The specification test through ${chosen.name} rejects the ${problem.model.name} model at 5% ` +
        `(${pValuePhrase(concerns.rejected.pValue)}), and what follows assumes that the model holds.`
      : "",
    alone ? "" : choiceOf(result, chosen, concerns),
    `${subject} ${estimatesOf(chosen, problem)}${acquittalOf(chosen, concerns)}.`,
  ];
  return withCaveats(sentences.filter(Boolean).join(" "), warnings, caveatsOf(concerns));
}
