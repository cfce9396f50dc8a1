import { readdirSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { FORMS } from "../../../renderer/forms/all-forms";
import { withoutStartingLag } from "../../../renderer/forms/compare/follow";
import { withExpressions, withModel } from "../../../renderer/forms/impulse-matching/options";
import { mapSeries } from "../../../renderer/forms/kit/schema-series";
import { laggedTerms } from "../../../renderer/forms/kit/series-picker";
import { modelRenaming, seriesRenaming } from "../../../renderer/forms/renaming";
import { withRenamed } from "../../../shared/data/source-text";
import { applyEdit } from "../../../shared/project/edit";
import { prepareAnalysis } from "../../../shared/study/analysis";
import { loadStudy } from "../../../main/files/study-file";
import { exampleFile } from "../../support/command-line";

vi.mock("../../../renderer/state/bridge", () => ({}));
vi.mock("../../../renderer/state/preferences", () => ({}));

const series = ["realgdp", "realcons", "unemp", "infl", "tbilrate"];
const start = { series, rows: 200, frequency: "quarterly", modelFiles: [] };
const changed = (method, before, changes, from = start) =>
  FORMS[method].follow(before, { ...before, ...changes }, from);

test("the names of impulse responses and their shocks follow the data, unless the user gave them", () => {
  const first = { ...FORMS["impulse-matching"].initial(start), match: [["realgdp", "realcons"]] };
  first.responses.derived = { gap: "realgdp - realcons" };
  const halfTyped = withExpressions(first, ["une", "realcons"], series);
  expect(withExpressions(halfTyped, ["unemp", "100*log(infl)"], series)).toMatchObject({
    series: { unemp: "unemp", infl: "100*log(infl)" },
    responses: { shocks: ["unemp", "infl"], derived: { gap: "unemp - infl" } },
    match: [["unemp", "infl"]],
  });
  const named = { series: { jobs: "unemp", infl: "infl" }, responses: { shocks: ["jobs", "supply"] } };
  const { series: names, responses } = withExpressions(named, ["realgdp", "tbilrate"], series);
  expect([Object.keys(names), responses.shocks]).toEqual([
    ["jobs", "tbilrate"],
    ["jobs", "supply"],
  ]);
});

test("choosing a model file keeps the series that were entered", () => {
  const view = { variables: ["output", "inflation", "rate"], shocks: ["demand", "cost", "policy"], parameters: [] };
  const entered = withModel({ series: { unemp: "unemp", infl: "infl / 4" } }, "m.mod", view, series);
  expect([entered.series, entered.responses.shocks]).toEqual([
    { unemp: "unemp", inflation: "infl / 4" },
    ["unemp", "cost"],
  ]);
  const untouched = withModel(FORMS["impulse-matching"].initial(start), "m.mod", view, series);
  expect(untouched.series).toEqual({ output: "", inflation: "", rate: "" });
});

test("a comparison's own lags follow its response", () => {
  const regressors = ({ models }) => models.map((model) => model.regressors);
  const first = FORMS.compare.initial(start);
  expect(regressors(changed("compare", first, { response: "diff(infl)" }))).toEqual([
    ["lag(diff(infl), 1)"],
    ["lag(diff(infl), 2)"],
  ]);
  expect(withoutStartingLag({ ...first.models[1], family: "arma" }, "realgdp").regressors).toEqual([]);
  const system = { response: "infl", models: [{ regressors: ["lag(infl, 1:2)", "lag(unemp, 1)"] }] };
  expect(regressors(changed("compare", system, { response: "unemp" }))).toEqual(regressors(system));
  const rivals = FORMS.compare.initial({ ...start, frequency: "undated" });
  expect(regressors(changed("compare", rivals, { response: "unemp" }))).toEqual([["realcons"], ["realgdp"]]);
});

test("the usual hypothesis and an experiment's parameters and series follow the model", () => {
  const exact = FORMS["exact-test"].initial(start);
  expect(changed("exact-test", exact, { model: { family: "arma", ar: 0, ma: 1 } }).hypothesis).toEqual({ ma1: 0 });
  const first = FORMS.experiment.initial(start);
  const withTruth = (before, model) => changed("experiment", before, { generate: { ...before.generate, model } });
  expect(withTruth(first, { family: "arma", ar: 1 }).generate.parameters).toEqual({ mu: 0, ar1: 0.7, sigma: 1 });
  const unobserved = withTruth(first, { family: "file", file: "m.mod", observed: [] });
  expect(withTruth(unobserved, { family: "file", file: "m.mod", observed: ["rate"] }).analysis.series).toBe("rate");
});

test("ticked lags are written as a range where they make one", () => {
  expect([laggedTerms("x", [0, 1, 2, 3]), laggedTerms("x", [12, 1])]).toEqual([
    ["x", "lag(x, 1:3)"],
    ["lag(x, 1)", "lag(x, 12)"],
  ]);
});

const studies = readdirSync(exampleFile("")).filter(
  (name) => name.endsWith(".study.json") && JSON.parse(readFileSync(exampleFile(name))).data,
);

test.each(studies)("with every column renamed, %s still finds its series", async (file) => {
  const { request } = await loadStudy(exampleFile(file));
  const { analysis, data } = request;
  const names = data.table.columns.map(({ name }) => name);
  const renamed = new Map(names.map((name) => [name, `new ${name}`]));
  const rewritten = (source) => withRenamed(source, renamed, names);
  const derived = Object.fromEntries(
    Object.entries(data.derived ?? {}).map(([name, source]) => [name, rewritten(source)]),
  );
  const options = mapSeries(FORMS[analysis.method].schema, analysis, rewritten);
  expect([options, derived]).not.toEqual([analysis, data.derived ?? {}]);
  await prepareAnalysis({
    ...request,
    analysis: options,
    data: { ...data, derived, rename: Object.fromEntries(renamed) },
  });
});

test("a new name reaches derived series, labels, filters and includes, and nothing that only looks like it", () => {
  const dataset = { id: "d", table: "t", derived: { g: "dlog(linear)" }, labels: { linear: "Output" } };
  const options = {
    method: "compare",
    response: "linear",
    models: [{ name: "linear", family: "linear", regressors: ["g"] }],
  };
  const project = {
    datasets: [dataset],
    models: [
      { id: "m", name: "a.mod", text: "" },
      { id: "n", name: "b.mod", text: '@#include "a.mod"' },
      { id: "s", name: "a_steadystate.m", text: "" },
    ],
    analyses: [
      { id: "a", dataset: "d", filter: "linear > 0", options },
      {
        id: "b",
        dataset: "other",
        options: { method: "indirect", series: "linear", model: { family: "file", file: "a.mod" } },
      },
    ],
  };
  const store = { project, tables: { t: { columns: [{ name: "linear", type: "number" }] } } };
  const after = seriesRenaming(store, dataset, "linear", "y").reduce(applyEdit, project);
  expect(after.datasets).toEqual([
    { ...dataset, rename: { linear: "y" }, derived: { g: "dlog(y)" }, labels: { y: "Output" } },
  ]);
  expect(after.analyses).toEqual([
    { ...project.analyses[0], filter: "y > 0", options: { ...options, response: "y" } },
    project.analyses[1],
  ]);
  expect(
    seriesRenaming({ ...store, project: after }, after.datasets[0], "y", "linear").reduce(applyEdit, after),
  ).toEqual(project);
  const { models, analyses } = modelRenaming(project, project.models[0], "c.mod").reduce(applyEdit, project);
  expect(models[2].name).toBe("c_steadystate.m");
  expect([models[0].name, models[1].text, analyses[1].options.model.file]).toEqual([
    "c.mod",
    '@#include "c.mod"',
    "c.mod",
  ]);
});
