import { readFileSync } from "node:fs";
import { sampler, simulableModel, simulableSchema } from "../../shared/models/simulable";
import { serialContext } from "../../shared/tasks";
import { Random } from "../../shared/numerics/random";
import { tableOf } from "./analysis";

export const modelFrom = (options, files = {}) => simulableModel(simulableSchema.parse(options), (name) => files[name]);

/** One series of a model, at its parameter values in order. */
export function simulated(options, values, length, seed = 1, files = {}) {
  return sampler(modelFrom(options, files), length)(values, new Random(seed, 1000))[0];
}

/** The results of an analysis of `y` on `count` samples from `truth`, each with a seed of its own. */
export async function resultsOn({ model, values, length, files = {} }, method, analysis, count) {
  const options = method.schema.parse({ series: "y", model, ...analysis });
  const draw = sampler(modelFrom(model, files), length);
  const results = [];
  for (let seed = 0; seed < count; seed++) {
    const table = tableOf({ y: draw(values, new Random(seed, 1000))[0] });
    const problem = method.prepare(options, { data: () => ({ table }), readFile: (name) => files[name] });
    results.push(await method.compute(problem, serialContext(seed, true)));
  }
  return results;
}

export const shareOf = (items, holds) => items.filter(holds).length / items.length;

/** A seeded simulation takes this many times its usual number of samples, and then prints its rates. */
export const EFFORT = Number(process.env.SIMULATION_EFFORT ?? 1);

export function printRates(label, rates) {
  if (EFFORT > 1) console.log(label, JSON.stringify(rates));
}

/** The columns of a bundled CSV file of numbers, by name. */
export function bundledColumns(name) {
  const text = readFileSync(new URL(`../../examples/data/${name}`, import.meta.url), "utf8");
  const [header, ...rows] = text
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(header.map((column, j) => [column, Float64Array.from(rows, (row) => Number(row[j]))]));
}
