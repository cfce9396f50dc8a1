import { readdirSync, readFileSync } from "node:fs";
import { InputError } from "../../shared/input-error";
import { loadModel } from "../../shared/model-file/index";
import { viewModel } from "../../shared/model-file/view";
import { analyse, tableOf } from "./analysis.js";
import { exampleFile } from "./command-line.js";

/** The bundled model files, by name. */
export const MODEL_FILES = Object.fromEntries(
  readdirSync(exampleFile("models")).map((name) => [name, readFileSync(exampleFile(`models/${name}`), "utf8")]),
);

const readerOf = (files) => (name) => {
  if (Object.hasOwn(files, name)) return files[name];
  throw new InputError("There is no such file.");
};

export const load = (text) => loadModel("test.mod", readerOf({ "test.mod": text }));
export const view = (text, { horizon = 3, others = {} } = {}) =>
  viewModel("test.mod", readerOf({ ...others, "test.mod": text }), horizon);

/** The US data, undated. */
export function usTable() {
  const [names, ...rows] = readFileSync(exampleFile("data/us-macro.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return tableOf(
    Object.fromEntries(names.map((name, j) => [name, rows.map((row) => (row[j] ? Number(row[j]) : NaN))]).slice(1)),
  );
}

/** Repeats an impulse-matching analysis on samples of a bundled model, and gives the experiment's result. */
export async function repeatMatching(file, observed, { length, replications }, options) {
  const series = Object.fromEntries(observed.map((name) => [name, name]));
  const analysis = { method: "impulse-matching", series, starts: 1, ...options, model: { file, ...options.model } };
  const generate = { model: { family: "file", file, observed }, length };
  return (await analyse({ method: "experiment", replications, generate, analysis }, { files: MODEL_FILES })).result;
}
