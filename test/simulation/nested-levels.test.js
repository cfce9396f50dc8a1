import { describe, expect, it } from "vitest";
import { drawGamma } from "../../shared/numerics/count-draws";
import { Random } from "../../shared/numerics/random";
import { compare, linear, normalColumns, panelOf } from "../support/compare";

// PARSIMONY_SAMPLES=200 runs every design, and prints the rates in docs/methods/compare.md and docs/families.md. Without it, the quick designs
// run on a few samples: enough to tell 5% from the rates of a test that has gone wrong.
const { PARSIMONY_SAMPLES } = process.env;
const SAMPLES = Number(PARSIMONY_SAMPLES ?? 40);
const MOST = PARSIMONY_SAMPLES ? 0.1 : 0.2;

/** y as an ARMA(1,1) in `errors`, after a burn-in. */
function series(length, { ar = 0, ma = 0, arch = 0, garch = 0, degrees } = {}) {
  return (sample) => {
    const random = new Random(14, sample);
    const y = new Float64Array(length + 50);
    for (let t = 1, error = 0, variance = 1; t < y.length; t++) {
      variance = 1 - arch - garch + arch * error ** 2 + garch * variance;
      const next =
        Math.sqrt(variance) * (degrees ? random.student(degrees) * Math.sqrt(1 - 2 / degrees) : random.normal());
      y[t] = ar * y[t - 1] + next + ma * error;
      error = next;
    }
    return { y: y.subarray(50), t: y.subarray(50).map((_, t) => t) };
  };
}

/** Adds to each value the one `lag` rows before, as it then stands. */
function summed(values, lag) {
  for (let t = lag; t < values.length; t++) values[t] += values[t - lag];
  return values;
}
const seasonalWalk = (sample) => ({ y: summed(series(120)(sample).y, 4) });
function airlineSeries(sample) {
  const { y } = series(124, { ma: -0.4 })(sample);
  return {
    y: summed(
      summed(
        y.subarray(4).map((value, t) => value - 0.6 * y[t]),
        4,
      ),
      1,
    ),
  };
}

const NOISE = "abcdefghijklmnopqrst".split("");

/** y drawn from an index in x; the other columns are noise. */
const section = (length, draw) => (sample) => {
  const [data, random] = [normalColumns(["x", ...NOISE], length, 15, sample), new Random(16, sample)];
  return {
    ...data,
    y: data.x.map((x, t) => draw(0.5 * x, random, data.a[t])),
    once: data.x.map((_, t) => Number(t === 7)),
  };
};
const gaussian = (index, random) => index + random.normal();
const choice = (index, random) => Number(index + random.normal() > 0);
function count(index, random) {
  let [drawn, left] = [0, Math.exp(index)];
  while ((left += Math.log(random.uniform())) > 0) drawn++;
  return drawn;
}

const dispersed = (index, random) => count(index + Math.log(drawGamma(random, 2) / 2), random);
const inflated = (index, random) => (random.uniform() < 0.25 ? 0 : count(index + 0.7, random));
const censored = (index, random) => Math.max(0, gaussian(index, random));
const graded = (index, random) => Math.max(-1, Math.min(2, Math.round(gaussian(index, random))));

/** EGARCH with normal errors. */
const exponential = (length) => (sample) => {
  const { y } = normalColumns(["y"], length, 19, sample);
  let log = 0;
  y.forEach((z, t) => {
    y[t] = z * Math.exp(log / 2);
    log = 0.9 * log + 0.25 * (Math.abs(z) - Math.sqrt(2 / Math.PI)) - 0.1 * z;
  });
  return { y };
};

/** Twenty periods of each unit. y and the noise column z both have an effect of their unit. */
const panel =
  (units, slope = 0) =>
  (sample) => {
    const { y, z } = normalColumns(["y", "z"], 20 * units, 17, sample);
    const effects = normalColumns(["y", "z"], units, 18, sample);
    z.forEach((_, t) => (z[t] += effects.z[Math.floor(t / 20)]));
    y.forEach((_, t) => (y[t] += effects.y[Math.floor(t / 20)] + slope * z[t]));
    return panelOf({ y, z }, 20);
  };

