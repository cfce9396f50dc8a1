import { readFileSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { parsimony, ROOT, scratch } from "../support/command-line";
import { connectedHost } from "../support/host-client";

// Saved by version 1.0.0, with one analysis of each method. Never save it again: it stands for users' own files.
const FORMAT_1 = path.join(ROOT, "test/fixtures/projects/format-1.parsimony");
const METHODS = ["lag-order", "exact-test", "indirect", "impulse-matching", "experiment", "compare"];

test("a format-1 project opens whole: its reports are current and export, and its analyses pass their checks", async () => {
  const host = await connectedHost(scratch(), FORMAT_1);
  const { project, reports, tables } = await host.call("openProject", await host.call("arrive"));
  expect(project.analyses.map(({ options }) => options.method)).toEqual(METHODS);
  expect(project.datasets.map(({ table }) => tables[table].rows)).toEqual([98, 1860, 1000, 400, 1860]);
  expect(project.models[0].text).toContain("model(linear)");
  for (const { id } of project.analyses) {
    expect(reports[id].outOfDate).toBe(false);
    expect(await host.call("check", { analysis: id })).toEqual([]);
  }
  const page = await host.download(await host.call("exportReport", { analysis: null, format: "html", paper: "a4" }));
  expect(page.toString()).toContain("selects order 2");
});

// Never save this again either: it holds a panel, whose units were named on import.
const FORMAT_2 = path.join(ROOT, "test/fixtures/projects/format-2.parsimony");

test("a format-2 project opens with its panel, and its lags stay within the units", async () => {
  const host = await connectedHost(scratch(), FORMAT_2);
  const { project, reports } = await host.call("openProject", await host.call("arrive"));
  expect([project.datasets[0].options, reports[project.analyses[0].id].outOfDate]).toEqual([{ unit: "firm" }, false]);
  expect(JSON.parse(parsimony(["run", FORMAT_2, "--json"]).stdout)).toMatchObject({ observations: 209, clusters: 11 });
});

// Nor this: it holds a joined file, a corrected, renamed and labelled column, a filter, a style and MATLAB code.
const PREPARED = path.join(ROOT, "test/fixtures/projects/format-2-prepared.parsimony");

test("a format-2 project opens with all that was done to its data, and with its model's code", async () => {
  const host = await connectedHost(scratch(), PREPARED);
  const { project, reports } = await host.call("openProject", await host.call("arrive"));
  const [[dataset], [entry]] = [project.datasets, project.analyses];
  expect(dataset).toMatchObject({ joins: [{ columns: ["production"] }], rename: { unemp: "jobless" } });
  expect([reports[entry.id].outOfDate, entry.style]).toEqual([false, { stars: true, greyscale: true }]);
  const page = await host.download(await host.call("exportReport", { analysis: null, format: "html", paper: "a4" }));
  expect(page.toString()).toMatch(/1959Q2, from 5.1 to 5.2/);
  expect(project.models.map(({ name }) => name).sort()).toEqual(["growth.mod", "growth_steadystate.m"]);
  // 1965Q1 to 1999Q4, less two rows for the lags of a cycle that is fitted within the sample.
  expect(JSON.parse(parsimony(["run", PREPARED, "--json"]).stdout).observations).toBe(138);
});

/** The path of every field, with lists standing for their first entry. */
function fieldsOf(value, above = "") {
  if (Array.isArray(value)) return fieldsOf(value[0], `${above}[]`);
  if (typeof value !== "object" || value === null) return [above];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${above}.${key}`));
}

test("run again, it gives every result field that it gave then", () => {
  const saved = Object.entries(unzipSync(readFileSync(FORMAT_1)))
    .filter(([name]) => name.startsWith("report-"))
    .map(([, bytes]) => JSON.parse(Buffer.from(bytes)).result);
  const results = parsimony(["run", FORMAT_1, "--json"]).stdout.trim().split("\n").map(JSON.parse);
  expect(results.map(({ method }) => method)).toEqual(METHODS);
  for (const result of results) {
    const then = saved.find(({ method }) => method === result.method);
    expect(fieldsOf(result)).toEqual(expect.arrayContaining(fieldsOf({ ...then, warnings: result.warnings })));
  }
});
