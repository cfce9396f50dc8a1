import fc from "fast-check";
import { expect, test } from "vitest";
import { blocksOf } from "../../../../shared/methods/experiment/design";
import { summarize } from "../../../../shared/methods/experiment/summary";
import { addFailure, addReplication, emptyTally, mergeInto } from "../../../../shared/methods/experiment/tally";
import { Random } from "../../../../shared/numerics/random";
import { mean, quantileOfSorted, range, variance } from "../../../../shared/numerics/vector";

const STANDARDS = { level: 0.05, critical: 1.96, truth: new Map([["b", 2]]) };
const DESIGN = { parameterNames: [], cells: [{ caseLabel: null, coordinates: [], values: [] }] };

const estimate = (value, standardError = 1, parameter = "b") => ({
  kind: "estimate",
  name: "b",
  label: "b",
  parameter,
  estimate: value,
  standardError,
});
const choice = (among, chosen) => ({ kind: "choice", name: "rule", label: "Rule", among, chosen });

/** Tallies the outcomes in blocks of `size`, each passed through JSON as a shard is. */
function summaryOf(outcomes, size = 7) {
  const total = emptyTally(0);
  for (let first = 0; first < outcomes.length; first += size) {
    const part = emptyTally(0);
    for (const outcome of outcomes.slice(first, first + size)) addReplication(part, [outcome], STANDARDS);
    mergeInto(total, JSON.parse(JSON.stringify(part)));
  }
  return summarize(DESIGN, total);
}

test("merged blocks give the figures of the whole sample, however it is cut", () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 10, max: 300 }),
      fc.integer({ min: 1, max: 50 }),
      fc.constantFrom(0, 1e6),
      (seed, count, size, shift) => {
        const random = new Random(seed);
        const errors = range(0, count).map(() => shift + Math.exp(random.normal()));
        const [one] = summaryOf(
          errors.map((error) => estimate(2 + error)),
          size,
        ).estimates;
        const spread = Math.sqrt((variance(errors) * count) / (count - 1));
        const squares = errors.map((error) => error ** 2);
        const ofRoot = (terms, root) => Math.sqrt(variance(terms) / count) / (2 * root);
        const pairs = [
          [one.bias.value, mean(errors)],
          [one.bias.standardError, spread / Math.sqrt(count)],
          [one.standardDeviation.value, spread],
          [
            one.standardDeviation.standardError,
            ofRoot(
              errors.map((error) => (error - mean(errors)) ** 2),
              spread,
            ),
          ],
          [one.rootMeanSquaredError.value, Math.sqrt(mean(squares))],
          [one.rootMeanSquaredError.standardError, ofRoot(squares, Math.sqrt(mean(squares)))],
        ];
        for (const [value, expected] of pairs) expect(value / expected).toBeCloseTo(1, 6);
        expect(one.coverage.value).toBe(errors.filter((error) => error <= 1.96).length / count);
        const median = quantileOfSorted(
          errors.toSorted((a, b) => a - b),
          0.5,
        );
        expect(Math.abs(one.medianBias.value / median - 1)).toBeLessThan(0.005);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("the median of normal errors has the standard error sqrt(π / 2n)", () => {
  const random = new Random(1);
  const [{ medianBias }] = summaryOf(
    range(0, 40_000).map(() => estimate(2 + random.normal())),
    5000,
  ).estimates;
  expect(Math.abs(medianBias.standardError / Math.sqrt(Math.PI / 80_000) - 1)).toBeLessThan(0.15);
  expect(Math.abs(medianBias.value)).toBeLessThan(3 * medianBias.standardError);
});

test("what is missing is left out of its own figure only", () => {
  const [known] = summaryOf([
    estimate(2),
    estimate(9),
    estimate(4, null),
    estimate(null),
    estimate(Infinity),
  ]).estimates;
  expect(known).toMatchObject({ replications: 3, intervals: 2, mean: { value: 5 }, coverage: { value: 0.5 } });
  const [unknown] = summaryOf([estimate(1, 1, "c"), estimate(3, 1, "c")]).estimates;
  expect(unknown).toMatchObject({ truth: null, mean: { value: 2 }, bias: { value: NaN }, coverage: { value: NaN } });
});

test("a test rejects at a p-value equal to its level, among the replications that gave one", () => {
  const pValues = [0, 1 - 0.95, 0.0501, 1, null, NaN];
  const [one] = summaryOf(pValues.map((pValue) => ({ kind: "test", name: "t", label: "t", pValue }))).tests;
  expect(one).toMatchObject({ replications: 4, rejection: { value: 0.5, standardError: 0.25 } });
  expect([one.byLevel[3], one.byLevel[4], one.byLevel[5], one.byLevel[99]]).toEqual([0.25, 0.5, 0.75, 1]);
});

test("choices are counted by position in one list, and by label when the lists differ", () => {
  const sharesOf = ({ among, shares, undecided }) => [among, shares.map(({ value }) => value), undecided.value];
  const twins = [0, 1, 1, null].map((chosen) => choice(["a", "a"], chosen));
  expect(sharesOf(summaryOf(twins, 3).choices[0])).toEqual([["a", "a"], [0.25, 0.5], 0.25]);
  const open = ["__proto__", "b", "b", "__proto__"].map((label) => choice([label], 0));
  expect(sharesOf(summaryOf(open, 2).choices[0])).toEqual([["__proto__", "b"], [0.5, 0.5], 0]);
});

test("neither a tally nor the number of tallies grows with the replications", () => {
  const sizeAfter = (count) => {
    const tally = emptyTally(0);
    const random = new Random(1);
    for (let i = 0; i < count; i++) {
      addReplication(tally, [estimate(3 + random.uniform()), choice([`entry ${i}`], 0)], STANDARDS);
      addFailure(tally, `Reason ${i}`);
    }
    return JSON.stringify(tally).length;
  };
  expect(sizeAfter(20_000)).toBeLessThan(1.05 * sizeAfter(2000));
  expect(blocksOf({ cells: [0], replications: 1e7 })).toHaveLength(blocksOf({ cells: [0], replications: 1e6 }).length);
});

test("the blocks cover each replication of each cell once", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 1, max: 1e7 }), (cells, replications) => {
      const reached = new Array(cells).fill(0);
      const inStep = blocksOf({ cells: reached, replications }).every(
        ({ cell, first, end }) => first === reached[cell] && (reached[cell] = end) > first,
      );
      return inStep && reached.every((end) => end === replications);
    }),
    { seed: 1, numRuns: 50 },
  );
});
