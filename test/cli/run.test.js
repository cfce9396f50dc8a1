import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CLI, exampleFile, parsimony, scratch, writeStudy } from "../support/command-line";

const lake = exampleFile("lake-huron.study.json");
const data = { file: exampleFile("data/lake-huron.csv") };
const analysis = { method: "lag-order", series: "level", maxLag: 4 };

function expectRefusal(run, message) {
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
}

test("Lake Huron around a trend selects order 2, and --out gets the result, the PDF and the tables", () => {
  const out = scratch();
  const run = parsimony(["run", lake, "--out", out]);
  expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(/selects order 2/) });
  expect(readdirSync(out).sort()).toEqual(["report.pdf", "result.json", "tables"]);
  expect(JSON.parse(readFileSync(path.join(out, "result.json"))).selected.cacf).toBe(2);
});

test("a study's style reaches the files, and flags outrank it", () => {
  const out = scratch();
  const study = writeStudy({ data, analysis, report: { stars: true, charts: { "tau-by-lag": { title: "Mine" } } } });
  expect(parsimony(["run", study]).stdout).toMatch(/AR lag 1 +[\d.]+\*\*\*/);
  const run = parsimony(["run", study, "--no-stars", "--greyscale", "--for-paper", "--out", out, "--format", "html"]);
  const html = readFileSync(path.join(out, "report.html"), "utf8");
  expect(html).toContain("Mine</figcaption>");
  expect(run.stdout + html).not.toMatch(/\*\*\*|BibTeX|fill="#0b5fa5"/);
  expectRefusal(parsimony(["run", study, "--for-paper"]), /--for-paper needs a folder/);
});

test("several studies give a line and a folder each, and one that is refused does not stop the rest", () => {
  const out = scratch();
  const broken = writeStudy({ data, analysis: { ...analysis, series: "levl" } });
  const run = parsimony(["run", lake, broken, lake, "--json", "--out", out, "--format", "csv"]);
  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(/test.study.json, analysis.series: .*"levl". Did you mean "level"/);
  expect(
    run.stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).observations),
  ).toEqual([98, 98]);
  expect(readdirSync(out).sort()).toEqual(["lake-huron", "lake-huron 2"]);
});

test.each([
  [{ data, analysis, sede: 1 }, /no option "sede". Did you mean "seed"/],
  [{ data, analysis, version: 2 }, /version 1/],
  [{ data, analysis: { ...analysis, maxlag: 2 } }, /Did you mean "maxLag"/],
  [{ data, analysis: { method: "lag-ordre" } }, /Did you mean "lag-order"/],
  [{ data, analysis: { ...analysis, maxLag: "4" } }, /analysis.maxLag: Give a/],
  [{ data: { file: "none.csv" }, analysis }, /none.csv: there is no such file/],
  [{ data: { ...data, sample: { from: 1900 } }, analysis }, /row 1900.*write it as text/],
  [{ analysis }, /needs data/],
  [{ data }, /analysis: This is required/],
])("a broken study is refused: %#", (study, message) => {
  expectRefusal(parsimony(["run", writeStudy(study)]), message);
});

test.each([
  ['{\n"version": 1,\n"analysis": {},\n}', /JSON is broken at line 4/],
  ["", /JSON is broken/],
  ["[".repeat(5000) + "]".repeat(5000), /nested/],
  ["null", /Give a group of options/],
])("text that is no study is refused: %#", (text, message) => {
  const file = path.join(scratch(), "bad.json");
  writeFileSync(file, text);
  expectRefusal(parsimony(["run", file]), message);
});

test.each(["utf8", "utf16le"])("a study saved as %s with a byte-order mark runs", (encoding) => {
  const file = path.join(scratch(), "marked.json");
  writeFileSync(file, `\uFEFF${JSON.stringify({ version: 1, title: "Größe", data, analysis })}`, encoding);
  expect(parsimony(["run", file]).stdout).toMatch(/^Größe/);
});

test.each([
  [["run", lake, "--workers", "0"], /whole number from 1/],
  [["run", lake, "--format", "pdf"], /Add --out/],
  [["run", lake, "--out", "x", "--format", "pdg"], /Did you mean "pdf"/],
  [["run"], /missing required argument/],
  [["rnu"], /Did you mean run/],
])("the arguments %j are refused", (args, message) => {
  expectRefusal(parsimony(args), message);
});

test.skipIf(process.platform === "win32").each([
  ["--out .", "result.json"],
  ["--json > printed.json", "the output"],
])("with %s, a limit on the size of files is told without a stack trace", (flags, name) => {
  const args = [process.execPath, CLI, "run", exampleFile("lake-huron.study.json")];
  const options = { cwd: scratch(), encoding: "utf8", env: { ...process.env, PARSIMONY_HOME: scratch() } };
  const { status, stderr } = spawnSync("sh", ["-c", `ulimit -f 1; exec "$@" ${flags}`, "sh", ...args], options);
  expect(stderr).toContain(`Cannot write ${name}: it is larger than the system lets a file be`);
  expect([status, /\n\s+at /.test(stderr)]).toEqual([2, false]);
});
