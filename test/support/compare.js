import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { Random } from "../../shared/numerics/random";
import { analyse, tableOf } from "./analysis";

/** The numeric columns of an example's data, by name. */
export function exampleColumns(file) {
  const text = readFileSync(new URL(`../../examples/data/${file}`, import.meta.url), "utf8");
  const [names, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, j) => [name, rows.map((row) => (row[j] === "" ? NaN : Number(row[j])))]));
}

/** Runs a comparison on `{name: numbers}` or an example's data. Models without names are called A, B, C... */
export function compare(data, response, models, { seed, brief, derived, ...options } = {}) {
  const named = models.map((model, i) => ({ name: String.fromCharCode(65 + i), ...model }));
  const table = data.panel ? data : tableOf(typeof data === "string" ? exampleColumns(data) : data);
  return analyse({ method: "compare", response, models: named, ...options }, { table, seed, brief, derived });
}

/** A balanced panel whose units follow one another, each with `periods` rows. */
export function panelOf(columns, periods) {
  const table = tableOf(columns);
  const each = (of) => Int32Array.from({ length: table.rows }, (_, row) => of(row));
  return {
    ...table,
    panel: { unit: "id", units: each((row) => Math.floor(row / periods)), periods: each((row) => row % periods) },
  };
}

export const linear = (...regressors) => ({ family: "linear", regressors });
export const starting = (values) => Object.entries(values).map(([name, start]) => ({ name, start }));
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Independent standard normal columns. */
export function normalColumns(names, length, ...seed) {
  const random = new Random(...seed);
  return Object.fromEntries(names.map((name) => [name, random.fillNormal(new Float64Array(length))]));
}

/** Each number within `tolerance` of the expected one, relative to its size or to `floor` if that is larger. */
export function expectClose(actual, expected, tolerance, floor = 0) {
  const [found, wanted] = [actual, expected].map((values) => (typeof values === "number" ? [values] : [...values]));
  expect(found).toHaveLength(wanted.length);
  wanted.forEach((value, i) => {
    const error = Math.abs((found[i] ?? NaN) - value) / Math.max(floor, Math.abs(value));
    expect(error, `entry ${i} is ${found[i]}, not ${value}`).toBeLessThan(tolerance);
  });
}
