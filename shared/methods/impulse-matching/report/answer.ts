import { normalQuantile } from "../../../numerics/distributions";
import { MODEL_CAVEATS, withCaveats, type Caveats } from "../../../report/caveats";
import { formatNumber, pValuePhrase } from "../../../report/format";
import { capitalized, countOf, listOf } from "../../../wording";
import { biasesOptimalWeights } from "../matching";
import type { Autoregression, Problem } from "../problem";
import {
  isMatched,
  pairLabel,
  rejectionOf,
  type Estimates,
  type Matched,
  type Result,
  type SampleResponse,
} from "../result";
import type { Labelled } from "./labels";
import { shownResponses, Z_95 } from "./response-charts";
import { estimatorPhrase, horizonsPhrase, identificationPhrase, includesPair, pairsPhrase } from "./wording";

const MOST_QUOTED = 3;
const DOUBT = 0.05;
const MANY_MISSES = 0.25;
const TIE = 1e-6;
const VALIDITY = "the criterion for valid responses (VIRSC)";
const RELEVANCE = "the criterion for relevant responses (RIRSC)";

/** The sentences themselves speak of a rejection, bounds, biased weights, and a final fit that failed. */
const CAVEATS: Caveats = {
  "sign-mismatch": "a shock has opposite signs in the model and the sample, so these results mean little",
  "timing-mismatch": "the model's timing contradicts the identification of the sample's shocks",
  "weakly-identified": "the selected responses say almost nothing about some parameters",
  "explosive-var": "the VAR is explosive, so distant responses are unreliable",
  "weak-long-run": "the VAR is too close to a unit root for long-run restrictions",
  "correlated-shocks": "the identified shocks are correlated",
  "nothing-selected": "a criterion found no selection that identifies the parameters",
  "not-converged": "not every search converged",
  "fragile-weights": "the optimal weights rest on variances near zero, which can mislead the errors and the tests",
  "calibrations-differ": "the model files are calibrated differently",
  ...MODEL_CAVEATS,
};

/** The least p-value in the tables for the responses that are kept, or null if their fit is not tested. */
function leastPValue({ virsc, estimates }: Matched): number | null {
  const tested = [virsc?.candidates.at(0), estimates.valid, estimates.selected].flatMap(
    (set) => set?.test?.pValue ?? [],
  );
  return tested.length > 0 ? Math.min(...tested) : null;
}

function selectionSentence(matched: Matched, problem: Problem): string {
  const { virsc, rirsc, selected, estimates } = matched;
  const rejection = rejectionOf(matched);
  const pValue = leastPValue(matched);
  const { pairs, horizon } = estimates.all;
  const dropped = pairs.filter((pair) => !includesPair(selected.valid, pair));
  const [verb, named] = dropped.length < selected.valid.length ? ["rejects", dropped] : ["keeps only", selected.valid];
  const which =
    named.length > 6
      ? `${named.length} of the ${pairs.length} responses`
      : `the ${named.length > 1 ? "responses" : "response"} of ${pairsPhrase(named)}`;
  const clauses: string[] = [];
  if (virsc && virsc.candidates.length > 0 && pairs.length > 1) {
    clauses.push(
      dropped.length === 0
        ? `${VALIDITY} keeps ${pairs.length === 2 ? "both" : `all ${pairs.length}`} responses${(pValue ?? 0) >= DOUBT ? " as valid" : ""}`
        : `${VALIDITY} ${verb} ${which}`,
    );
  }
  const isRanked = rirsc?.candidates.some(({ criterion }) => !Number.isNaN(criterion));
  if (isRanked && rirsc?.over === "horizons") {
    const range = horizonsPhrase(problem, selected.horizon);
    clauses.push(
      selected.horizon < horizon
        ? `${RELEVANCE} finds ${range === "impact" ? "horizon 0" : range} enough, out of ${problem.options.firstHorizon} to ${horizon}`
        : `${RELEVANCE} keeps all of ${range}`,
    );
  } else if (isRanked && selected.valid.length > 1) {
    clauses.push(
      selected.relevant.length < selected.valid.length
        ? `${RELEVANCE} finds only ${pairsPhrase(selected.relevant)} relevant`
        : `${RELEVANCE} finds none redundant`,
    );
  }
  const choice =
    capitalized(clauses.join(", and ")) ||
    `The model is matched to ${countOf(pairs.length, "response")} at ${horizonsPhrase(problem, horizon)}`;
  if (pValue === null) return `${choice}; the model's fit is not tested.`;
  if (pValue >= DOUBT) return `${choice}.`;
  if (rejection === null) return `${choice}; but a test of the model's fit rejects at 5% (${pValuePhrase(pValue)}).`;
  return `${choice}; but the model is rejected${dropped.length > 0 ? " even on the responses that are kept" : ""} (${pValuePhrase(rejection)}).`;
}

/** Subsets that the model fits exactly all have one value of VIRSC. */
function tieSentence({ virsc }: Matched): string[] {
  const [best, ...rest] = virsc?.candidates ?? [];
  const tied = rest.filter(({ criterion }) => Math.abs(criterion - best.criterion) < TIE);
  if (tied.length === 0) return [];
  const others = tied.length > 1 ? `${tied.length} other subsets` : pairsPhrase(tied[0].pairs);
  return [`By VIRSC the subset kept is tied with ${others}, so it does not show which is valid.`];
}

