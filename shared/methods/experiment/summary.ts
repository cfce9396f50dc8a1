import { sum } from "../../numerics/vector";
import type { Design } from "./design";
import { labelOf } from "./grid";
import { medianOf } from "./histogram";
import type { ChoiceTally, EstimateTally, Tally, TestTally } from "./tally";

/** A simulated figure with its Monte Carlo standard error. Both are NaN where it is undefined. */
export interface Figure {
  readonly value: number;
  readonly standardError: number;
}

interface Named {
  readonly name: string;
  readonly label: string;
}

/** Shares are of the replications that did not fail. */
export interface ChoiceSummary extends Named {
  readonly among: readonly string[];
  readonly shares: readonly Figure[];
  readonly undecided: Figure;
}

export interface TestSummary extends Named {
  /** Those that gave a p-value, of which the rates are. */
  readonly replications: number;
  readonly rejection: Figure;
  /** The rejection rate at the levels 1%, 2% .. 100%. */
  readonly byLevel: readonly number[];
}

export interface EstimateSummary extends Named {
  /** Those that gave an estimate. */
  readonly replications: number;
  readonly truth: number | null;
  readonly mean: Figure;
  readonly bias: Figure;
  readonly medianBias: Figure;
  readonly standardDeviation: Figure;
  readonly rootMeanSquaredError: Figure;
  /** Those that also gave a standard error, of which the coverage is. */
  readonly intervals: number;
  readonly coverage: Figure;
}

export interface CellSummary {
  readonly label: string;
  readonly length: number;
  readonly degrees: number | null;
  readonly parameters: Readonly<Record<string, number>>;
  readonly correct: string | null;
  readonly completed: number;
  readonly failures: number;
  readonly failureReasons: readonly { readonly message: string; readonly count: number }[];
  readonly choices: readonly ChoiceSummary[];
  readonly tests: readonly TestSummary[];
  readonly estimates: readonly EstimateSummary[];
}

export const UNDEFINED_FIGURE: Figure = { value: NaN, standardError: NaN };

function shareOf(count: number, total: number): Figure {
  const value = count / total;
  return { value, standardError: Math.sqrt((value * (1 - value)) / total) };
}

/** The share of one entry of a choice, which is zero if it never came up. */
export function shareOfEntry({ among, shares }: ChoiceSummary, entry: string): Figure {
  return among.includes(entry) ? shares[among.indexOf(entry)] : { value: 0, standardError: 0 };
}

function summarizeChoice({ name, label, labels, counts }: ChoiceTally, completed: number): ChoiceSummary {
  const shares = counts.map((count) => shareOf(count, completed));
  return { name, label, among: labels, shares, undecided: shareOf(completed - sum(counts), completed) };
}

function summarizeTest({ name, label, rejected, byPercent }: TestTally): TestSummary {
  const replications = sum(byPercent);
  let running = 0;
  const byLevel = byPercent.map((count) => (running += count) / replications);
  return { name, label, replications, rejection: shareOf(rejected, replications), byLevel };
}

/** The root of a mean of squares, whose terms have this variance, with its standard error by the delta method. */
function rootOf(square: number, varianceOfTerms: number, count: number): Figure {
  const value = Math.sqrt(square);
  const standardError = value === 0 ? 0 : Math.sqrt(Math.max(0, varianceOfTerms) / count) / (2 * value);
  return { value, standardError: count > 1 ? standardError : NaN };
}

function summarizeEstimate({
  name,
  label,
  truth,
  errors,
  histogram,
  intervals,
  covered,
}: EstimateTally): EstimateSummary {
  const [count, centre] = errors;
  const [second, third, fourth] = errors.slice(2).map((total) => total / count);
  const variance = count > 1 ? errors[2] / (count - 1) : NaN;
  const bias = count > 0 ? { value: centre, standardError: Math.sqrt(variance / count) } : UNDEFINED_FIGURE;
  const ofSquares = fourth - second ** 2 + 4 * centre * (third + centre * second);
  const ifKnown = (figure: Figure): Figure => (truth === null ? UNDEFINED_FIGURE : figure);
  return {
    name,
    label,
    replications: count,
    truth,
    mean: { ...bias, value: bias.value + (truth ?? 0) },
    bias: ifKnown(bias),
    medianBias: ifKnown(medianOf(histogram)),
    standardDeviation: rootOf(variance, fourth - second ** 2, count),
    rootMeanSquaredError: ifKnown(rootOf(second + centre ** 2, ofSquares, count)),
    intervals,
    coverage: shareOf(covered, intervals),
  };
}

export function summarize(
  design: Design,
  { cell, completed, failures, choices, tests, estimates }: Tally,
): CellSummary {
  const { caseLabel, coordinates, length, degrees, values, correct } = design.cells[cell];
  return {
    label: labelOf(caseLabel, coordinates),
    length,
    degrees,
    parameters: Object.fromEntries(design.parameterNames.map((name, i) => [name, values[i]])),
    correct,
    completed,
    failures: sum(failures.counts),
    failureReasons: failures.labels.map((message, i) => ({ message, count: failures.counts[i] })),
    choices: choices.map((choice) => summarizeChoice(choice, completed)),
    tests: tests.map(summarizeTest),
    estimates: estimates.map(summarizeEstimate),
  };
}
