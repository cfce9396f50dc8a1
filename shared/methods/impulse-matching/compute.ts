import { responseIndex } from "../../models/var/dynamics";
import { chiSquareTail } from "../../numerics/distributions";
import { range } from "../../numerics/vector";
import type { RunContext } from "../../tasks";
import { Criteria, distanceOrZero } from "./criteria";
import { sharedBinding, type Fit, type Matching } from "./fit";
import { namedPair, type Pair, type Problem, type Theory } from "./problem";
import type { Estimates, Matched, Ranking, Response, Result } from "./result";
import { estimateResponses, type SampleResponses } from "./sample-responses";
import type { Options } from "./schema";
import { selectResponses, type Comparison } from "./selection";
import { matchWarnings, responseWarnings } from "./warnings";

const MOST_LISTED_SUBSETS = 256;

function responseOf(problem: Problem, all: Float64Array | null, pair: Pair): Response {
  const [variable, shock] = namedPair(problem, pair);
  const at = (horizon: number): number =>
    all?.[responseIndex(problem.series.length, horizon, pair.variable, pair.shock)] ?? NaN;
  return { variable, shock, values: range(0, problem.specification.horizon + 1).map(at) };
}

function matchingOf(
  theory: Theory,
  { specification, options }: Problem,
  sample: SampleResponses,
  seed: number,
): Matching {
  const { targets, dynamics, rows } = sample;
  const simulationNoise = theory.simulation ? 1 + 1 / theory.simulation.paths : 1;
  const unitOf = (pair: number): number =>
    Math.sqrt(dynamics.covariance[theory.pairs[pair].variable * (dynamics.size + 1)] / rows);
  return {
    seed,
    rows,
    theory,
    specification,
    targets,
    values: Float64Array.from(targets, ({ index }) => sample.values[index]),
    units: Float64Array.from(targets, ({ pair }) => unitOf(pair)),
    covariance: sample.covariance.map((value) => simulationNoise * value),
    isCovarianceSimulated: options.responses.covariance === "simulated",
    rankTolerance: options.rankTolerance,
  };
}

function statusOf(fit: Fit): Estimates["status"] {
  if (fit.unidentified.length > 0) return "unidentified";
  if (!fit.converged) return "failed";
  return fit.blocked || fit.onBound.length > 0 ? "boundary" : "ok";
}

function estimatesOf(theory: Theory, fit: Fit, weighting: Options["weighting"]): Estimates {
  const degrees = fit.rank - theory.parameters.length;
  const isOptimal = weighting === "optimal";
  return {
    pairs: fit.pairs.map((pair) => namedPair(theory, theory.pairs[pair])),
    horizon: fit.horizon,
    count: fit.count,
    rank: isOptimal ? fit.rank : null,
    conditionNumber: isOptimal ? 1 / fit.weakest : null,
    status: statusOf(fit),
    parameters: theory.parameters.map(({ name, role }, j) => ({
      name,
      role,
      estimate: fit.unidentified.includes(j) ? NaN : fit.point[j],
      standardError: fit.standardErrors[j],
      onBound: fit.onBound.includes(j),
    })),
    distance: distanceOrZero(fit),
    test: isOptimal && degrees > 0 ? { degrees, pValue: chiSquareTail(fit.distance, degrees) } : null,
  };
}

async function match(problem: Problem, theory: Theory, sample: SampleResponses, context: RunContext): Promise<Matched> {
  const { options } = problem;
  const matching = matchingOf(theory, problem, sample, context.seed);
  const criteria = new Criteria(
    options.penalty,
    sample.rows,
    theory.parameters.filter(({ role }) => role === "interest").length,
  );
  const choices = await selectResponses(matching, options, criteria, context);

  const withResponses = (fit: Fit): Matched["estimates"]["all"] => {
    const responses = sharedBinding(matching)(fit.point, problem.specification.horizon);
    return {
      ...estimatesOf(theory, fit, options.weighting),
      responses: theory.pairs.map((pair) => responseOf(problem, responses, pair)),
    };
  };
  const ranking = (
    comparison: Comparison | null,
    by: "virsc" | "rirsc",
    weighting: Options["weighting"],
  ): Ranking | null => {
    if (!comparison) return null;
    const { over, fits } = comparison;
    const listed = over === "horizons" ? fits : criteria.ranked(fits, by).slice(0, MOST_LISTED_SUBSETS);
    return {
      over,
      tried: fits.length,
      candidates: listed.map((fit) => ({ ...estimatesOf(theory, fit, weighting), criterion: criteria[by](fit) })),
    };
  };
  const [all, valid, selected] = [choices.all, choices.valid, choices.selected].map(withResponses);
  return {
    selected: { valid: valid.pairs, relevant: selected.pairs, horizon: selected.horizon },
    estimates: { all, valid, selected },
    virsc: ranking(choices.validity, "virsc", "optimal"),
    rirsc: ranking(choices.relevance, "rirsc", options.weighting),
  };
}

export async function compute(problem: Problem, context: RunContext): Promise<Result> {
  const { theory, series, specification } = problem;
  const sample = await estimateResponses(problem, context, theory ? 0.05 : 1);
  const everyPair = series.flatMap((_, variable) => series.map((_, shock) => ({ variable, shock })));
  const responses = everyPair.map((pair) => ({
    ...responseOf(problem, sample.values, pair),
    standardErrors: responseOf(problem, sample.standardErrors, pair).values,
  }));
  const matched = theory && (await match(problem, theory, sample, context));
  const warnings = context.brief
    ? []
    : [...responseWarnings(problem, sample), ...(matched ? matchWarnings(problem, theory, matched, responses) : [])];
  return {
    observations: sample.rows,
    sample: problem.sample,
    lags: specification.lags,
    responses,
    ...matched,
    warnings,
  };
}
