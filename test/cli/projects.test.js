import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { exampleFile, parsimony, ROOT, scratch } from "../support/command-line";
import { connectedHost } from "../support/host-client";

async function hostWithExample(home = scratch()) {
  const host = await connectedHost(home);
  await host.call("arrive");
  const { id } = await host.call("addExample", { name: "lake-huron" });
  const { project } = await host.finish(id);
  return { host, id, entry: project.analyses[0], dataset: project.datasets[0] };
}

async function savedExample(host) {
  const file = path.join(scratch(), "lake.parsimony");
  writeFileSync(file, await host.download(await host.call("save", { choosePlace: true })));
  return file;
}

async function hostWithProject(file, home = scratch()) {
  const host = await connectedHost(home, file);
  return { host, state: await host.call("openProject", await host.call("arrive")) };
}

test("a co-author opens the project with its report, and runs it to the same bytes as its exported study", async () => {
  const { host, id, dataset, entry } = await hostWithExample();
  await host.put("datasets", {
    ...dataset,
    sample: { from: "1880", to: "1900" },
    derived: { metres: "0.3048 * feet" },
    rename: { level: "feet" },
    labels: { metres: "Level, m" },
    corrections: [{ column: "level", row: "1890", value: 590 }],
  });
  await host.put("analyses", {
    ...entry,
    sample: { to: "1970" },
    filter: "year() > 1881",
    options: { ...entry.options, series: "metres" },
  });
  const before = await host.finish(id);
  const file = await savedExample(host);
  expect((await host.call("state")).unsaved).toBe(false);

  const other = await hostWithProject(file);
  expect(other.state).toMatchObject({ project: before.project, reports: before.reports, unsaved: false });
  expect(await other.host.finish(id)).toMatchObject({ reports: before.reports, unsaved: false });

  const folder = scratch();
  const files = unzipSync(await host.download(await host.call("exportStudy", { analysis: id })));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path.join(folder, name), bytes);
  const fromStudy = parsimony(["run", path.join(folder, Object.keys(files)[0]), "--json"]);
  expect(JSON.parse(fromStudy.stdout).observations).toBe(89);
  const { settings } = await host.call("report", { hash: before.reports[id].hash });
  expect(Object.fromEntries(settings.map(({ label, value }) => [label, value]))).toMatchObject({
    Sample: expect.stringContaining("1882 to 1970"),
    "Row filter": "year() > 1881, which leaves out 2 rows",
    "Corrected cells": expect.stringMatching(/^feet at 1890, from 5[\d.]+ to 590$/),
  });
  expect(parsimony(["run", file, "--json"]).stdout).toBe(fromStudy.stdout);
});

test("joined files survive a project and a new first file, and travel with the exported study", async () => {
  const host = await connectedHost(scratch());
  const { id } = await host.call("addExample", { name: "output-gaps" });
  const dataset = (await host.call("state")).project.datasets[0].id;
  // Two downloads of one name.
  const file = await host.upload("us-production.csv", Buffer.from("date,z\n1990Q1,1\n1990Q2,2\n"));
  await host.call("joinData", { file, options: {}, join: { dataset, position: 1, prefix: "b_" } });
  const first = await host.call("dataSource", { dataset, from: "project" });
  await host.call("importData", { file: first, options: { missing: [-999] }, replace: dataset });
  const before = await host.finish(id);
  expect(before.project.datasets[0].joins.map(({ columns }) => columns)).toEqual([["production"], ["b_z"]]);

  const saved = await savedExample(host);
  const other = (await hostWithProject(saved)).host;
  const folder = scratch();
  const files = unzipSync(await other.download(await other.call("exportStudy", { analysis: id })));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path.join(folder, name), bytes);
  const [study, ...data] = Object.keys(files);
  expect(data).toEqual(["us-macro.csv", "us-production.csv", "us-production 2.csv"]);
  const fromStudy = parsimony(["run", path.join(folder, study), "--json"]);
  expect(JSON.parse(fromStudy.stdout).observations).toBe(182);
  expect(parsimony(["run", saved, "--json"]).stdout).toBe(fromStudy.stdout);

  await other.call("joinData", { file: null, options: {}, join: { dataset, position: 0 } });
  expect((await other.call("check", { analysis: id }))[0].message).toContain('no column "production"');
  await other.call("undo");
  expect(await other.call("check", { analysis: id })).toEqual([]);
});

