import { autocorrelationsOf } from "../../numerics/autocorrelation";
import type { ErrorFit } from "../../models/arma/orders/error-fit";
import type { LagOrderProblem } from "./problem";
import type { Iteration, IterationStep, LagTest } from "./result";
import { conditionalTails, type Tails } from "./saddlepoint/conditional-test";
import { nullProcess } from "./saddlepoint/null-process";
import type { LagOrderOptions } from "./schema";

export interface SequentialTest {
  readonly lags: readonly LagTest[];
  readonly selected: number | null;
  readonly iteration: Iteration | null;
}

/** Told of each lag as its test begins, and of the round of the iteration, from 0. */
export type OnLag = (lag: number, round: number) => void;

function lagTests(autocorrelations: Float64Array, levels: readonly number[], tails: readonly Tails[]): LagTest[] {
  return levels.map((level, i) => {
    const tau = i < tails.length ? tails[i].below : null;
    const pValue = tau === null ? null : Math.min(1, 2 * Math.min(tau, tails[i].above));
    const rejected = pValue !== null && (pValue < 2 * level || level === 0.5);
    return { lag: i + 1, autocorrelation: autocorrelations[i], tau, pValue, level, rejected };
  });
}

/** The two strategies of section 5.1. There is no choice if it would rest on a lag that could not be tested. */
function orderByTest(lags: readonly LagTest[], strategy: LagOrderOptions["strategy"]): number | null {
  const untested = ({ tau, level }: LagTest): boolean => tau === null && level > 0;
  if (strategy === "largest") return lags.some(untested) ? null : 1 + lags.findLastIndex(({ rejected }) => rejected);
  const stop = lags.find(({ rejected }) => !rejected);
  if (!stop) return lags.length;
  return untested(stop) ? null : stop.lag - 1;
}

export function withoutTest({ residuals, levels }: LagOrderProblem): SequentialTest {
  return { lags: lagTests(autocorrelationsOf(residuals, levels.length), levels, []), selected: null, iteration: null };
}

/** Sections 5.1 and 6.1: the test when the MA part, if any, is given. */
function testGiven(problem: LagOrderProblem, ma: readonly number[], onLag: (lag: number) => void): SequentialTest {
  const { basis, residuals, levels, options } = problem;
  const autocorrelations = autocorrelationsOf(residuals, levels.length);
  const tails = conditionalTails(nullProcess(basis, residuals.length, ma), autocorrelations, onLag);
  const lags = lagTests(autocorrelations, levels, tails);
  return { lags, selected: orderByTest(lags, options.strategy), iteration: null };
}

/**
 * Section 6.2: estimate the MA part at one order, test with it, and repeat at the order chosen. Each round depends on
 * its order alone, so an order that comes twice is a fixed point or a cycle. Of a cycle, the lags shown are those of
 * the round that chose its smallest order.
 */
function iterate(problem: LagOrderProblem, fitOf: (order: number) => ErrorFit, onLag: OnLag): SequentialTest {
  const steps: IterationStep[] = [];
  const tests: SequentialTest[] = [];
  for (let order = 0; ;) {
    const { ma, status } = fitOf(order);
    const test = status === "failed" ? withoutTest(problem) : testGiven(problem, ma, (lag) => onLag(lag, steps.length));
    const { selected } = test;
    steps.push({ order, ma, selected });
    tests.push(test);
    if (selected === null) return { ...test, iteration: { status: "failed", steps, cycle: [] } };
    if (selected === order) return { ...test, iteration: { status: "converged", steps, cycle: [] } };
    const first = steps.findIndex((step) => step.order === selected);
    if (first >= 0) {
      const cycle = steps.slice(first).map((step) => step.order);
      const { lags } = tests[steps.findLastIndex((step) => step.selected === Math.min(...cycle))];
      return { lags, selected: null, iteration: { status: "cycle", steps, cycle } };
    }
    order = selected;
  }
}

export function sequentialTest(
  problem: LagOrderProblem,
  fitOf: (order: number) => ErrorFit,
  onLag: OnLag,
): SequentialTest {
  if (problem.size.estimatedMa > 0) return iterate(problem, fitOf, onLag);
  return testGiven(problem, problem.knownMa, (lag) => onLag(lag, 0));
}
