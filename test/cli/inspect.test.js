import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { readOptionsShape } from "../../shared/data/read-options";
import { exampleFile, parsimony, ROOT, scratch, writeStudy } from "../support/command-line";

test("describes a file, as JSON and as text", () => {
  const file = exampleFile("data/nile.csv");
  const inspection = JSON.parse(parsimony(["inspect", file, "--json"]).stdout);
  expect(inspection).toMatchObject({ rows: 100, frequency: "annual", start: "1871", end: "1970", warnings: [] });
  // mean(Nile) in R.
  expect(inspection.columns[1]).toMatchObject({ name: "flow", type: "number", missing: 0, mean: 919.35, first: 1120 });
  expect(parsimony(["inspect", file, "--no-dates"]).stdout).toMatch(
    /^nile.csv: 100 rows, undated\n[^]*flow +number +0 +919\.350* +1120/,
  );
});

test.each(["", "--no-deprecation"])("reads bzip2 without a word from Node, whose options are '%s'", (NODE_OPTIONS) => {
  const file = path.join(ROOT, "test/fixtures/data/r-bzip2.rda");
  const { stdout, stderr } = parsimony(["inspect", file, "--json"], { variables: { NODE_OPTIONS } });
  expect([stderr, JSON.parse(stdout).rows]).toEqual(["", 3]);
});

test("reads a sheet of a workbook", () => {
  const { stdout } = parsimony([
    "inspect",
    path.join(ROOT, "test/fixtures/data/book.xlsx"),
    "--sheet",
    "Prices",
    "--json",
  ]);
  expect(JSON.parse(stdout).columns[1]).toMatchObject({ name: "cpi", mean: 102.5 });
});

test("names an ambiguity, and takes the answer as a flag or as an option of a study", () => {
  const folder = scratch();
  const file = path.join(folder, "prices.csv");
  const rows = Array.from({ length: 30 }, (_, i) => `${1990 + i},"${1 + (i % 7)},${100 + ((i * i * 37) % 899)}"\n`);
  writeFileSync(file, `year,price\n${rows.join("")}`);
  expect(parsimony(["inspect", file])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^prices.csv: .*"1,100".*ambiguous.*--decimal/),
  });
  expect(JSON.parse(parsimony(["inspect", file, "--decimal", "comma", "--json"]).stdout).columns[1].first).toBe(1.1);

  const analysis = { method: "lag-order", series: "price", maxLag: 2 };
  const run = (data) => parsimony(["run", writeStudy({ data, analysis }, folder), "--json"]).status;
  expect([run({ file }), run({ file, decimal: "point" })]).toEqual([2, 0]);
});

test("has a flag for every read option", () => {
  const { stdout } = parsimony(["inspect", "--help"]);
  for (const key of Object.keys(readOptionsShape))
    expect(stdout).toContain(`--${key.replace(/[A-Z]/g, "-$&").toLowerCase()}`);
});