const arma = (ar, ma) => ({ family: "arma", ar, ma });
const walkOfSeasons = (options) => ({ family: "arma", seasonalDifference: 1, period: 4, ...options });
const airline = (options) => walkOfSeasons({ difference: 1, ma: 1, seasonalMa: 1, ...options });
const garch = (options) => ({ family: "garch", ...options });
const on = (family, ...regressors) => ({ family, regressors });
const egarch = (options) => ({ family: "egarch", ...options });
const zeros = (family, ...zeroRegressors) => ({ ...on(family, "x"), zeroRegressors });
const [poisson, negativeBinomial] = [on("poisson", "x"), on("negative-binomial", "x")];
const [ZIP, ZINB] = ["zero-inflated-poisson", "zero-inflated-negative-binomial"];
const qlike = { kind: "qlike", holdout: 300, scheme: "fixed" };
const transition = {
  family: "nonlinear",
  formula: "u + v*x + w/(1 + exp(-4*(a - z)))",
  parameters: [{ name: "u" }, { name: "v" }, { name: "w" }, { name: "z", start: 0, lower: -1.5, upper: 1.5 }],
};
const walk = { family: "random-walk" };
const rolling = { kind: "squared-error", holdout: 100, scheme: "rolling" };
const recursive = { ...rolling, scheme: "recursive" };
const volatile = { arch: 0.1, garch: 0.85 };

async function rate(label, generate, models, criterion, samples, happens) {
  let times = 0;
  for (let sample = 0; sample < samples; sample++) {
    const { result } = await compare(generate(sample), "y", models, { criterion, seed: sample, brief: true });
    times += happens(result.pairs[0]?.verdict);
  }
  if (PARSIMONY_SAMPLES) console.log(label, times / samples, samples);
  return times / samples;
}

const chosen = (designs) => designs.filter(([, quick]) => quick || PARSIMONY_SAMPLES);
const [QUICK, SLOW] = [true, false];

