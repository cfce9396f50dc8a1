// VIRSC and the default intervals at long horizons and in large systems. PARSIMONY_SAMPLES sets the number of samples
// of every design, and prints the rates.
import { expect, test } from "vitest";
import { mean, range } from "../../shared/numerics/vector";
import { matchSystem, TRUTH } from "../support/large-matching.js";

const wanted = Number(process.env.PARSIMONY_SAMPLES);
const PATIENCE = wanted ? 3_600_000 : undefined;

/** The rates of the events that `observe` finds in a sample. Few samples may miss their target by two standard errors. */
async function expectRates(label, usual, target, observe) {
  const count = wanted || usual;
  const samples = [];
  for (const seed of range(1, count + 1)) samples.push(await observe(seed));
  const rates = Object.keys(samples[0]).map((name) => [name, mean(samples.map((sample) => Number(sample[name])))]);
  if (wanted)
    console.log(
      label,
      rates.map(([name, rate]) => `${name} ${rate.toFixed(/error|bias/.test(name) ? 4 : 2)}`).join(", "),
    );
  const slack = wanted ? 0 : 2 * Math.sqrt((target * (1 - target)) / count);
  for (const [name, rate] of rates)
    if (!/without|error|bias/.test(name)) expect(rate, name).toBeGreaterThanOrEqual(target - slack);
}

test.each(
  [
    [2, 200, 1, 4, 0],
    [2, 200, 1, 12, 0],
    [2, 200, 1, 24, 15],
    [8, 170, 4, 4, 4],
    [8, 170, 4, 12, 0],
    [8, 170, 4, 24, 0],
  ].filter((design) => wanted || design[4] > 0),
)(
  "VIRSC with %i series, T = %i, %i lags and horizon %i",
  (count, rows, lags, horizon, usual) =>
    expectRates(`VIRSC ${[count, rows, lags, horizon]}`, usual, 0.85, async (seed) => {
      const dropped = async (last, pooling) => {
        const changes = { criteria: "valid", weighting: "diagonal", fixed: { last }, pooling };
        const { estimates, selected } = (await matchSystem({ count, rows, lags, horizon, seed }, changes)).result;
        return estimates.all.pairs
          .map(String)
          .filter((pair) => !selected.valid.map(String).includes(pair))
          .join(" ");
      };
      const isRight = async (pooling) => (await dropped(0, pooling)) === `x${count - 1},e0`;
      return {
        "all true kept": (await dropped(0.6, true)) === "",
        "only the false dropped": await isRight(true),
        ...(wanted && count === 2 && { "without pooling": await isRight(false) }),
      };
    }),
  PATIENCE,
);

// With the persistence calibrated, the bias of the responses falls wholly on the size.
test.each(
  [
    ["one shock", 1, 20, ["size"], 15],
    ["one shock", 4, 20, ["size"], 0],
    ["one shock", 4, 20, ["rho", "size"], 0],
    ["every shock", 1, 12, ["size"], 0],
  ].filter((design) => wanted || design[4] > 0),
)(
  "intervals from the responses of eight series to %s, with %i lags and horizon %i, for %j",
  (shocks, lags, horizon, names, usual) =>
    expectRates(`Coverage ${[shocks, lags, horizon, names]}`, usual, 0.8, async (seed) => {
      const isOne = shocks === "one shock";
      const figures = async (label, changes) => {
        const estimate = names.map((name) => ({ name, lower: 0, upper: name === "rho" ? 0.99 : 3 }));
        const options = { estimate, criteria: "none", responses: { draws: 100 }, ...(!isOne && { match: undefined }) };
        const { result } = await matchSystem({ count: 8, rows: 170, lags, horizon, seed }, { ...options, ...changes });
        return result.estimates.all.parameters.flatMap(({ name, estimate: value, standardError }) => [
          [`${label}: ${name} covered`, Math.abs(value - TRUTH[name]) < 1.96 * standardError],
          [`${label}: ${name} bias`, value - TRUTH[name]],
          [`${label}: ${name} squared error`, (value - TRUTH[name]) ** 2],
        ]);
      };
      return Object.fromEntries([
        ...(await figures("default")),
        ...(wanted ? await figures("without the adjustment", { smallSample: false }) : []),
        ...(wanted && isOne ? await figures("without diagonal weights", { weighting: "optimal" }) : []),
      ]);
    }),
  PATIENCE,
);
