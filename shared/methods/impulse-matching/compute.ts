import { chiSquareTail } from "../../numerics/distributions";
import type { RunContext } from "../../tasks";
import { Criteria, distanceOrZero } from "./criteria";
import type { Fit } from "./fit";
import { functionEstimates } from "./functions";
import { matchingOf, sharedBinding, type Matching, type WeightChoice } from "./matching";
import type { Moments } from "./moments";
import { namedPair, pathIndex, type Pair, type Problem, type Theory } from "./problem";
import { responseWarnings } from "./response-warnings";
import type { Estimates, EstimateSet, Matched, Ranking, Response, Result } from "./result";
import { estimateResponses } from "./sample-responses";
import { selectResponses, type Comparison } from "./selection";
import { matchWarnings } from "./warnings";

const MOST_LISTED_SUBSETS = 256;

function responseAt(problem: Problem, pair: Pair, all: Float64Array, from = pathIndex(problem, pair)): Response {
  const [variable, shock] = namedPair(problem, pair);
  return { variable, shock, values: Array.from(all.subarray(from, from + problem.horizon + 1)) };
}

function statusOf(fit: Fit): Estimates["status"] {
  if (fit.unidentified.length > 0) return "unidentified";
  if (!fit.converged) return "failed";
  return fit.blocked || fit.onBound.length > 0 ? "boundary" : "ok";
}

function estimatesOf(problem: Problem, theory: Theory, fit: Fit, { weights }: Moments): Estimates {
  const degrees = fit.rank - theory.parameters.length;
  const isOptimal = typeof weights === "string";
  return {
    pairs: fit.pairs.map((pair) => namedPair(problem, theory.pairs[pair])),
    horizon: fit.horizon,
    count: fit.count,
    rank: isOptimal ? fit.rank : null,
    conditionNumber: isOptimal ? 1 / fit.weakest : null,
    status: statusOf(fit),
    parameters: theory.parameters.map(({ name, role }, j) => ({
      name,
      role,
      estimate: fit.unidentified.includes(j) ? NaN : fit.point[j],
      standardError: Math.sqrt(fit.covariance[j][j]),
      onBound: fit.onBound.includes(j),
    })),
    distance: distanceOrZero(fit),
    test: isOptimal && degrees > 0 ? { degrees, pValue: chiSquareTail(fit.distance, degrees) } : null,
  };
}

async function match(
  problem: Problem,
  matching: Matching,
  weights: WeightChoice,
  context: RunContext,
): Promise<Matched> {
  const { options, horizon } = problem;
  const { moments, theory, rows } = matching;
  const ofInterest = theory.parameters.filter(({ role }) => role === "interest").length;
  const criteria = new Criteria(options.penalty, rows, ofInterest);
  const choices = await selectResponses(matching, options, criteria, context);

  const setOf = (fit: Fit): EstimateSet => {
    const responses = sharedBinding(matching).responses(fit.point, horizon) ?? new Float64Array();
    return {
      ...estimatesOf(problem, theory, fit, moments.estimates),
      functions: functionEstimates(theory, fit),
      responses: theory.pairs.map((pair, i) => responseAt(problem, pair, responses, i * (horizon + 1))),
    };
  };
  const ranking = ({ over, fits }: Comparison, by: "virsc" | "rirsc", used: Moments): Ranking => {
    const listed = over === "horizons" ? fits : criteria.ranked(fits, by).slice(0, MOST_LISTED_SUBSETS);
    const candidates = listed.map((fit) => ({
      ...estimatesOf(problem, theory, fit, used),
      criterion: criteria[by](fit),
    }));
    return { over, tried: fits.length, candidates };
  };
  const [all, valid, selected] = [choices.all, choices.valid, choices.selected].map(setOf);
  const unpooled = Math.min(
    horizon,
    ...moments.validity.list.flatMap(({ isPooled, horizons }) => (isPooled ? [horizons[0] - 1] : [])),
  );
  return {
    ...weights,
    selected: { valid: valid.pairs, relevant: selected.pairs, horizon: selected.horizon },
    estimates: { all, valid, selected },
    virsc: choices.validity && { unpooled, ...ranking(choices.validity, "virsc", moments.validity) },
    rirsc: choices.relevance && ranking(choices.relevance, "rirsc", moments.estimates),
  };
}

export async function compute(problem: Problem, context: RunContext): Promise<Result> {
  const { theory, variables, shocks, source } = problem;
  const sample = await estimateResponses(problem, context, theory ? 0.05 : 1);
  const [matching, weights, corrected] = theory ? await matchingOf(problem, theory, sample, context.seed) : [];
  const responses = variables
    .flatMap((_, variable) => shocks.map((_, shock) => ({ variable, shock })))
    .map((pair) => ({
      ...responseAt(problem, pair, sample.values),
      standardErrors: responseAt(problem, pair, sample.standardErrors).values,
      ...(corrected && { corrected: responseAt(problem, pair, corrected).values }),
    }))
    .filter(({ values }) => !values.every(Number.isNaN));
  const matched = matching && weights && (await match(problem, matching, weights, context));
  const warnings = context.brief
    ? []
    : [
        ...responseWarnings(problem, sample),
        ...(theory && matched ? matchWarnings(problem, theory, matched, sample) : []),
      ];
  const isEstimated = source.kind === "estimated";
  return {
    observations: sample.rows || undefined,
    sample: isEstimated ? source.sample : undefined,
    lags: isEstimated ? source.specification.lags : null,
    varianceLags: sample.robust?.lags,
    responses,
    ...matched,
    warnings,
  };
}
