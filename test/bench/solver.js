// Prints {variables, milliseconds}: the median warm time of one solution of a model file, from its parameters through
// the steady state and the derivatives to the decision rule. With --dynare it adds `dynareMilliseconds`, for Dynare's
// `resol` on the same file, which needs Octave and Debian's dynare package.
//   node test/bench/solver.js [MODEL.mod] [--dynare]
import { execFileSync } from "node:child_process";
import { existsSync, copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";

const SOLUTIONS = 500;
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const { values, positionals } = parseArgs({ options: { dynare: { type: "boolean" } }, allowPositionals: true });
const [file = here("four-regions.mod")] = positionals;
const folder = mkdtempSync(path.join(tmpdir(), "parsimony-"));

async function timeParsimony() {
  const outfile = path.join(folder, "solver.mjs");
  buildSync({ entryPoints: [here("../../shared/model-file/index.ts")], bundle: true, format: "esm", outfile });
  const { loadModel, ModelSolver, solveModel } = await import(pathToFileURL(outfile));
  const model = loadModel(file, (name) => (existsSync(name) ? readFileSync(name, "latin1") : undefined));
  solveModel(model);
  const solver = new ModelSolver(model);
  const times = Array.from({ length: 2 * SOLUTIONS }, () => {
    const start = performance.now();
    solver.solve();
    return performance.now() - start;
  });
  return {
    variables: model.variables.length,
    milliseconds: times.slice(SOLUTIONS).sort((a, b) => a - b)[SOLUTIONS / 2],
  };
}

function timeDynare() {
  copyFileSync(file, path.join(folder, "timed.mod"));
  const script = `addpath /usr/lib/dynare/matlab; dynare timed nograph nolog nostrict; options_.qz_criterium = 1 + 1e-6;
    for i = 1:${SOLUTIONS}, tic; resol(0, M_, options_, oo_); seconds(i) = toc; end; printf('\\nmedian %f\\n', 1000 * median(seconds));`;
  const output = execFileSync("octave-cli", ["-q", "--eval", script], { cwd: folder, encoding: "utf8", stdio: "pipe" });
  return { dynareMilliseconds: Number(/^median (\S+)/m.exec(output)[1]) };
}

try {
  console.log(JSON.stringify({ ...(await timeParsimony()), ...(values.dynare && timeDynare()) }));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
