import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { autoregressionRows, economyRows, inputsIn, noiseRows, priceRows, volatilityRows } from "./inputs.js";
import { largeMatching } from "./large-matching.js";
import { runOnce, timeCommand } from "./process.js";

/** Benchmarks of the command line, by name. Each calls `record(label, value, unit, {most | least})`. */
export function commandLineBenchmarks(folder, record) {
  const inputs = inputsIn(folder);
  const { study, table, example } = inputs;
  const timed = async (label, file, target) => {
    const measured = await timeCommand(["run", file], folder);
    record(label, measured.seconds, "s", target);
    return measured;
  };
  const tenfold = async (label, rows, nextRow, studyOn) => {
    for (const length of [rows, 10 * rows])
      await timed(`${label}, T = ${length}`, studyOn({ file: table(length, nextRow()) }));
  };
  // In alternating pairs, so that a slow spell of the machine falls on both sides.
  const speedUp = async (label, file, target) => {
    const seconds = async (workers) => (await runOnce(["run", file, "--workers", workers], folder)).seconds;
    const pairs = [];
    while (pairs.length < 3) pairs.push([await seconds("1"), await seconds("2")]);
    const [one, two] = pairs.sort(([a, b], [c, d]) => a / b - c / d)[1];
    record(`${label}, one worker`, one, "s");
    record(`${label}, two workers against one`, one / two, "×", target);
  };

  return {
    "small-study": () => timed("Lake Huron example", example("lake-huron"), { most: 0.4 }),
    async "lag-order"() {
      const analysis = { method: "lag-order", series: "y", deterministic: "trend", maxLag: 8 };
      const on = (rows) => study(analysis, { file: table(rows, autoregressionRows()) });
      const short = await timed("Lag order, m = 8, T = 10000", on(10_000));
      const long = await timed("Lag order, m = 8, T = 100000", on(100_000), { most: 10 });
      record("Lag order, T = 100000 against 10000", long.seconds / short.seconds, "×", { most: 12 });
      record("Lag order, T = 100000, memory", long.megabytes, "MB", { most: 500 });
    },
    async search() {
      const spaces = {
        "ARIMA search": { kind: "arima", period: 12 },
        "Search of 4,096 regressions": { kind: "regressors", candidates: ["lag(y, 1:12)"] },
        "VAR search": { kind: "var", series: ["y", "y^2"], maxLag: 12 },
      };
      for (const [label, space] of Object.entries(spaces)) {
        const on = (rows) =>
          study({ method: "search", response: "y", space }, { file: table(rows, autoregressionRows()) });
        const short = await timed(`${label}, T = 10000`, on(10_000));
        const long = await timed(`${label}, T = 100000`, on(100_000));
        record(`${label}, T = 100000 against 10000`, long.seconds / short.seconds, "×", { most: 12 });
        record(`${label}, T = 100000, memory`, long.megabytes, "MB", { most: 500 });
      }
    },
    compare: () =>
      tenfold("Four GARCH models, 500 rolling refits each", 2000, volatilityRows, (data) =>
        example("volatility-models", { response: "y" }, data),
      ),
    async "impulse-matching"() {
      const series = { output: "output", inflation: "inflation", rate: "rate" };
      await tenfold("Small New Keynesian model", 200, economyRows, (data) =>
        example("matching-small-keynesian", { series }, data),
      );
      await timed("Medium-scale example", example("matching-medium-scale"), { most: 60 });
    },
    "large-matching": () =>
      timed("Ten series, three shocks, 18 parameters, 20 horizons, both criteria", largeMatching(inputs), { most: 60 }),
    solver() {
      const printed = execFileSync(process.execPath, [fileURLToPath(new URL("solver.js", import.meta.url))]);
      const { variables, milliseconds } = JSON.parse(printed);
      record(`First-order solution, ${variables} variables`, milliseconds, "ms");
    },
    async indirect() {
      const on = (rows) => example("auxiliary-volatility", { series: "y" }, { file: table(rows, volatilityRows()) });
      await timed("Stochastic volatility, 20 auxiliaries, T = 1500", on(1500), { most: 20 });
      await timed("Stochastic volatility, 20 auxiliaries, T = 15000", on(15_000));
    },
    async "exact-test"() {
      const on = (rows) =>
        example("exact-drift", { series: "y", interval: false }, { file: table(rows + 1, priceRows()) });
      await timed("Maximized test of a drift, N = 99, T = 150", on(150), { most: 5 });
      await timed("Maximized test of a drift, N = 99, T = 1500", on(1500));
      const withReplications = (replications) => example("exact-volatility", { replications });
      await speedUp("Maximized test of stochastic volatility, N = 199", withReplications(199));
      await speedUp("Maximized test of stochastic volatility, N = 999", withReplications(999), { least: 1.7 });
    },
    async experiment() {
      const withReplications = (replications) => example("lag-order-experiment", { replications, grid: undefined });
      for (const count of [2000, 20_000]) {
        const { megabytes } = await timed(`Lag-order experiment, ${count} replications`, withReplications(count));
        record(`Lag-order experiment, ${count} replications, memory`, megabytes, "MB");
      }
      await speedUp("Lag-order experiment, 20000 replications", withReplications(20_000), { least: 1.7 });
    },
    async reading() {
      for (const rows of [100_000, 1_000_000]) {
        const { seconds, megabytes } = await timeCommand(["inspect", table(rows, noiseRows(10))], folder);
        record(`Reading a CSV of ${rows} × 10`, seconds, "s");
        record(`Reading a CSV of ${rows} × 10, memory`, megabytes, "MB", { most: 1000 });
      }
    },
  };
}
