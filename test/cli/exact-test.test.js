import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { CLI, exampleFile, parsimony, scratch, writeStudy } from "../support/command-line";

const volatility = {
  data: { file: exampleFile("data/eu-stocks.csv"), sample: { from: 1, to: 400 } },
  common: { series: "100*demean(dlog(SMI))", model: { family: "stochastic-volatility" }, paths: 3 },
};

const resultOf = (file, workers, options) => parsimony(["run", file, "--json", "--workers", String(workers)], options);

test("candidates give the same bytes on one worker and on two", () => {
  const auxiliaries = [
    { family: "garch", arch: [1, 2] },
    { family: "arma", ar: [1, 2, 3, 4, 5, 6], on: "log-square" },
  ];
  const file = writeStudy({
    data: volatility.data,
    analysis: { method: "indirect", ...volatility.common, auxiliaries },
  });
  const { stdout } = resultOf(file, 1);
  expect(JSON.parse(stdout).candidates).toHaveLength(8);
  expect(resultOf(file, 2).stdout).toBe(stdout);
});

test("a maximized test gives the same bytes on one worker, and on two after a kill and a resume", async () => {
  const auxiliary = { family: "arma", ar: 3, on: "log-square" };
  const analysis = {
    method: "exact-test",
    ...volatility.common,
    auxiliary,
    hypothesis: { rho: 0.9 },
    statistic: "score",
    nuisance: { mu: [-1, 0], sigma: [0.3, 1.5] },
    replications: 59,
  };
  const file = writeStudy({ data: volatility.data, analysis });
  const home = scratch();
  const folder = path.join(home, "checkpoints");
  const saved = () =>
    existsSync(folder) ? readdirSync(folder).filter((name) => statSync(path.join(folder, name)).size > 0) : [];

  const env = { ...process.env, PARSIMONY_HOME: home };
  const child = spawn(process.execPath, [CLI, "run", file, "--json", "--workers", "2"], {
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  await vi.waitFor(() => expect(saved()).toHaveLength(1), { timeout: 60_000, interval: 10 });
  child.kill("SIGKILL");
  child.stderr.resume();
  expect((await once(child, "close"))[1]).toBe("SIGKILL");

  const resumed = resultOf(file, 2, { home });
  expect(resumed.stderr).toMatch(/resum/i);
  expect(JSON.parse(resumed.stdout).search.length).toBeGreaterThan(20);
  expect(resumed.stdout).toBe(resultOf(file, 1).stdout);
  expect(saved()).toEqual([]);
});
