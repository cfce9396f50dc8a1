import { seasonsOf } from "../../../data/calendar";
import { nameInExpression } from "../../../data/expression";
import type { Term } from "../../../data/sample";
import { fittedMean, lagOf } from "../../../inference/fitted-mean";
import { familyOf } from "../../../models/fitted";
import { sum } from "../../../numerics/vector";
import type { FollowUp } from "../../../report/tree";
import { parameterCount, type Candidate } from "../../../inference/comparison/candidate";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult, ModelResult } from "../../../inference/comparison/result";

/** Regressors are copied into the experiment, and so into the project. */
const MOST_VALUES = 50_000;
const MOST_COLUMNS = 100;
/** Rows times parameters times fits that take about half a minute. */
const WORK = 3e9;

function regressorsOf({ options, regressors, series }: Candidate): readonly Term[] {
  const family = familyOf(options);
  return family.imported === "forecasts" ? series : regressors.slice(family.inputs(options).constant ? 1 : 0);
}

/** Whether it needs only regressors or forecasts, and suits a response of the kind that the best model gives. */
function canRepeat({ options, logged, previous }: Candidate, best: ModelResult): boolean {
  const family = familyOf(options);
  const discrete = familyOf(best).likelihood === "discrete";
  const { regressors, instruments, zeroRegressors = [], offset } = family.inputs(options);
  if (logged || previous || offset || zeroRegressors.length > 0) return false;
  if (family.responseLag) return !discrete;
  if (family.imported) return family.imported === "forecasts" && !discrete;
  return regressors !== undefined && !instruments && (discrete || family.likelihood === "continuous");
}

function replicationsFor(
  { options: { criterion, bootstrap }, sample }: Problem,
  candidates: readonly Candidate[],
): number {
  const windows = criterion.scheme === "fixed" ? 0 : criterion.holdout;
  const fitsOf = ({ options }: Candidate): number => {
    const { first, window } = familyOf(options).cost?.(options) ?? { first: 50, window: 5 };
    return first + window * windows;
  };
  const work =
    sum(candidates.map((one) => (sample.length + 200) * (parameterCount(one) + 1) * fitsOf(one))) +
    (bootstrap * sample.length) / 4;
  return [1000, 500, 200, 100].find((count) => count * work <= WORK) ?? 50;
}

/**
 * The same comparison on data simulated from the best model. Lags of the response are simulated with it, and other
 * regressors keep their observed values. There is none if a model needs anything else, such as instruments.
 */
export function reliabilityFollowUp(result: CompareResult, problem: Problem): FollowUp[] {
  const { options, response, ownHistory } = problem;
  const candidates = problem.candidates.filter((_, i) => result.models[i].lackOfFit !== null);
  const terms = new Map(candidates.flatMap(regressorsOf).map((term) => [term.name, term]));
  const fixed = [...terms.values()].filter((term) => lagOf(term, response) === 0);
  const position = result.models.findIndex(({ name }) => name === result.best);
  const best = result.models[position];
  const plain = candidates.every((candidate) => canRepeat(candidate, best));
  const copied = fixed.length <= MOST_COLUMNS && fixed.length * response.length <= MOST_VALUES;
  if (problem.sample.panel || problem.realized) return [];
  if (candidates.length < 2 || !plain || !copied || fixed.some(({ name }) => ownHistory.includes(name))) return [];
  const { ar, level, path } = fittedMean(best.parameters, problem.candidates[position], response);
  const truth = familyOf(best).truth?.(best.parameters, { ar, level }, problem.candidates[position].options);
  if (!truth) return [];

  const outcome = truth.response;
  const columnOf = (term: Term): string => `x${fixed.findIndex(({ name }) => name === term.name) + 1}: ${term.name}`;
  const spelled = (term: Term): string =>
    lagOf(term, response) > 0 ? `lag(${outcome}, ${lagOf(term, response)})` : nameInExpression(columnOf(term));
  const regressors = [
    ...fixed.map((term) => ({ kind: "column", name: columnOf(term), values: Array.from(term.values) })),
    ...(path ? [{ kind: "column", name: "fitted mean", values: path, coefficient: 1 }] : []),
  ];
  const models = candidates.map((candidate) => {
    const series = regressorsOf(candidate).map(spelled);
    const { imported, responseLag } = familyOf(candidate.options);
    return {
      ...candidate.options,
      ...(imported
        ? { series: series[0] }
        : responseLag
          ? { period: responseLag(candidate.options, 1, seasonsOf(problem.sample.calendar.frequency)) }
          : { regressors: series }),
    };
  });
  const analysis = {
    method: "experiment",
    replications: replicationsFor(problem, candidates),
    level: options.level,
    generate: { ...truth.generate, length: response.length, regressors },
    analysis: { ...options, response: outcome, models, knownInAdvance: [], series: false },
    correct: best.name,
  };
  return [
    { label: "How reliable is this choice?", title: `Reliability of the comparison if ${best.name} is true`, analysis },
  ];
}
