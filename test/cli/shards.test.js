import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { exampleFile, parsimony, scratch, writeStudy } from "../support/command-line.js";

// It has estimates, whose sums depend on their order, and model files, which a merge must not need.
const MATCHING = {
  method: "experiment",
  replications: 130,
  generate: { model: { family: "file", file: "ar.mod", observed: "y" }, length: 60 },
  grid: { parameters: { rho: [0.2, 0.7] } },
  analysis: {
    method: "impulse-matching",
    series: { y: "y" },
    responses: { lags: 1, shocks: ["e"], horizon: 2 },
    model: { file: "ar.mod" },
    estimate: [{ name: "rho", lower: -0.99, upper: 0.99 }],
    starts: 1,
  },
};

const LAGS = {
  method: "experiment",
  replications: 2,
  generate: { model: { family: "arma" }, length: 20 },
  analysis: { method: "lag-order", series: "y", rules: ["sbc"] },
};

function shard(study, part, out, ...flags) {
  const { status, stderr } = parsimony(["run", study, "--shard", part, "--out", out, ...flags]);
  expect(status, stderr).toBe(0);
  return path.join(out, `test.shard-${part.replace("/", "-of-")}.json`);
}

test("merged shards give the bytes of a single run, in any order and with any number of workers", () => {
  const [folder, parts, whole, merged] = [scratch(), scratch(), scratch(), scratch()];
  copyFileSync(exampleFile("models/autoregression.mod"), path.join(folder, "ar.mod"));
  const study = writeStudy({ seed: 5, analysis: MATCHING }, folder);
  const single = parsimony(["run", study, "--json", "--workers", "1", "--out", whole, "--format", "csv"]);
  expect(JSON.parse(single.stdout).cells[1].estimates[0].replications).toBe(130);
  const files = [
    shard(study, "3/3", parts),
    shard(study, "1/3", parts, "--workers", "2"),
    shard(study, "2/3", parts, "--workers", "1"),
  ];
  rmSync(folder, { recursive: true });

  expect(parsimony(["merge", ...files, "--json"]).stdout).toBe(single.stdout);
  expect(parsimony(["merge", parts, "--out", merged, "--format", "csv"]).status).toBe(0);
  for (const name of ["result.json", ...readdirSync(path.join(whole, "tables")).map((table) => `tables/${table}`)]) {
    expect(readFileSync(path.join(merged, name), "utf8")).toBe(readFileSync(path.join(whole, name), "utf8"));
  }
});

test("a missing, repeated, foreign or damaged shard is refused by name", () => {
  const [parts, others] = [scratch(), scratch()];
  const study = writeStudy({ title: "Mine", analysis: LAGS });
  // More shards than replications: one of them is empty.
  const [first, second, third] = ["1/3", "2/3", "3/3"].map((part) => shard(study, part, parts));
  expect(parsimony(["merge", parts, "--json"]).stdout).toBe(parsimony(["run", study, "--json"]).stdout);
  const expectRefusal = (files, message) => {
    const { status, stderr } = parsimony(["merge", ...files]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  };

  expectRefusal([first, third], 'Shard 2/3 of "Mine" is missing.');
  const copy = path.join(others, "copy.json");
  copyFileSync(second, copy);
  expectRefusal([parts, copy], `Shard 2/3 is given twice, as ${second} and as ${copy}.`);
  const reseeded = shard(writeStudy({ seed: 2, analysis: LAGS }), "1/3", others);
  expectRefusal(
    [reseeded, second, third],
    `${reseeded} belongs to another experiment than ${second}: its seed is 2, not 1.`,
  );
  const longer = shard(writeStudy({ analysis: { ...LAGS, replications: 3 } }), "2/3", others);
  expectRefusal([first, longer, third], `${longer} belongs to another experiment than ${first}: its options`);
  const half = shard(study, "1/2", others);
  expectRefusal([half, second, third], `${half} is one of 2 shards`);
  writeFileSync(copy, readFileSync(second, "utf8").replace('"completed":1', '"completed":2'));
  expectRefusal([first, copy, third], `${copy} is damaged or was edited.`);
  expectRefusal([study], `${study} is not a shard.`);
});

test.each([
  ["0/3", "lag-order-experiment", /Write i\/n/],
  ["4/3", "lag-order-experiment", /Write i\/n/],
  ["1/2", "lake-huron", /Only an experiment can be split/],
])("--shard %s of %s is refused", (part, example, message) => {
  const { status, stderr } = parsimony([
    "run",
    exampleFile(`${example}.study.json`),
    "--shard",
    part,
    "--out",
    scratch(),
  ]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
