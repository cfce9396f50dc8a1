// Systems of any size for impulse matching: every series is an AR(1), and the first shock moves them all.
import { modelSimulator } from "../../shared/model-file/index";
import { Random } from "../../shared/numerics/random";
import { range } from "../../shared/numerics/vector";
import { analyse, tableOf } from "./analysis.js";
import { load } from "./model-files.js";

export const TRUTH = { rho: 0.8, size: 1 };

/** In the truth `last` is 0.6 and `late` is 0. Other values make the last series' response to the first shock false. */
function systemFile(count) {
  const others = range(1, count);
  const effect = (i) => (i === count - 1 ? "(last*e0 + late*e0(-5))" : "0.6*e0");
  return `var x0 ${others.map((i) => `x${i}`).join(" ")}; varexo e0 ${others.map((i) => `e${i}`).join(" ")};
    parameters rho size last late; rho = ${TRUTH.rho}; size = ${TRUTH.size}; last = 0.6; late = 0;
    model; x0 = rho*x0(-1) + size*e0; ${others.map((i) => `x${i} = rho*x${i}(-1) + size*${effect(i)} + e${i};`).join(" ")} end;
    shocks; ${range(0, count)
      .map((i) => `var e${i} = 1;`)
      .join(" ")} end;`;
}

/** Runs the matching, with `changes` to its defaults, on the sample of this seed. */
export function matchSystem({ count, rows, lags, horizon, seed }, { responses, fixed = {}, ...changes } = {}) {
  const text = systemFile(count);
  const names = range(0, count).map((i) => `x${i}`);
  const columns = names.map(() => new Float64Array(rows + lags));
  const shocks = new Random(seed).fillNormal(new Float64Array((rows + lags + 100) * count));
  modelSimulator(load(text), { parameters: [], observed: names }).simulate([], shocks, 100, columns);
  const analysis = {
    method: "impulse-matching",
    series: Object.fromEntries(names.map((name) => [name, name])),
    responses: { lags, horizon, shocks: names.map((_, i) => `e${i}`), ...responses },
    model: { file: "system.mod", fixed },
    estimate: [
      { name: "rho", lower: 0, upper: 0.99 },
      { name: "size", lower: 0, upper: 3 },
    ],
    // Two series have few responses, so those to the second shock are candidates too.
    match: count === 2 ? undefined : names.map((name) => [name, "e0"]),
    starts: 1,
    ...changes,
  };
  const table = tableOf(Object.fromEntries(names.map((name, i) => [name, columns[i]])));
  return analyse(analysis, { table, files: { "system.mod": text }, seed });
}
