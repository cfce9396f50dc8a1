import { hasHoles, type Term } from "../../data/sample";
import type { Rows } from "../../models/common/design";
import { asReported, type Estimate } from "../../models/common/estimator";
import { familyOf } from "../../models/fitted";
import { Random } from "../../numerics/random";
import { centred, range, variance } from "../../numerics/vector";
import type { RunContext, Task } from "../../tasks";
import { attempt } from "./attempt";
import { bindCandidate, boundModel, type BoundModel } from "./bound-model";
import { fitAbove, type Fitted } from "./containment";
import { likelihoodRatio } from "./degenerate-tests";
import { isIrregular } from "./irregular";
import { isHeldOut, type SimulatedPValue } from "./nested";
import { feedBack, recursionOf, type Feedback } from "./own-history";
import type { Pairing } from "./pair";
import type { Problem } from "./problem";
import { ownResponse, undifferenced } from "./scale";

// The nested statistic where the chi-square is no guide to it: simulated from the smaller model as fitted.

/** Beyond this many rows the statistic's distribution hardly changes, so no more are simulated. */
const MOST_ROWS = 3000;
/** A likelihood ratio below this is far from rejecting by any distribution, and needs no simulation. */
const NO_GAIN = 1e-4;
const DRAWS_A_TASK = 11;
/** The draws made by the end of each round. An experiment needs only the verdict, and stops as soon as that is sure. */
const ROUNDS = { full: [33, 99, 299, 999], brief: [11, 33, 99] } as const;
/** Among more pairs than this, one whose statistic is plainly ordinary stops after the first round. */
const FEW_PAIRS = 3;
/** Rows times passes over them, below which all the draws are made at once. */
const CHEAP = 20_000;

/** A nested pair by the positions of its candidates, and what was observed. */
interface NestedQuestion {
  readonly small: number;
  readonly large: number;
  readonly fit: Estimate;
  readonly startUp: number;
  readonly statistic: number;
}

interface Batch extends NestedQuestion {
  readonly seed: number;
  readonly first: number;
  readonly end: number;
}

/** Whether a response can be drawn from a model. */
const canSimulate = ({ estimator, squares }: BoundModel): boolean => Boolean(estimator.simulate ?? squares);

/**
 * Draws responses. The smaller model's own errors are used where it has them, so that the test does not rest on their
 * being normal: with random signs (one a unit in a panel), which keeps any changes of variance, or
 * reshuffled if the variance is what is tested.
 */
function responseSource(
  problem: Problem,
  small: Fitted,
  large: BoundModel,
  rows: Rows,
): (random: Random) => Float64Array {
  const { estimator, fit, orders } = small;
  const response = ownResponse(small, problem.response);
  const { location, variance: variances } = estimator.predict(fit.parameters, rows, rows, 1);
  const errors = location.map((mean, t) => response[t] - mean);
  const signed = (values: Float64Array, random: Random): Float64Array => {
    const signs: number[] = [];
    return values.map(
      (value, t) => value * (signs[problem.clusters?.units[t] ?? t] ??= random.uniform() < 0.5 ? -1 : 1),
    );
  };
  const { simulate } = estimator;
  if (!simulate) return (random) => signed(errors, random).map((error, t) => location[t] + error);

  const sameErrors = orders?.nu === large.orders?.nu && orders?.skew === large.orders?.skew;
  const own = familyOf(small.options).likelihood === "continuous" && (sameErrors || !orders);
  const standardized = errors.map((error, t) => error / Math.sqrt(variances[t]));
  const spread = Math.sqrt(variance(standardized));
  const pool = centred(standardized).map((shock) => shock / spread);
  const shocks = (random: Random): Float64Array =>
    familyOf(large.options).modelsVariance
      ? pool.map(() => pool[random.integer(pool.length)])
      : signed(standardized, random);
  return (random) => simulate(fit.parameters, rows, random, own ? shocks(random) : undefined);
}

/** The terms of both models that follow the response's past. They stay as observed where its errors are not additive. */
function feedbackOf({ response, ownHistory, sample }: Problem, small: Fitted, large: BoundModel): Feedback[] {
  const { estimator, fit, formulas, carries, previous } = small;
  if (estimator.density?.discrete || small.limits || formulas.length > 0 || sample.panel) return [];
  const reported = asReported(
    estimator,
    Array.from(fit.parameters, (value) => Float64Array.of(value)),
  );
  const terms = [small, large].flatMap((model) => [
    ...model.regressors,
    ...model.series,
    ...(model.previous ? [model.previous] : []),
  ]);
  return [...new Map(terms.map((term) => [term.name, term])).values()].flatMap((term) => {
    const recursion = ownHistory.includes(term.name) ? recursionOf(term, response) : null;
    const carried = Number(term.name === carries?.name || term.name === previous?.name);
    const coefficient = carried + (reported[estimator.names.indexOf(term.name)]?.[0] ?? 0);
    return recursion ? [{ ...recursion, term, coefficient }] : [];
  });
}

/** Two models of the logarithm are nested as they would be if that were the response. */
const inLogs = (problem: Problem): Problem => ({
  ...problem,
  response: problem.response.map(Math.log),
  candidates: problem.candidates.map((candidate) => ({ ...candidate, logged: false })),
});