test("a picked table, its kept rows, its split and a corrected join survive a project and its exported study", async () => {
  const host = await connectedHost(scratch());
  const wave = (i) => (5 + Math.sin(i * i)).toFixed(3);
  const rows = Array.from({ length: 160 }, (_, i) => {
    const keys = [i % 2 ? "F" : "M", i % 4 < 2 ? "AT" : "DE"];
    return [`${1990 + (i >> 4)}Q${((i >> 2) % 4) + 1}`, ...keys, wave(i)].join();
  });
  const long = ["date,sex,geo,count", ...rows.slice(0, 8), "", "Rates", "date,sex,geo,rate", ...rows].join("\n");
  const months = Array.from({ length: 120 }, (_, i) => `${1990 + Math.floor(i / 12)}M${(i % 12) + 1},${wave(i + 0.5)}`);
  const options = { table: 2, where: 'geo == "AT" | sex == "F"', splitBy: ["sex", "geo"] };
  const { id: dataset } = await host.call("importData", {
    file: await host.upload("long.csv", Buffer.from(long)),
    options,
  });
  const file = await host.upload("cpi.csv", Buffer.from(["date,CPI", ...months].join("\n")));
  await host.call("joinData", { file, options: {}, join: { dataset, position: 0, prefix: "m_", aggregate: "last" } });
  await host.put("datasets", {
    ...(await host.call("state")).project.datasets[0],
    rename: { m_CPI: "prices" },
    corrections: [{ column: "m_CPI", row: "1995Q2", value: 45, was: Number(wave(65.5)) }],
  });
  const id = "0123456789abcdef";
  const models = [[], ["prices", "F_DE"]].map((regressors, i) => ({ name: `M${i}`, family: "linear", regressors }));
  await host.put("analyses", {
    id,
    title: "A",
    seed: 1,
    dataset,
    options: { method: "compare", response: "M_AT", models },
  });
  const before = await host.finish(id);
  expect(before.project.datasets[0].warnings).toEqual([]);

  const saved = await savedExample(host);
  const { host: other, state } = await hostWithProject(saved);
  await other.call("importData", {
    file: await other.call("dataSource", { dataset, from: "project" }),
    options,
    replace: dataset,
  });
  for (const now of [state, await other.call("state")])
    expect(now).toMatchObject({ project: before.project, reports: before.reports });
  const folder = scratch();
  const files = unzipSync(await other.download(await other.call("exportStudy", { analysis: id })));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path.join(folder, name), bytes);
  const { stdout } = parsimony(["run", path.join(folder, Object.keys(files)[0]), "--json"]);
  // From statsmodels.
  expect(JSON.parse(stdout).models[1].logLikelihood).toBeCloseTo(-42.1216360363, 8);
  expect(parsimony(["run", saved, "--json"]).stdout).toBe(stdout);
});

test("undo and redo go by whole edits, and a report is out of date just while its inputs differ", async () => {
  const { host, id, entry, dataset } = await hostWithExample();
  const withLags = (maxLag) => ({ ...entry, options: { ...entry.options, maxLag } });
  const view = ({ project, reports }) => [project.analyses[0].options.maxLag, reports[id].outOfDate];
  await host.put("analyses", withLags(12));
  expect(view(await host.call("undo"))).toEqual([4, false]);
  expect(view(await host.call("redo"))).toEqual([12, true]);
  await host.call("undo");
  expect(view(await host.put("analyses", { ...entry, title: "Renamed" }))).toEqual([4, false]);
  expect(view(await host.put("datasets", { ...dataset, derived: { unused: "2 * level" } }))).toEqual([4, false]);
  expect(view(await host.put("datasets", { ...dataset, sample: { to: "1950" } }))).toEqual([4, true]);
  await host.call("undo");
  await host.call("edit", { edits: [{ type: "remove", shelf: "analyses", id }] });
  expect(view(await host.call("undo"))).toEqual([4, false]);
});