function estimatesSentence({ estimates, smallSample }: Matched, { source, parameterOf }: Labelled, rows = NaN): string {
  const { all, selected } = estimates;
  if (selected.status === "unidentified") return "At the best fit the parameters are not identified.";
  if (selected.status === "failed") return "The search for the estimates did not converge.";
  const shift = (j: number): number =>
    Math.abs(selected.parameters[j].estimate - all.parameters[j].estimate) / selected.parameters[j].standardError || 0;
  const interest = selected.parameters.flatMap(({ role }, j) => (role === "interest" ? [j] : []));
  const isCut = selected.count < all.count && (all.status === "ok" || all.status === "boundary");
  const isMany = interest.length > MOST_QUOTED;
  const shown = isMany ? interest.toSorted((a, b) => shift(b) - shift(a)).slice(0, 2) : interest;
  const values = shown.map((j) => {
    const { name, estimate, standardError, onBound } = selected.parameters[j];
    return `${parameterOf(name).symbol} = ${formatNumber(estimate)} (${onBound ? "on its bound" : `standard error ${formatNumber(standardError)}`})`;
  });
  const before = isCut
    ? `, against ${listOf(shown.map((j) => formatNumber(all.parameters[j].estimate)))} from all the responses`
    : "";
  const opening = isMany
    ? isCut
      ? "The estimates that change most beside their errors are"
      : "Among the estimates are"
    : shown.length > 1
      ? "The estimates are"
      : "The estimate is";
  const bounded = selected.parameters
    .filter(({ onBound }, j) => onBound && !shown.includes(j))
    .map(({ name }) => parameterOf(name).symbol);
  const isAtEdge = selected.status === "boundary" && !selected.parameters.some(({ onBound }) => onBound);
  const isBiased = ({ rank, parameters }: Estimates): boolean =>
    biasesOptimalWeights(rank ?? 0, parameters.length, rows);
  const caveats = [
    isAtEdge && "this fit is at the edge of the region where the model can be solved",
    bounded.length > 0 && `${listOf(bounded)} ${bounded.length > 1 ? "lie" : "lies"} on a bound`,
    isBiased(selected) && "optimal weights on so many responses bias the estimates",
    isCut && isBiased(all) && !isBiased(selected) && "optimal weights bias those from all the responses",
    source.kind === "given" && "the standard errors hold only if the responses' errors are independent",
  ].filter((caveat) => typeof caveat === "string");
  const lead = smallSample?.biasRemoved ? `With the responses corrected for bias, ${opening.toLowerCase()}` : opening;
  return `${lead} ${listOf(values)}${before}${caveats.length > 0 ? `; but ${caveats.join(", and ")}` : ""}.`;
}

/** RIRSC weighs precision alone, so a fit to the first horizons may miss the later ones. */
function missSentence(matched: Result & Matched): string[] {
  const { horizon, pairs, responses, status } = matched.estimates.selected;
  const misses = shownResponses(matched)
    .filter(({ variable, shock }) => includesPair(pairs, [variable, shock]))
    .flatMap(({ variable, shock, values, standardErrors }) => {
      const model = responses.find((one) => one.variable === variable && one.shock === shock)?.values ?? [];
      return values.flatMap((value, h) =>
        h > horizon && standardErrors[h] > 0 ? [Math.abs(model[h] - value) > Z_95 * standardErrors[h]] : [],
      );
    });
  const count = misses.filter(Boolean).length;
  if (status === "unidentified" || status === "failed" || count <= MANY_MISSES * misses.length) return [];
  return [`At later horizons this fit lies outside ${count} of the sample's ${misses.length} intervals.`];
}

/** A response of a series to its own shock is never in doubt, nor is one derived from it. */
function clearestSentence({ responses }: Result, { variables, shocks }: Problem, source: Autoregression): string[] {
  const isOwn = ({ variable, shock }: SampleResponse): boolean =>
    source.combinations[variables.indexOf(variable)].some((term) => term.variable === shocks.indexOf(shock));
  const points = responses
    .filter((response) => !isOwn(response))
    .flatMap((response) =>
      response.values.map((value, h) => ({ response, h, value, error: response.standardErrors[h] })),
    )
    .filter(({ error }) => error > 0)
    .sort((a, b) => Math.abs(b.value) / b.error - Math.abs(a.value) / a.error);
  if (points.length === 0) return [];
  const [{ response, h, value, error }] = points;
  const size = `${formatNumber(value)} ${h === 0 ? "on impact" : `at horizon ${h}`} (standard error ${formatNumber(error)})`;
  // Bonferroni's bound, since it is the largest of many.
  const isClear = Math.abs(value) / error > normalQuantile(1 - DOUBT / 2 / points.length);
  const doubt = isClear ? "" : `, which could be chance${points.length > 1 ? ` among ${points.length} estimates` : ""}`;
  return [
    `Across variables, the largest beside its error is that of ${pairLabel([response.variable, response.shock])}: ${size}${doubt}.`,
  ];
}

function findings(result: Result, problem: Labelled): string {
  const { source } = problem;
  if (isMatched(result))
    return [
      selectionSentence(result, problem),
      ...tieSentence(result),
      estimatesSentence(result, problem, result.observations),
      ...missSentence(result),
    ].join(" ");
  if (source.kind === "given")
    return `These are the ${countOf(result.responses.length, "response")} given in the data. Choose a model to match them.`;
  const identified =
    problem.shocks.length > 1 ? `, with shocks identified ${identificationPhrase(problem, source)}` : "";
  const opening = `These are the sample responses from ${estimatorPhrase(source)}${identified}.`;
  return [opening, ...clearestSentence(result, problem, source)].join(" ");
}

export const answer = (result: Result, problem: Labelled): string =>
  withCaveats(findings(result, problem), result.warnings, CAVEATS);