describe("when the smaller model is true, the 5% test seldom finds a difference", { timeout: 3_600_000 }, () => {
  it.each(
    chosen([
      ["white noise against ARMA(1,1)", QUICK, series(150), arma(0, 0), arma(1, 1)],
      ["white noise against ARMA(2,2)", SLOW, series(150), arma(0, 0), arma(2, 2)],
      ["AR(1) against ARMA(1,1), in white noise", SLOW, series(150), arma(1, 0), arma(1, 1)],
      ["AR(1) against ARMA(1,1)", QUICK, series(150, { ar: 0.6 }), arma(1, 0), arma(1, 1)],
      ["one lag against ARMA(2,1)", SLOW, series(150, { ar: 0.6 }), linear("lag(y)"), arma(2, 1)],
      ["the mean against ARMA(1,1), under GARCH", SLOW, series(150, volatile), linear(), arma(1, 1)],
      ["the airline model against a further AR and MA term", SLOW, airlineSeries, airline(), airline({ ar: 1, ma: 2 })],
      ["the airline model against a seasonal AR term", SLOW, airlineSeries, airline(), airline({ seasonalAr: 1 })],
      [
        "a seasonal walk against seasonal ARMA(1,1)",
        SLOW,
        seasonalWalk,
        walkOfSeasons(),
        walkOfSeasons({ seasonalAr: 1, seasonalMa: 1 }),
      ],
      ["AR(1) against AR at lags 1 and 12", SLOW, series(150, { ar: 0.6 }), arma(1, 0), arma([1, 12], 0)],
      ["white noise against AR(12)", SLOW, series(150), arma(0, 0), arma(12, 0)],
      ["AR(2) against ARMA(1,1), in white noise", SLOW, series(150), arma(2, 0), arma(1, 1)],
      ["a constant variance against GARCH, with t errors", SLOW, series(300, { degrees: 5 }), linear(), garch()],
      ["a constant variance against GJR", SLOW, series(300), linear(), garch({ family: "gjr" })],
      ["ARCH(1) against GARCH, in white noise", SLOW, series(300), garch({ garch: 0 }), garch()],
      ["GARCH against GJR", SLOW, series(1000, volatile), garch(), garch({ family: "gjr" })],
      ["GARCH against t errors", SLOW, series(500, volatile), garch(), garch({ errors: "t" })],
      ["AR(1) against GARCH, in white noise", SLOW, series(300), arma(1, 0), garch()],
      ["a random walk against one lag", QUICK, series(150, { ar: 1 }), walk, linear("lag(y)")],
      ["a walk against ARIMA(0,1,1)", SLOW, series(150, { ar: 1 }), walk, { ...arma(0, 1), difference: 1 }],
      [
        "a walk against an MA of its changes",
        SLOW,
        series(150, { ar: 1 }),
        walk,
        { ...arma(0, 1), transform: "difference" },
      ],
      ["a random walk against AR(1)", SLOW, series(150, { ar: 1 }), walk, arma(1, 0)],
      [
        "one lag against a trend, in a random walk",
        SLOW,
        series(150, { ar: 1 }),
        linear("lag(y)"),
        linear("lag(y)", "t"),
      ],
      ["one regressor against twenty more", QUICK, section(100, gaussian), linear("x"), linear("x", ...NOISE)],
      ["a dummy for one row", QUICK, section(100, gaussian), linear("x"), linear("x", "once")],
      ["a line against a smooth transition", SLOW, section(200, gaussian), linear("x"), transition],
      ["probit against more regressors", SLOW, section(200, choice), on("probit", "x"), on("probit", "x", "a", "b")],
      ["probit against logit", SLOW, section(200, choice), on("probit", "x"), on("logit", "x", "a")],
      [
        "Poisson against negative binomial",
        SLOW,
        section(200, count),
        on("poisson", "x"),
        on("negative-binomial", "x"),
      ],
      ["Poisson against its inflation by a constant", QUICK, section(200, count), poisson, zeros(ZIP)],
      ["Poisson against its inflation by a regressor", SLOW, section(200, count), poisson, zeros(ZIP, "a")],
      ["Poisson against an inflated negative binomial", SLOW, section(200, count), poisson, zeros(ZINB)],
      [
        "negative binomial against its inflation by a constant",
        SLOW,
        section(200, dispersed),
        negativeBinomial,
        zeros(ZINB),
      ],
      [
        "negative binomial against its inflation by a regressor",
        SLOW,
        section(200, dispersed),
        negativeBinomial,
        zeros(ZINB, "a"),
      ],
      ["inflated Poisson against inflated negative binomial", SLOW, section(200, inflated), zeros(ZIP), zeros(ZINB)],
      ["an inflation against a regressor in it", SLOW, section(200, inflated), zeros(ZIP), zeros(ZIP, "a")],
      [
        "an inflation against a regressor in it, with no excess zeros",
        SLOW,
        section(200, count),
        zeros(ZIP),
        zeros(ZIP, "a", "b"),
      ],
      [
        "hurdle Poisson against hurdle negative binomial",
        SLOW,
        section(200, count),
        zeros("hurdle-poisson", "x"),
        zeros("hurdle-negative-binomial", "x"),
      ],
      ["Poisson against a hurdle", SLOW, section(200, count), poisson, zeros("hurdle-poisson", "x")],
      ["tobit against more regressors", SLOW, section(200, censored), on("tobit", "x"), on("tobit", "x", "a", "b")],
      [
        "ordered probit against more regressors",
        SLOW,
        section(200, graded),
        on("ordered-probit", "x"),
        on("ordered-probit", "x", "a", "b"),
      ],
      ["a constant variance against EGARCH", SLOW, series(300), linear(), egarch()],
      ["EGARCH against a second lag", SLOW, exponential(500), egarch(), egarch({ arch: 2 })],
      ["EGARCH against t errors", SLOW, exponential(500), egarch(), egarch({ errors: "t" })],
      ["GARCH against skewed t errors", SLOW, series(500, volatile), garch(), garch({ errors: "skewed-t" })],
      [
        "t errors against skewed t errors",
        SLOW,
        series(500, { ...volatile, degrees: 6 }),
        garch({ errors: "t" }),
        garch({ errors: "skewed-t" }),
      ],
      [
        "a change against a level with its lag",
        SLOW,
        series(150, { ar: 1 }),
        { ...linear(), transform: "difference" },
        linear("lag(y)"),
      ],
      ["a panel of 10 units", QUICK, panel(10), linear(), linear("z")],
      ["a panel of 40 units", SLOW, panel(40), linear(), linear("z")],
    ]),
  )("%s", async (label, _, generate, small, large) => {
    const different = (verdict) => verdict !== undefined && verdict !== "indistinguishable" && verdict !== "tie";
    expect(await rate(label, generate, [small, large], {}, SAMPLES, different)).toBeLessThanOrEqual(MOST);
  });

  // Out of sample the smaller model really does forecast better, so only a win for the larger is an error.
  it.each(
    chosen([
      [
        "the mean against four lags, rolling",
        QUICK,
        series(200),
        linear(),
        linear("lag(y)", "lag(y, 2)", "lag(y, 3)", "lag(y, 4)"),
        rolling,
      ],
      [
        "a walk against the airline model",
        SLOW,
        series(200, { ar: 1 }),
        walk,
        airline(),
        { ...rolling, scheme: "fixed" },
      ],
      ["a constant variance against GARCH, by QLIKE", SLOW, series(600), linear(), garch(), qlike],
      ["GARCH against GJR, by QLIKE", SLOW, series(800, volatile), garch(), garch({ family: "gjr" }), qlike],
      [
        "a constant variance against ARCH, by QLIKE, recursive",
        SLOW,
        series(300),
        linear(),
        garch({ garch: 0 }),
        { ...recursive, kind: "qlike" },
      ],
      ["the mean against one lag, recursive", QUICK, series(200), linear(), linear("lag(y)"), recursive],
      ["a random walk against one lag, recursive", SLOW, series(200, { ar: 1 }), walk, linear("lag(y)"), recursive],
      [
        "white noise against ARMA(1,1), fixed",
        SLOW,
        series(200),
        arma(0, 0),
        arma(1, 1),
        { ...rolling, scheme: "fixed" },
      ],
    ]),
  )("%s", async (label, _, generate, small, large, criterion) => {
    const wins = (verdict) => verdict === "second";
    expect(await rate(label, generate, [small, large], criterion, SAMPLES, wins)).toBeLessThanOrEqual(MOST);
  });
});