test("a data file that changes is noticed, and reloading it puts its reports out of date", async () => {
  const file = path.join(scratch(), "lake.csv");
  copyFileSync(exampleFile("data/lake-huron.csv"), file);
  const host = await connectedHost(scratch(), file);
  const { id: dataset } = await host.call("importData", { ...(await host.call("arrive")), options: {} });
  const id = "0123456789abcdef";
  await host.put("analyses", {
    id,
    title: "A",
    seed: 1,
    dataset,
    options: { method: "lag-order", series: "level", maxLag: 2 },
  });
  await host.finish(id);

  appendFileSync(file, "1973,580.1\n");
  await host.until(({ changedOnDisk }) => changedOnDisk.includes(dataset));
  const source = await host.call("dataSource", { dataset, from: "disk" });
  await host.call("importData", { file: source, options: {}, replace: dataset });
  const state = await host.call("state");
  expect(state).toMatchObject({ changedOnDisk: [], reports: { [id]: { outOfDate: true } } });
  expect(Object.values(state.tables)).toMatchObject([{ rows: 99 }]);
  expect(Object.values((await host.call("undo")).tables)).toMatchObject([{ rows: 98 }]);
});

test("work survives a kill straight after an edit, twice over, and is not taken from a running window", async () => {
  const home = scratch();
  const { host, entry } = await hostWithExample(home);
  const neighbour = await connectedHost(home);
  expect((await neighbour.call("arrive")).recovered).toBe(false);
  const { project, reports } = await host.put("analyses", { ...entry, title: "The last edit" });
  await host.stop("SIGKILL");

  for (let crash = 0; crash < 2; crash++) {
    const next = await connectedHost(home);
    expect((await next.call("arrive")).recovered).toBe(true);
    expect(await next.call("state")).toMatchObject({ project, reports, unsaved: true });
    if (crash === 1) await next.call("newProject");
    await next.stop("SIGKILL");
  }
  expect((await (await connectedHost(home)).call("arrive")).recovered).toBe(false);
});

test("a kill in the middle of a save leaves the old file whole and the new work recoverable", async () => {
  const file = await savedExample((await hostWithExample()).host);
  const original = readFileSync(file);
  const home = scratch();
  vi.stubEnv("NODE_OPTIONS", `--require ${JSON.stringify(path.join(ROOT, "test/support/die-while-writing.cjs"))}`);
  vi.stubEnv("DIE_WHILE_WRITING_IN", realpathSync(path.dirname(file)));
  const { host } = await hostWithProject(file, home);
  vi.unstubAllEnvs();
  const { project } = await host.put("models", { id: "0123456789abcdef", name: "new.mod", text: "var y;" });
  await expect(host.call("save", { choosePlace: false })).rejects.toThrow(/fetch failed/);
  await host.stop("SIGKILL");
  expect(readFileSync(file).equals(original)).toBe(true);

  const next = await connectedHost(home);
  expect((await next.call("arrive")).recovered).toBe(true);
  await next.call("save", { choosePlace: false });
  expect(readdirSync(path.join(home, "unsaved"))).toEqual([]);
  const { state } = await hostWithProject(file);
  expect(state.project).toEqual(project);
});

test("a damaged or newer project is refused with the reason, and the open project and the file are untouched", async () => {
  const { host } = await hostWithExample();
  const file = await savedExample(host);
  const whole = readFileSync(file);
  const parts = unzipSync(whole);
  const table = Object.keys(parts).find((name) => name.startsWith("table"));
  const index = Buffer.from(parts["project.json"]).toString();
  const withIndex = (text) => zipSync({ ...parts, "project.json": Buffer.from(text) });
  const before = await host.call("state");
  for (const [bytes, reason] of [
    [whole.subarray(0, whole.length >> 1), /damaged.*not a whole archive/],
    [Buffer.alloc(0), /damaged/],
    [zipSync({ ...parts, [table]: parts[table].with(-1, 0) }), /damaged.*table-.* is not as it was saved/],
    [zipSync({ "project.json": parts["project.json"] }), /damaged.*is missing/],
    [withIndex(index.replace('"maxLag":4', '"maxLag":5')), /damaged.*project.json/],
    [withIndex(index.replace(/"format":\d+/, '"format":99')), /newer Parsimony/],
  ]) {
    writeFileSync(file, bytes);
    expect(parsimony(["run", file])).toMatchObject({ status: 2, stderr: expect.stringMatching(reason) });
    await expect(host.call("openProject", { file: await host.upload(file) })).rejects.toThrow(reason);
    expect(readFileSync(file).equals(bytes)).toBe(true);
  }
  expect((await host.call("state")).project).toEqual(before.project);
});

