import path from "node:path";
import { expect, test, vi } from "vitest";
import { Pool } from "../../main/jobs/pool";
import { childProcessWorkers } from "../../main/jobs/worker-process";
import { parsimony, ROOT, scratch, writeStudy } from "../support/command-line";

const experiment = {
  method: "experiment",
  replications: 600,
  generate: { model: { family: "arma", ar: 1, ma: 0 }, parameters: { mu: 0, ar1: 0.5, sigma: 1 }, length: 60 },
  analysis: { method: "lag-order", series: "y", maxLag: 4 },
};

test.each([
  ["the worker that leads the run", 0],
  ["another worker", 1],
])("killing %s in mid-run changes no byte of the result", async (_, victim) => {
  vi.stubEnv("PARSIMONY_HOME", scratch());
  const file = writeStudy({ analysis: experiment });
  const start = childProcessWorkers(path.join(ROOT, "dist/worker.cjs"));
  let started = 0;
  let killed = false;
  const pool = new Pool(
    (events) => {
      const worker = start(events);
      let tasks = 0;
      const doomed = started++ === victim;
      const send = (message) => {
        worker.send(message);
        if (!doomed || message.type !== "task" || ++tasks !== 2) return;
        worker.kill();
        killed = true;
      };
      return { ...worker, send };
    },
    2,
    true,
  );
  const { result } = await pool.run("run-file", { file }).finally(() => pool.close());
  expect(killed).toBe(true);
  expect(`${JSON.stringify(result)}\n`).toBe(parsimony(["run", file, "--json", "--workers", "1"]).stdout);
});