describe("real differences are found", { timeout: 3_600_000 }, () => {
  it.each(
    chosen([
      ["ARMA(1,1) of 0.5 and -0.2 over white noise", SLOW, series(150, { ar: 0.5, ma: -0.2 }), arma(0, 0), arma(1, 1)],
      ["GARCH over a constant variance", SLOW, series(500, volatile), linear(), garch()],
      ["a quarter of excess zeros over Poisson", SLOW, section(200, inflated), poisson, zeros(ZIP, "a")],
      ["EGARCH over a constant variance", SLOW, exponential(500), linear(), egarch()],
      ["a lag of 0.85 over a random walk", QUICK, series(150, { ar: 0.85 }), walk, linear("lag(y)")],
      ["a slope of 0.4 in a panel of 40 units", QUICK, panel(40, 0.4), linear(), linear("z")],
      ["a lag of 0.6 over the mean, rolling", QUICK, series(200, { ar: 0.6 }), linear(), linear("lag(y)"), rolling],
    ]),
  )("%s", async (label, _, generate, small, large, criterion = {}) => {
    const found = await rate(
      label,
      generate,
      [small, large],
      criterion,
      SAMPLES / 4,
      (verdict) => verdict === "second",
    );
    expect(found).toBeGreaterThanOrEqual(0.6);
  });
});

it("without the leverage guard, a dummy for one row is found in noise", async () => {
  const foundIn = async (label, large) => {
    let found = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const options = { leverageGuard: false, brief: true };
      const { result } = await compare(section(100, gaussian)(sample), "y", [linear("x"), large], options);
      found += result.pairs[0].verdict === "second";
    }
    if (PARSIMONY_SAMPLES) console.log("unguarded:", label, found / SAMPLES);
    return found / SAMPLES;
  };
  if (PARSIMONY_SAMPLES) await foundIn("twenty more regressors", linear("x", ...NOISE));
  expect(await foundIn("a dummy for one row", linear("x", "once"))).toBeGreaterThan(MOST);
});

it("without its guard, the confidence set rules out the true model for one with useless regressors", async () => {
  const models = [linear("x"), linear("x", "a"), linear("x", ...NOISE)];
  const rates = [];
  for (const setGuard of [true, false]) {
    let excluded = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      const options = { setGuard, bootstrap: 200, seed: sample, brief: true };
      excluded += !(await compare(section(100, gaussian)(sample), "y", models, options)).result.confidenceSet[0]
        .included;
    }
    rates.push(excluded / SAMPLES);
  }
  if (PARSIMONY_SAMPLES) console.log("true model excluded, with and without the guard:", rates);
  expect(rates[0]).toBeLessThanOrEqual(MOST);
  expect(rates[1]).toBeGreaterThan(MOST);
});