test("a downloaded project can be opened again from the recent ones", async () => {
  const home = scratch();
  const { host, entry } = await hostWithExample(home);
  await host.call("save", { choosePlace: false });
  await host.stop();
  const next = await connectedHost(home);
  const [{ id, name }] = (await next.call("state")).recent;
  expect(name).toBe("lake-huron-around-a-trend.parsimony");
  expect((await next.call("openRecent", { id })).project.analyses).toEqual([entry]);
});

test("a project's analyses each get a folder, beside one report of them all", async () => {
  const { host } = await hostWithExample();
  await host.call("addExample", { name: "lake-huron" });
  const out = scratch();
  const run = parsimony(["run", await savedExample(host), "--out", out, "--json", "--format", "html"]);
  expect(run.stdout.trim().split("\n")).toHaveLength(2);
  for (const file of [
    "lake-huron-around-a-trend/result.json",
    "lake-huron-around-a-trend-2/report.html",
    "report.html",
  ]) {
    expect(existsSync(path.join(out, file))).toBe(true);
  }
});

test("saving does not erase what was saved to the same file from elsewhere", async () => {
  const { host: first, entry } = await hostWithExample();
  const file = await savedExample(first);
  const [mine, theirs] = await Promise.all([hostWithProject(file), hostWithProject(file)]);
  await theirs.host.put("analyses", { ...entry, title: "A co-author's work" });
  await Promise.all([1, 2].map(() => theirs.host.call("save", { choosePlace: false })));
  const saved = readFileSync(file);
  await expect(mine.host.call("save", { choosePlace: false })).rejects.toThrow(/changed elsewhere.*Save as/);
  expect(readFileSync(file).equals(saved)).toBe(true);
});

test("a quick analysis does not wait for a long one, and a third takes the first place to come free", async () => {
  const { host, id, entry } = await hostWithExample();
  const long = await host.call("addExample", { name: "lag-order-experiment" });
  const slow = (await host.call("state")).project.analyses[1];
  const other = { ...slow, id: "0123456789abcdef", seed: 2 };
  for (const one of [slow, other])
    await host.put("analyses", { ...one, options: { ...one.options, replications: 100_000 } });
  await host.call("run", { analysis: long.id });
  await host.put("analyses", { ...entry, seed: 2 });
  expect(await host.finish(id)).toMatchObject({
    reports: { [id]: { outOfDate: false } },
    runs: { [long.id]: { status: "running" } },
  });

  await host.call("run", { analysis: other.id });
  expect((await host.call("run", { analysis: id })).runs[id].stage).toMatch(/^Waiting/);
  await host.call("cancel", { analysis: long.id });
  expect((await host.until(({ runs }) => !runs[id])).runs[other.id].status).toBe("running");
});

test("a model file is replaced in place, and a study never takes the project's include for its own", async () => {
  const host = await connectedHost(scratch());
  const upload = (name, text) => host.upload(name, Buffer.from(text));
  const { id } = await host.call("addModel", { file: await upload("part.inc", "// the project's") });
  const model = readFileSync(exampleFile("models/autoregression.mod"), "utf8");
  const study = async () => ({
    file: await host.upload(exampleFile("matching-autoregression.study.json")),
    beside: [
      await host.upload(exampleFile("data/simulated-autoregression.csv")),
      await upload("autoregression.mod", `@#include "part.inc"\n${model}`),
      await upload("part.inc", "// the study's"),
    ],
  });
  await expect(host.call("addStudy", await study())).rejects.toThrow(/includes part.inc.*a different file/);
  await host.call("addModel", { file: await upload("other.inc", "// the study's"), replace: id });
  await host.call("addStudy", await study());
  expect((await host.call("state")).project.models.map(({ name }) => name)).toEqual(["part.inc", "autoregression.mod"]);
});

