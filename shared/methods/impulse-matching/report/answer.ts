import { formatNumber, pValuePhrase } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import { biasesOptimalWeights } from "../matching";
import type { Problem } from "../problem";
import { isMatched, pairLabel, rejectionOf, type Matched, type Result } from "../result";
import { estimatorPhrase, horizonsPhrase, identificationPhrase, includesPair, pairsPhrase } from "./wording";

const MOST_QUOTED = 3;

function selectionSentence(matched: Matched, problem: Problem): string {
  const { virsc, rirsc, selected, estimates } = matched;
  const rejection = rejectionOf(matched);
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
        ? `VIRSC keeps ${pairs.length === 2 ? "both" : `all ${pairs.length}`} responses${rejection === null ? " as valid" : ""}`
        : `VIRSC ${verb} ${which}`,
    );
  }
  const isRanked = rirsc?.candidates.some(({ criterion }) => !Number.isNaN(criterion));
  if (isRanked && rirsc?.over === "horizons") {
    const range = horizonsPhrase(problem, selected.horizon);
    clauses.push(
      selected.horizon < horizon
        ? `RIRSC finds ${range === "impact" ? "horizon 0" : range} enough, out of ${problem.options.firstHorizon} to ${horizon}`
        : `RIRSC keeps all of ${range}`,
    );
  } else if (isRanked && selected.valid.length > 1) {
    clauses.push(
      selected.relevant.length < selected.valid.length
        ? `RIRSC finds only ${pairsPhrase(selected.relevant)} relevant`
        : "RIRSC finds none redundant",
    );
  }
  const choice =
    clauses.join(", and ") ||
    `The model is matched to ${countOf(pairs.length, "response")} at ${horizonsPhrase(problem, horizon)}`;
  if (rejection === null) return `${choice}.`;
  return `${choice}; but the model is rejected${dropped.length > 0 ? " even on the responses that are kept" : ""} (${pValuePhrase(rejection)}).`;
}

function estimatesSentence({ estimates: { all, selected } }: Matched, { source }: Problem, rows = NaN): string {
  if (selected.status === "unidentified") return "At the best fit the parameters are not identified.";
  if (selected.status === "failed") return "The search for the estimates did not converge.";
  const shift = (j: number): number =>
    Math.abs(selected.parameters[j].estimate - all.parameters[j].estimate) / selected.parameters[j].standardError || 0;
  const interest = selected.parameters.flatMap(({ role }, j) => (role === "interest" ? [j] : []));
  const isCut = selected.count < all.count;
  const isMany = interest.length > MOST_QUOTED;
  const shown = isMany ? interest.toSorted((a, b) => shift(b) - shift(a)).slice(0, 2) : interest;
  const values = shown.map((j) => {
    const { name, estimate, standardError, onBound } = selected.parameters[j];
    return `${name} = ${formatNumber(estimate)} (${onBound ? "on its bound" : `standard error ${formatNumber(standardError)}`})`;
  });
  const before = isCut
    ? `, against ${listOf(shown.map((j) => formatNumber(all.parameters[j].estimate)))} from all the responses`
    : "";
  const opening = isMany
    ? isCut
      ? "The estimates that change most are"
      : "Among the estimates are"
    : shown.length > 1
      ? "The estimates are"
      : "The estimate is";
  const bounded = selected.parameters.filter(({ onBound }, j) => onBound && !shown.includes(j)).map(({ name }) => name);
  const isAtEdge = selected.status === "boundary" && !selected.parameters.some(({ onBound }) => onBound);
  const caveats = [
    isAtEdge && "this fit is at the edge of the region where the model can be solved",
    bounded.length > 0 && `${listOf(bounded)} ${bounded.length > 1 ? "lie" : "lies"} on a bound`,
    biasesOptimalWeights(selected.rank ?? 0, selected.parameters.length, rows) &&
      "optimal weights on so many responses bias the estimates",
    source.kind === "given" && "the standard errors hold only if the responses' errors are independent",
  ].filter((caveat) => typeof caveat === "string");
  return `${opening} ${listOf(values)}${before}${caveats.length > 0 ? `; but ${caveats.join(", and ")}` : ""}.`;
}

export function answer(result: Result, problem: Problem): string {
  const { source } = problem;
  if (isMatched(result))
    return `${selectionSentence(result, problem)} ${estimatesSentence(result, problem, result.observations)}`;
  if (source.kind === "given")
    return `These are the ${countOf(result.responses.length, "response")} given in the data. Choose a model to match them.`;
  const clearest = result.responses
    .filter(({ variable, shock }) => problem.variables.indexOf(variable) !== problem.shocks.indexOf(shock))
    .flatMap((response) =>
      response.values.map((value, h) => ({
        response,
        h,
        value,
        ratio: Math.abs(value / response.standardErrors[h]) || 0,
      })),
    )
    .sort((a, b) => b.ratio - a.ratio)
    .at(0);
  const identified =
    problem.shocks.length > 1 ? `, with shocks identified ${identificationPhrase(problem, source)}` : "";
  const opening = `These are the sample responses from ${estimatorPhrase(source)}${identified}.`;
  if (!clearest?.ratio) return opening;
  const { response, h, value } = clearest;
  const size = `${formatNumber(value)} ${h === 0 ? "on impact" : `at horizon ${h}`} (standard error ${formatNumber(response.standardErrors[h])})`;
  return `${opening} Across variables, the clearest is that of ${pairLabel([response.variable, response.shock])}: ${size}.`;
}
