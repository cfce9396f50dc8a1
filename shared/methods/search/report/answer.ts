import { withCaveats, type Caveats } from "../../../report/caveats";
import { formatPercent } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import type { SearchResult } from "../result";
import { CRITERIA, CRITERION_LABELS, type SearchOptions } from "../schema";

/** Models whose criterion is within this of the best have about as much support. */
const CLOSE = 2;

/** What the answer must own up to, by the code of its warning, gravest first. */
const CAVEATS: Caveats = {
  "constant-variance": "a constant variance does better still",
  "look-ahead": "the held-out forecasts use values that were not yet known",
  "not-stationary": "the series may need another difference",
  "over-differenced": "the series seems differenced too much",
  "unstable-var": "the top-ranked VAR is not stable",
  "nonstationary-variance": "the top-ranked model's variance has no long-run level",
  "largest-order": "a higher order than those tried may be better",
  "residual-autocorrelation": "the top-ranked model's residuals are still autocorrelated",
  "panel-lag": "the rows may be a panel, in which lags run across units",
  "search-not-exact": "the search is not exact",
  boundary: "the top-ranked model has an estimate on the edge of its range",
  unidentified: "the data do not pin down the top-ranked model's parameters",
};

function scopeOf({ coverage, size, tried, failed, passedOver }: SearchResult): string {
  const ranked = tried - failed - passedOver;
  if (coverage === "near-best") return `all 2^${Math.log2(size)} subsets`;
  return `the ${countOf(ranked, "model")}${ranked === size ? "" : " ranked"}`;
}

/** `phraseOf` names a model as the subject of a sentence. */
function verdictOf(result: SearchResult, { criterion }: SearchOptions, phraseOf: (name: string) => string): string {
  const { best, candidates, holdout, warnings, coverage } = result;
  const lowest = `has the lowest ${CRITERION_LABELS[criterion]} of ${scopeOf(result)}`;
  const opening = (phrase: string): string => phrase.replace(/^the /, "The ");

  if (holdout) {
    const rows = `the last ${countOf(holdout.rows, "row")}`;
    const few = warnings.some(({ code }) => code === "few-rows") ? ", though so few rows can tell little apart" : "";
    const [simplest, leader] = [holdout.simplest, holdout.best].map(phraseOf);
    const tied = holdout.models.some(({ name, included }) => included && name !== holdout.best);
    const verdict =
      holdout.simplest !== holdout.best
        ? `is the simplest model that is not significantly worse than ${leader}, which has the least loss${few}`
        : tied
          ? `has the least loss, and is the simplest of the models that are not significantly worse${few}`
          : "has the least loss, and the rest of the shortlist is significantly worse";
    const subject = holdout.simplest === best.name && holdout.best === best.name ? "it also" : phraseOf(best.name);
    return `On ${rows}, ${simplest} ${verdict}. On the rows before, ${subject} ${lowest}.`;
  }
  if (candidates.length === 1 && coverage !== "near-best")
    return `${opening(phraseOf(best.name))} is the only model that could be ranked.`;
  const rivals = candidates.filter((one) => one[criterion] - best[criterion] < CLOSE).length - 1;
  const share = best.weight > 0.995 ? "over 99%" : formatPercent(best.weight, best.weight < 0.1 ? 1 : 0);
  const weight = `It has ${share} of the weight${coverage === "near-best" ? " among the models near it" : ""}`;
  const count = `${rivals === candidates.length - 1 && candidates.length >= 1000 ? "at least " : ""}${countOf(rivals, "other")}`;
  const others = CRITERIA.filter((one) => result.selected[one].name !== best.name).map((one) => CRITERION_LABELS[one]);
  const dissent =
    others.length > 0 ? `, though ${listOf(others)} ${others.length > 1 ? "choose" : "chooses"} otherwise` : "";
  const doubt =
    rivals === 0
      ? `no other comes within ${CLOSE} points${dissent}`
      : `${count} ${rivals > 1 ? "are" : "is"} within ${CLOSE} points, so the data do not single it out`;
  return `${opening(phraseOf(best.name))} ${lowest}. ${weight}, and ${doubt}.`;
}

export const answerOf = (result: SearchResult, options: SearchOptions, phraseOf: (name: string) => string): string =>
  withCaveats(verdictOf(result, options, phraseOf), result.warnings, CAVEATS);