test("a column that counts the rows is known in any language", async () => {
  const host = await connectedHost(scratch());
  const file = await host.upload("a.csv", Buffer.from("Nummer,Preis\n1,100\n2,101\n3,102\n4,103\n"));
  await host.call("importData", { file, options: {} });
  const [{ columns }] = Object.values((await host.call("state")).tables);
  expect(columns.map(({ isIndex }) => isIndex)).toEqual([true, false]);
});

test("a study whose model includes a file from another folder is exported so that it runs the same", async () => {
  const [original, exported] = [scratch(), scratch()];
  const study = JSON.parse(readFileSync(exampleFile("matching-wrong-calibration.study.json")));
  mkdirSync(path.join(original, "parts"));
  writeFileSync(path.join(original, "parts/body.mod"), readFileSync(exampleFile(study.analysis.model.file)));
  writeFileSync(path.join(original, "main.mod"), '@#include "parts/body.mod"\n');
  [study.data.file, study.analysis.model.file] = [exampleFile(study.data.file), "main.mod"];
  const file = path.join(original, "mine.study.json");
  writeFileSync(file, JSON.stringify(study));

  const host = await connectedHost(scratch(), file);
  const { id } = await host.call("addStudy", await host.call("arrive"));
  const files = unzipSync(await host.download(await host.call("exportStudy", { analysis: id })));
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path.join(exported, name), bytes);
  const again = parsimony(["run", path.join(exported, Object.keys(files)[0]), "--json"]);
  expect(again).toMatchObject({ status: 0, stdout: parsimony(["run", file, "--json"]).stdout });
});

test("a model's code and data come with it, keep apart from another's, and travel in a project and a study", async () => {
  const [original, exported] = [scratch(), scratch()];
  const study = JSON.parse(readFileSync(exampleFile("matching-autoregression.study.json")));
  const model = readFileSync(exampleFile(study.analysis.model.file), "utf8");
  const steady = (level) =>
    `function [ys, params, check] = f(ys, exo, M_)\nparams = M_.params; check = 0; ys = ${level}*size_of('values');`;
  mkdirSync(path.join(original, "data"));
  copyFileSync(path.join(ROOT, "test/fixtures/mat-files/octave-7.mat"), path.join(original, "data/values.mat"));
  const texts = {
    "ar.mod": `addpath data\n${model}`,
    "ar_steadystate.m": steady(0),
    "size_of.m": "function n = size_of(name)\nheld = load([name '.mat']); n = numel(held.m);",
    "unused.m": "disp(1)",
  };
  for (const [name, text] of Object.entries(texts)) writeFileSync(path.join(original, name), text);
  [study.data.file, study.analysis.model.file] = [exampleFile(study.data.file), "ar.mod"];
  const file = path.join(original, "mine.study.json");
  writeFileSync(file, JSON.stringify(study));

  const host = await connectedHost(scratch(), file);
  const { id } = await host.call("addStudy", await host.call("arrive"));
  const upload = (name, text) => host.upload(name, Buffer.from(text));
  await host.call("addModel", {
    file: await upload("ar.mod", texts["ar.mod"]),
    beside: [await upload("ar_steadystate.m", steady(1))],
  });
  const viewOf = (name, from = host) => from.call("viewModel", { name, horizon: 0 });
  expect((await viewOf("ar 2.mod")).fault.message).toMatch(/values in ar 2_steadystate.m are not a steady state/);

  const other = await hostWithProject(await savedExample(host));
  expect(await viewOf("ar.mod", other.host)).toMatchObject({
    fault: null,
    files: ["ar_steadystate.m", "size_of.m", "values.mat"],
  });
  const files = unzipSync(await other.host.download(await other.host.call("exportStudy", { analysis: id })));
  expect(Object.keys(files).slice(2)).toEqual(["ar.mod", "ar_steadystate.m", "size_of.m", "values.mat"]);
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path.join(exported, name), bytes);
  const again = parsimony(["run", path.join(exported, Object.keys(files)[0]), "--json"]);
  expect(again).toMatchObject({ status: 0, stdout: parsimony(["run", file, "--json"]).stdout });
});
