// Runs the benchmarks named, or all, and prints a Markdown table. Exits with 1 if one misses its target.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import path from "node:path";
import { commandLineBenchmarks } from "./command-line.js";
import { windowBenchmarks } from "./window.js";

function record(label, value, unit, { most, least } = {}) {
  const missed = value > most || value < least;
  if (missed) process.exitCode = 1;
  const target = most ? `at most ${most} ${unit}` : least ? `at least ${least} ${unit}` : "";
  console.log(`| ${label} | ${Number(value.toPrecision(3))} ${unit} | ${target}${missed ? ": missed" : ""} |`);
}

const folder = mkdtempSync(path.join(tmpdir(), "parsimony-bench-"));
const benchmarks = { ...commandLineBenchmarks(folder, record), ...windowBenchmarks(folder, record) };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
try {
  const unknown = names.find((name) => !Object.hasOwn(benchmarks, name));
  if (unknown) throw new Error(`There is no benchmark ${unknown}. Choose from ${Object.keys(benchmarks).join(", ")}.`);
  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}\n`);
  console.log("| Work | Measured | Target |\n| --- | ---: | --- |");
  for (const name of names) await benchmarks[name]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
