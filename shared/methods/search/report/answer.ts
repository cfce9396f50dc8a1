import { COMPARISON_CAVEATS } from "../../../inference/comparison/caveats";
import { withCaveats, type Caveats } from "../../../report/caveats";
import { formatPercent } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import type { SearchResult } from "../result";
import { CRITERIA, CRITERION_LABELS, type SearchOptions } from "../schema";
import type { Names } from "./names";

/** Models whose criterion is within this of the best have about as much support. */
const CLOSE = 2;

/** What the answer must own up to, by the code of its warning, gravest first. */
const CAVEATS: Caveats = {
  "explains-itself": "the top-ranked model explains the response by itself",
  overdispersed: "the counts vary more than this family allows, so the search keeps too much and is too sure",
  "may-be-luck": "the candidates are not significant together, so those chosen may fit by luck",
  ...COMPARISON_CAVEATS,
  "not-stationary": "the series may need another difference",
  "over-differenced": "the series seems differenced too much",
  "unstable-var": "the top-ranked VAR is not stable",
  "nonstationary-variance": "the top-ranked model's variance has no long-run level",
  "largest-order": "a higher order than those tried may be better",
  "residual-autocorrelation": "the top-ranked model's residuals are still autocorrelated",
  "search-not-exact": "the search is not exact",
  "unit-root-tests-disagree": "the number of differences is in doubt",
  boundary: "the top-ranked model has an estimate on the edge of its range",
  unidentified: "the data do not pin down the top-ranked model's parameters",
};

function scopeOf({ coverage, size, tried, failed, passedOver }: SearchResult): string {
  const ranked = tried - failed - passedOver;
  if (coverage === "near-best") return `all 2^${Math.log2(size)} subsets`;
  if (ranked === size) return `the ${countOf(ranked, "model")}`;
  const whole = size < 1e9 ? countOf(size, "", "").trim() : `2^${Math.log2(size)}`;
  return `the ${countOf(ranked, "model")} ranked, in a set of ${whole}`;
}

function verdictOf(result: SearchResult, { criterion }: SearchOptions, { phraseOf }: Names): string {
  const { best, candidates, holdout, warnings, coverage } = result;
  const isShared = candidates.length > 1 && Math.abs(candidates[1][criterion] - best[criterion]) < 1e-8;
  const lowest = `${isShared ? "shares" : "has"} the lowest ${CRITERION_LABELS[criterion]} of ${scopeOf(result)}`;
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
          : `has the least loss, and the rest of the shortlist is significantly worse${few && ", though so few rows make the tests rough"}`;
    const subject = holdout.simplest === best.name && holdout.best === best.name ? "it also" : phraseOf(best.name);
    const beaten = holdout.models.some(({ name, loss, included }) => name === best.name && loss !== null && !included);
    const shown = `the ${best.forecasts.length > 0 ? "estimates and forecasts" : "estimates"} in this report are of that model`;
    const which =
      holdout.simplest === best.name
        ? ""
        : `; ${shown}${beaten ? ", although it is significantly worse on the held-out rows" : ""}`;
    return `On ${rows}, ${simplest} ${verdict}. On the rows before, ${subject} ${lowest}${which}.`;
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

export function answerOf(result: SearchResult, options: SearchOptions, names: Names): string {
  const { warnings, holdout } = result;
  const steady = warnings.some(({ code }) => code === "constant-variance")
    ? `${holdout ? "Before the held-out rows there" : "There"} is no sign that the volatility changes: a constant variance has a lower ${CRITERION_LABELS[options.criterion]} than any model of the set. `
    : "";
  // The verdict has said this already.
  const unsaid = warnings.filter(({ code }) => code !== "few-rows");
  return withCaveats(steady + verdictOf(result, options, names), unsaid, CAVEATS);
}
