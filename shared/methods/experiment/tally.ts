import type { Outcome } from "../method";
import { binOf, type Histogram } from "./histogram";
import { combined, NO_MOMENTS, type Moments } from "./moments";

/*
 * What is kept of any number of replications. Its size is bounded, it merges with others, and it survives JSON
 * exactly, so it is also what a checkpoint or a shard holds.
 */

/** Counts by label, in the order in which the labels were first met. */
export interface Counts {
  labels: string[];
  counts: number[];
}

interface Named {
  readonly name: string;
  readonly label: string;
}

export interface ChoiceTally extends Named, Counts {}

export interface TestTally extends Named {
  rejected: number;
  /** Entry j counts the p-values above j and at most j + 1 percent. */
  readonly byPercent: number[];
}

export interface EstimateTally extends Named {
  /** Null if the true model has no such parameter. The errors are then from zero. */
  readonly truth: number | null;
  errors: Moments;
  readonly histogram: Histogram;
  intervals: number;
  covered: number;
}

export interface Tally {
  readonly cell: number;
  completed: number;
  /** By message. */
  readonly failures: Counts;
  readonly choices: ChoiceTally[];
  readonly tests: TestTally[];
  readonly estimates: EstimateTally[];
}

/** What an outcome is measured against. */
export interface Standards {
  readonly level: number;
  /** The half-width of an interval, in standard errors. */
  readonly critical: number;
  readonly truth: ReadonlyMap<string, number>;
}

const MOST_CHOICES = 500;
const MOST_REASONS = 5;
const OTHER = "Other";
/** Keeps the fourth moment finite. */
const LARGEST_ERROR = 1e60;
/** A p-value such as 3/60 is at most 5%, whatever its last digit. */
const SLACK = 1e-12;

export function emptyTally(cell: number): Tally {
  return { cell, completed: 0, failures: { labels: [], counts: [] }, choices: [], tests: [], estimates: [] };
}

function count(into: Counts, label: string, amount: number, most: number): void {
  const kept = into.labels.length < most || into.labels.includes(label) ? label : OTHER;
  const position = into.labels.indexOf(kept);
  if (position >= 0) into.counts[position] += amount;
  else into.counts[into.labels.push(kept) - 1] = amount;
}

function choiceTally({ choices }: Tally, { name, label }: Named, labels: readonly string[]): ChoiceTally {
  const found = choices.find((choice) => choice.name === name);
  return found ?? choices[choices.push({ name, label, labels: [...labels], counts: labels.map(() => 0) }) - 1];
}

function testTally({ tests }: Tally, { name, label }: Named): TestTally {
  const found = tests.find((test) => test.name === name);
  return found ?? tests[tests.push({ name, label, rejected: 0, byPercent: new Array<number>(100).fill(0) }) - 1];
}

function estimateTally({ estimates }: Tally, { name, label }: Named, truth: number | null): EstimateTally {
  const found = estimates.find((estimate) => estimate.name === name);
  return (
    found ??
    estimates[estimates.push({ name, label, truth, errors: NO_MOMENTS, histogram: {}, intervals: 0, covered: 0 }) - 1]
  );
}

/** Goes by position while the lists agree, so that two candidates of one name stay apart. */
function countChoice(choice: Counts, labels: readonly string[], position: number, amount: number): void {
  if (choice.labels[position] === labels[position]) choice.counts[position] += amount;
  else count(choice, labels[position], amount, MOST_CHOICES);
}

function addOutcome(tally: Tally, outcome: Outcome, { level, critical, truth }: Standards): void {
  if (outcome.kind === "choice") {
    const choice = choiceTally(tally, outcome, outcome.among);
    if (outcome.chosen !== null) countChoice(choice, outcome.among, outcome.chosen, 1);
  } else if (outcome.kind === "test") {
    const test = testTally(tally, outcome);
    const pValue = (outcome.pValue ?? NaN) - SLACK;
    if (Number.isNaN(pValue)) return;
    test.byPercent[Math.min(99, Math.max(0, Math.floor(100 * pValue)))]++;
    if (pValue <= level) test.rejected++;
  } else {
    const own = estimateTally(tally, outcome, truth.get(outcome.parameter) ?? null);
    const error = (outcome.estimate ?? NaN) - (own.truth ?? 0);
    if (!(Math.abs(error) < LARGEST_ERROR)) return;
    const bin = binOf(error);
    own.errors = combined(own.errors, [1, error, 0, 0, 0]);
    own.histogram[bin] = (own.histogram[bin] ?? 0) + 1;
    if (own.truth === null || outcome.standardError === null || !Number.isFinite(outcome.standardError)) return;
    own.intervals++;
    if (Math.abs(error) <= critical * outcome.standardError) own.covered++;
  }
}

export function addReplication(tally: Tally, outcomes: readonly Outcome[], standards: Standards): void {
  tally.completed++;
  for (const outcome of outcomes) addOutcome(tally, outcome, standards);
}

export function addFailure({ failures }: Tally, reason: string, amount = 1): void {
  count(failures, reason, amount, MOST_REASONS);
}

/** Adds `part` to `total`, leaving `part` as it was. */
export function mergeInto(total: Tally, part: Tally): void {
  total.completed += part.completed;
  part.failures.labels.forEach((reason, i) => addFailure(total, reason, part.failures.counts[i]));
  for (const choice of part.choices) {
    const own = choiceTally(total, choice, choice.labels);
    choice.counts.forEach((amount, position) => countChoice(own, choice.labels, position, amount));
  }
  for (const test of part.tests) {
    const own = testTally(total, test);
    own.rejected += test.rejected;
    test.byPercent.forEach((amount, percent) => (own.byPercent[percent] += amount));
  }
  for (const estimate of part.estimates) {
    const own = estimateTally(total, estimate, estimate.truth);
    own.errors = combined(own.errors, estimate.errors);
    own.intervals += estimate.intervals;
    own.covered += estimate.covered;
    for (const [bin, amount] of Object.entries(estimate.histogram))
      own.histogram[bin] = (own.histogram[bin] ?? 0) + amount;
  }
}
