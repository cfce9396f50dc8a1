// Impulse matching at the size of its paper's application: ten series, three shocks, 18 parameters and 20 horizons,
// with 70 variables in each of two model files. As in that model, half the variables only follow the others.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { normals } from "./inputs.js";
import { CLI } from "./process.js";

const SERIES = ["a1", "g1", "rate", "y1", "c1", "i1", "pi1", "w1", "y2", "pi2"];
const SHOCKS = ["ea1", "eg1", "policy"];
const SHARES = [
  "habit1",
  "habit2",
  "slope1",
  "slope2",
  "openness",
  "alpha",
  "delta",
  "wages",
  "indexation",
  "smoothing",
  "technology",
  "spending",
];
const SIZES = ["cost1", "cost2", "utilisation", ...SHOCKS.map((shock) => `stderr ${shock}`)];
const MEMORY = 100;

/** Rows of the model under its three shocks. Seven series also have errors of measurement, so that the VAR has ten. */
function modelRows(file) {
  const printed = execFileSync(process.execPath, [CLI, "solve", file, "--horizon", String(MEMORY), "--json"], {
    maxBuffer: 1 << 26,
  });
  const { responses } = JSON.parse(printed);
  const paths = SERIES.map((name) =>
    SHOCKS.map((to) => responses.find(({ variable, shock }) => variable === name && shock === to).values),
  );
  const normal = normals(6);
  const history = Array.from({ length: MEMORY }, () => SHOCKS.map(normal));
  return () => {
    history.unshift(SHOCKS.map(normal));
    const valueOf = (own) =>
      own.flatMap((path, k) => path.map((value, h) => value * history[h][k])).reduce((a, b) => a + b);
    return Object.fromEntries(
      SERIES.map((name, i) => [name, valueOf(paths[i]) + (i < SHOCKS.length ? 0 : 0.1 * normal())]),
    );
  };
}

export function largeMatching({ study, table, write }) {
  const text = readFileSync(new URL("four-regions.mod", import.meta.url), "utf8").replace(
    /\((\w+)1 \+ \w+2 \+ \w+3 \+ \w+4\)\/4/g,
    "($11 + $12)/2",
  );
  const [file, second] = [write("mod", text), write("mod", text)];
  const analysis = {
    method: "impulse-matching",
    series: Object.fromEntries(SERIES.map((name) => [name, name])),
    responses: { lags: 4, horizon: 19, covariance: "bootstrap", shocks: SERIES.map((name, i) => SHOCKS[i] ?? name) },
    model: { file, forShock: { policy: { file: second } } },
    estimate: [
      ...SHARES.map((name) => ({ name, lower: 0.001, upper: 0.98 })),
      ...SIZES.map((name) => ({ name, lower: 0.01, upper: 10 })),
    ],
  };
  return study(analysis, { file: table(171, modelRows(file)) });
}