/** Counts the draws whose statistic is at least the observed one. One that cannot be fitted counts among them. */
export const nestedTask: Task<Problem, Batch, number> = {
  name: "nested",
  run(given, { seed, first, end, startUp, statistic, fit, ...positions }) {
    const problem = given.candidates[positions.small].logged ? inLogs(given) : given;
    const [small, large] = [{ ...boundModel(problem, positions.small), fit }, boundModel(problem, positions.large)];
    const rows = { first: 0, end: problem.clusters ? problem.fitted.end : Math.min(MOST_ROWS, problem.fitted.end) };
    const [draw, feedback] = [responseSource(problem, small, large, rows), feedbackOf(problem, small, large)];
    const statisticOf = (random: Random): number => {
      const drawn = undifferenced(small, draw(random), rows);
      const changed = feedBack(drawn, problem.response, feedback);
      const response = problem.response.slice();
      response.set(drawn);
      const follow = (terms: readonly Term[]): Term[] =>
        terms.map(({ name, values }) => ({ name, values: changed.get(name) ?? values }));
      const [inner, outer] = [positions.small, positions.large].map((position): Fitted => {
        const candidate = problem.candidates[position];
        const terms = {
          regressors: follow(candidate.regressors),
          series: follow(candidate.series),
          previous: candidate.previous && follow([candidate.previous])[0],
        };
        const model = bindCandidate({ ...problem, response }, { ...candidate, ...terms });
        return { ...model, fit: model.estimator.fit(rows) };
      });
      const above = startUp === 0 ? fitAbove(outer, inner, rows, response.length) : outer.fit;
      return likelihoodRatio(inner, { ...outer, fit: above }, rows, startUp);
    };
    return range(first, end).filter((i) => {
      const simulated = attempt(() => statisticOf(new Random(seed, positions.small, positions.large, i)));
      return typeof simulated === "string" || !(simulated < statistic);
    }).length;
  },
};

/** Whether more draws could still change the verdict. */
function isOpen(beyond: number, draws: number, level: number, brief: boolean, pairs: number): boolean {
  if (brief) return beyond + 1 <= level * 100;
  if (draws < 99) return pairs <= FEW_PAIRS || beyond / draws < Math.max(0.2, 3 * level);
  return Math.abs(beyond / draws - level) < 2.25 * Math.sqrt((level * (1 - level)) / draws);
}

/** p = (1 + the draws at least as large) / (1 + all draws), from rounds of draws that go on while the verdict is open. */
async function simulatedPValues(
  problem: Problem,
  questions: readonly NestedQuestion[],
  context: RunContext,
): Promise<SimulatedPValue[]> {
  const { level } = problem.options;
  const brief = context.brief && level >= 0.05;
  const passesOf = (position: number): number => {
    const { options } = problem.candidates[position];
    return familyOf(options).cost?.(options).first ?? 50;
  };
  const isCheap = ({ small, large }: NestedQuestion): boolean =>
    !brief && problem.fitted.end * (passesOf(small) + passesOf(large)) <= CHEAP;
  const tallies = questions.map((question) => ({ question, beyond: 0, draws: 0 }));
  for (const [round, total] of ROUNDS[brief ? "brief" : "full"].entries()) {
    const open = tallies.filter(
      ({ question, beyond, draws }) =>
        draws === 0 || isCheap(question) || isOpen(beyond, draws, level, brief, questions.length),
    );
    const batches = open.flatMap((tally) =>
      range(0, Math.ceil((total - tally.draws) / DRAWS_A_TASK)).map((i) => {
        const first = tally.draws + i * DRAWS_A_TASK;
        return {
          tally,
          input: { ...tally.question, seed: context.seed, first, end: Math.min(total, first + DRAWS_A_TASK) },
        };
      }),
    );
    if (batches.length === 0) break;
    const [from, to] = [0.5 + 0.4 * (1 - 0.4 ** round), 0.5 + 0.4 * (1 - 0.4 ** (round + 1))];
    const counts = await context.map(
      nestedTask,
      problem,
      batches.map(({ input }) => input),
      {
        stage: "Simulating the nested tests",
        span: [from, to],
      },
    );
    batches.forEach(({ tally }, i) => (tally.beyond += counts[i]));
    for (const tally of open) tally.draws = total;
  }
  return tallies.map(({ beyond, draws }) => ({ pValue: (beyond + 1) / (draws + 1), draws }));
}

/** Gives each nested pair whose chi-square is no guide its simulated p-value, or null if it cannot have one. */
export async function withSimulations(
  problem: Problem,
  pairings: readonly Pairing[],
  context: RunContext,
): Promise<Pairing[]> {
  const asked = pairings.map(({ first, second, firstContains, secondContains }): NestedQuestion | null | undefined => {
    const nesting = firstContains ?? secondContains;
    if (!nesting || (firstContains && secondContains) || isHeldOut(problem)) return undefined;
    const [small, large] = (firstContains ? [second, first] : [first, second]).map(({ model, reported }) => ({
      ...model,
      fit: reported,
    }));
    const statistic = isIrregular(problem, large, small, nesting)
      ? likelihoodRatio(small, large, problem.fitted, nesting.startUp)
      : 0;
    if (statistic < NO_GAIN) return undefined;
    const [inner, outer] = [small, large].map(({ options }) =>
      problem.candidates.findIndex((one) => one.options === options),
    );
    const { parameters, atBound } = small.fit;
    const question = { small: inner, large: outer, fit: { parameters, atBound }, startUp: nesting.startUp, statistic };
    const isBroken = hasHoles(problem.sample) && problem.ownHistory.length > 0;
    return problem.options.simulate && canSimulate(small) && !isBroken ? question : null;
  });
  const questions = asked.filter((question) => question !== undefined && question !== null);
  const answers = await simulatedPValues(problem, questions, context);
  return pairings.map((pairing, i) => {
    const question = asked[i];
    return { ...pairing, simulated: question && answers[questions.indexOf(question)] };
  });
}
