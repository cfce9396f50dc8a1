import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

/** Seeded standard normals, by Box-Muller on Lehmer's generator. */
export function normals(seed) {
  let state = seed;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

/** Writes the files that the benchmarks read into `folder`. */
export function inputsIn(folder) {
  let count = 0;
  const write = (extension, text) => {
    const file = path.join(folder, `input-${++count}.${extension}`);
    writeFileSync(file, text);
    return file;
  };
  const study = (analysis, data) => write("json", JSON.stringify({ version: 1, data, analysis }));
  return {
    study,
    write,
    /** `nextRow` gives an object of numbers by column. */
    table(rows, nextRow) {
      const first = nextRow();
      const line = (row) => Object.values(row).map((value) => value.toFixed(5));
      const rest = Array.from({ length: rows - 1 }, () => line(nextRow()).join());
      return write("csv", `${Object.keys(first)}\n${line(first)}\n${rest.join("\n")}\n`);
    },
    /** A bundled example, with other options or data. */
    example(name, changes = {}, otherData) {
      const absolute = (key, value) => (key === "file" ? path.join(EXAMPLES, value) : value);
      const { analysis, data } = JSON.parse(readFileSync(path.join(EXAMPLES, `${name}.study.json`), "utf8"), absolute);
      return study({ ...analysis, ...changes }, otherData ?? data);
    },
  };
}

export function noiseRows(columns) {
  const normal = normals(1);
  return () => Object.fromEntries(Array.from({ length: columns }, (_, i) => [`x${i}`, normal()]));
}

export function autoregressionRows() {
  const normal = normals(2);
  let [y, before] = [0, 0];
  return () => {
    [y, before] = [0.7 * y - 0.3 * before + normal(), y];
    return { y };
  };
}

export function volatilityRows() {
  const normal = normals(3);
  let logVariance = 0;
  return () => ({ y: Math.exp((logVariance = 0.95 * logVariance + 0.25 * normal()) / 2) * normal() });
}

export function priceRows() {
  const normal = normals(4);
  let y = 1000;
  return () => ({ y: (y *= 1 + 0.01 * normal()) });
}

/** A small monetary economy as a VAR(1). */
export function economyRows() {
  const normal = normals(5);
  let [output, inflation, rate] = [0, 0, 0];
  return () => {
    [output, inflation] = [0.85 * output - 0.1 * rate + 0.6 * normal(), 0.6 * inflation + 0.1 * output + normal()];
    rate = 0.8 * rate + 0.2 * (1.5 * inflation + 0.25 * output) + 0.7 * normal();
    return { output, inflation, rate };
  };
}
