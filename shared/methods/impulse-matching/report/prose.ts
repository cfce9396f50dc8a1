import { formatNumber } from "../../../report/format";
import type { Setting } from "../../../report/tree";
import { countOf, listOf } from "../../../wording";
import { parametersOf } from "../../../model-file/index";
import type { Problem, Theory } from "../problem";
import { isMatched, pairLabel, type Matched, type Result } from "../result";
import {
  estimatorPhrase,
  horizonsPhrase,
  identificationPhrase,
  includesPair,
  pairsPhrase,
  PENALTY_NAMES,
} from "./wording";

const DETERMINISTIC = {
  none: "no deterministic terms",
  constant: "a constant",
  trend: "a constant and a linear trend",
};
const MOST_QUOTED = 3;

function selectionSentence({ virsc, rirsc, selected, estimates }: Matched, problem: Problem): string {
  const { pairs, horizon } = estimates.all;
  const dropped = pairs.filter((pair) => !includesPair(selected.valid, pair));
  const [verb, named] = dropped.length < selected.valid.length ? ["rejects", dropped] : ["keeps only", selected.valid];
  const which =
    named.length > 6
      ? `${named.length} of the ${pairs.length} responses`
      : `the ${named.length > 1 ? "responses" : "response"} of ${pairsPhrase(named)}`;
  const clauses: string[] = [];
  if (virsc && pairs.length > 1) {
    clauses.push(
      dropped.length === 0
        ? `VIRSC keeps ${pairs.length === 2 ? "both" : `all ${pairs.length}`} responses as valid`
        : `VIRSC ${verb} ${which}`,
    );
  }
  if (rirsc?.over === "horizons") {
    const range = horizonsPhrase(problem, selected.horizon);
    clauses.push(
      selected.horizon < horizon
        ? `RIRSC finds ${range === "impact" ? "horizon 0" : range} enough, out of ${problem.options.firstHorizon} to ${horizon}`
        : `RIRSC keeps all of ${range}`,
    );
  } else if (rirsc && selected.valid.length > 1) {
    clauses.push(
      selected.relevant.length < selected.valid.length
        ? `RIRSC finds only ${pairsPhrase(selected.relevant)} relevant`
        : "RIRSC finds none redundant",
    );
  }
  return `${clauses.join(", and ") || `The model is matched to ${countOf(pairs.length, "response")} at ${horizonsPhrase(problem, horizon)}`}.`;
}

function estimatesSentence({ estimates: { all, selected } }: Matched): string {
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
  const caveat = isAtEdge
    ? "; but this fit is at the edge of the region where the model can be solved"
    : bounded.length > 0
      ? `; but ${listOf(bounded)} ${bounded.length > 1 ? "lie" : "lies"} on a bound`
      : "";
  return `${opening} ${listOf(values)}${before}${caveat}.`;
}

export function answer(result: Result, problem: Problem): string {
  if (isMatched(result)) return `${selectionSentence(result, problem)} ${estimatesSentence(result)}`;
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
  const identified = problem.variables.length > 1 ? `, with shocks identified ${identificationPhrase(problem)}` : "";
  const opening = `These are the sample responses from ${estimatorPhrase(problem)}${identified}.`;
  if (!clearest?.ratio) return opening;
  const { response, h, value } = clearest;
  const size = `${formatNumber(value)} ${h === 0 ? "on impact" : `at horizon ${h}`} (standard error ${formatNumber(response.standardErrors[h])})`;
  return `${opening} Across variables, the clearest is that of ${pairLabel([response.variable, response.shock])}: ${size}.`;
}

function matchingSentences({ virsc, rirsc }: Matched, problem: Problem, { simulation, parameters }: Theory): string[] {
  const { weighting, penalty, starts, rankTolerance } = problem.options;
  const weights =
    weighting === "optimal"
      ? "the inverse of their covariance, or its pseudo-inverse where that was singular"
      : "the inverses of their variances, with sandwich standard errors";
  const search = (over: string): string =>
    over === "exhaustive"
      ? "among all subsets of variable–shock pairs"
      : "by backward elimination of variable–shock pairs";
  const criteria = [
    virsc && `valid responses were chosen by VIRSC, under optimal weights, ${search(virsc.over)}`,
    rirsc &&
      (rirsc.over === "horizons"
        ? "the last horizon was chosen by RIRSC"
        : `relevant responses were chosen by RIRSC ${search(rirsc.over)}`),
  ].filter((part) => part !== null);
  return [
    `${simulation ? "In the model," : "The model was solved to first order, and"} ${countOf(parameters.length, "parameter was", "parameters were")} estimated by minimum distance at ` +
      `${horizonsPhrase(problem, problem.specification.horizon)}, from ${countOf(starts, "starting point")}. Responses were weighted by ${weights}; those zero by construction were left out.`,
    rankTolerance !== undefined && (virsc || weighting === "optimal")
      ? `In the optimal weights, directions with less than ${rankTolerance} of the largest variance were given none.`
      : "",
    simulation
      ? `The model's responses were the means of the same VAR estimator over ${countOf(simulation.paths, "simulated sample")} of the data's length, and the covariance was multiplied by 1 + 1/${simulation.paths}.`
      : "",
    criteria.length > 0
      ? `Following Hall, Inoue, Nason and Rossi (2009), with the ${PENALTY_NAMES[penalty]} penalty, ${criteria.join(", and ")}.`
      : "",
  ];
}

export function methods(result: Result, problem: Problem): string {
  const { options, specification, lagChoice, theory } = problem;
  const { covariance, draws, lags } = options.responses;
  const source =
    specification.permanent === 0
      ? ""
      : specification.permanent === problem.variables.length
        ? " (Blanchard and Quah, 1989)"
        : " (after Altig, Christiano, Eichenbaum and Lindé, 2005)";
  return [
    `Responses to shocks of one standard deviation were estimated by ${estimatorPhrase(problem)} and ${DETERMINISTIC[specification.deterministic]}` +
      `${specification.projected ? " (Jordà, 2005)" : ""}, on ${countOf(result.observations, "observation")}.`,
    lagChoice
      ? `The lags were chosen by ${String(lags).toUpperCase()}, from 1 to ${lagChoice.values.length}, on a common sample.`
      : "",
    `Shocks were identified ${identificationPhrase(problem)}${source}.`,
    covariance === "delta"
      ? "The joint covariance of the responses was obtained by the delta method, under homoskedastic normal innovations (Lütkepohl, 1990)."
      : `The joint covariance of the responses was obtained from ${countOf(draws, "sample")} simulated from the fitted VAR.`,
    ...(theory && isMatched(result) ? matchingSentences(result, problem, theory) : []),
  ]
    .filter(Boolean)
    .join(" ");
}

function modelSettings({ options }: Problem, { model, parameters, fixed }: Theory): Setting[] {
  const bound = (value: number): string =>
    (Number.isFinite(value) ? String(value) : value > 0 ? "∞" : "-∞").replace("-", "−");
  const replaced = new Map(fixed);
  const calibrated = parametersOf(model)
    .filter(
      ({ name, source, value }) =>
        replaced.has(name) || ((source === "number" || source === "shock") && value !== null),
    )
    .filter(({ name }) => !parameters.some((parameter) => parameter.name === name))
    .map(({ name, value }) => `${name} = ${bound(Number((replaced.get(name) ?? value ?? 0).toPrecision(6)))}`);
  return [
    { label: "Model", value: `${model.place.file}, ${countOf(model.variables.length, "variable")}` },
    {
      label: "Estimated",
      value: parameters.map(({ name, lower, upper }) => `${name} in [${bound(lower)}, ${bound(upper)}]`).join(", "),
    },
    {
      label: "Calibrated",
      value:
        calibrated.slice(0, 60).join(", ") + (calibrated.length > 60 ? ` and ${calibrated.length - 60} more` : "") ||
        "None",
    },
    { label: "Weights", value: options.weighting === "optimal" ? "Optimal" : "Diagonal" },
    { label: "Penalty", value: PENALTY_NAMES[options.penalty] },
  ];
}

export function settings(problem: Problem): Setting[] {
  const { options, variables, shocks, specification, theory } = problem;
  const tie = (name: string): string => (options.series[name] === name ? name : `${name} = ${options.series[name]}`);
  return [
    { label: "Series", value: variables.map(tie).join("; ") },
    { label: "Shocks", value: shocks.join(", ") },
    {
      label: "Responses",
      value: `From ${estimatorPhrase(problem)} and ${DETERMINISTIC[specification.deterministic]}, to horizon ${specification.horizon}`,
    },
    ...(theory ? modelSettings(problem, theory) : []),
  ];
}
