import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fileAt } from "../../main/files/disk";
import { readData } from "../../main/files/read-data";
import { analyse } from "../support/analysis.js";
import { exampleFile } from "../support/command-line.js";

const ARIMA = JSON.parse(readFileSync(new URL("../fixtures/lag-order/arima.json", import.meta.url), "utf8"));

async function run(file, options, sample) {
  const { table } = await readData(fileAt(exampleFile(`data/${file}.csv`)), {});
  return (await analyse({ method: "lag-order", ...options }, { table, sample })).result;
}

const expectClose = (values, expected, digits) =>
  expect(values).toEqual(expected.map((value) => expect.closeTo(value, digits)));

const LAKE = { series: "level", deterministic: "trend" };
const SUNSPOTS = { series: "sqrt(sunspots)", maxLag: 10 };
const CONSUMPTION = { series: "100*dlog(realcons)", regressors: ["100*dlog(realdpi)"], maxLag: 6 };
const NILE_BREAK = {
  series: "flow",
  regressors: ["year > 1898"],
  maxLag: 7,
  level: [0.175, 0.15, 0.125, 0.1, 0.075, 0.05, 0.025],
};
const NILE_CHANGES = { series: "diff(flow)", deterministic: "none", ma: { coefficients: [-0.7] } };

// The taus are equation (15) with dense matrices in NumPy.
test.each([
  ["lake-huron", LAKE, 2, [1, 0.006597229607, 0.7715688678, 0.5809737908]],
  ["lake-huron", { ...LAKE, maxLag: 3 }, 1, [0.9998594453, 0.9473747789, 0.1813524994], { from: "1875", to: "1894" }],
  ["lake-huron", { ...LAKE, ma: { coefficients: [0.3] } }, 2, [1, 0.01627624642, 0.7431643222, 0.5913297987]],
  ["sunspots", SUNSPOTS, 9, [1, 0, 0.006847203, 0.6358547, 0.2733788, 0.9999332, 0.9999635, 0.9992001, 1, 0.5810842]],
  ["us-macro", CONSUMPTION, 2, [0.7988322, 0.9999907, 0.9644657, 0.3212452, 0.1824027, 0.533359]],
  ["us-macro", { series: "log(realgdp)", deterministic: "trend" }, 1, [1, 0.05048878942, 0.03623008705, 0.5814851955]],
  ["nile", NILE_BREAK, 1, [0.9659641, 0.4846768, 0.3179442, 0.1741389, 0.2977437, 0.4278296, 0.3658094]],
  ["nile", NILE_CHANGES, 0, [0.791319457, 0.7258665501, 0.7902955463, 0.3759168386]],
])("the taus of %s with %j", async (file, options, order, taus, sample = undefined) => {
  const { lags, selected } = await run(file, options, sample);
  expectClose(
    lags.map(({ tau }) => tau),
    taus,
    6,
  );
  expect(selected.cacf).toBe(order);
});

test("a tail probability keeps its digits far out", async () => {
  const { lags } = await run("sunspots", SUNSPOTS);
  expect(lags[1].tau / 3.36201803e-42).toBeCloseTo(1, 5);
  expect(lags[0].pValue).toBeGreaterThan(0);
  expect(lags[0].pValue).toBeLessThan(1e-50);
});

test.each([
  ["lake", "lake-huron", LAKE],
  ["sunspots", "sunspots", SUNSPOTS],
  ["consumption", "us-macro", CONSUMPTION],
  ["knownMa", "lake-huron", { ...LAKE, ma: { coefficients: [0.3] } }],
  ["estimatedMa", "lake-huron", { series: "level", maxLag: 2, ma: { order: 1 }, rules: ["sbc"] }],
])("the fits of %s are those of R's arima", async (name, file, options) => {
  const expected = ARIMA[name];
  const { fits, model } = await run(file, options);
  expectClose(
    fits.map(({ logLikelihood }) => logLikelihood),
    expected.logLikelihoods,
    5,
  );
  expectClose(
    fits.map(({ variance }) => variance),
    expected.variances,
    4,
  );
  const free = ["ar", "ma", "regression"].flatMap((role) =>
    model.parameters.filter((one) => one.role === role && one.standardError),
  );
  expectClose(
    free.map(({ estimate }) => estimate),
    expected.estimates,
    3,
  );
  free.forEach(({ standardError }, i) => expect(standardError / expected.standardErrors[i]).toBeCloseTo(1, 2));
  expect(model.residuals.ljungBox.statistic).toBeCloseTo(expected.ljungBox, 2);
  expectClose(model.residuals.partialAutocorrelations.slice(0, 3), expected.partials, 4);
});

test("the criteria are the paper's functions of R's variance, and part ways in a short sample", async () => {
  const variance = ARIMA.lake.variances[2];
  const { aic, aicc, sbc, hq, fpe } = (await run("lake-huron", LAKE)).fits[2];
  const penalties = [8 / 98, 102 / 92, (4 * Math.log(98)) / 98, (8 * Math.log(Math.log(98))) / 98, Math.log(102 / 94)];
  expectClose(
    [aic, aicc, sbc, hq, Math.log(fpe)],
    penalties.map((penalty) => Math.log(variance) + penalty),
    6,
  );
  const { selected } = await run("lake-huron", { ...LAKE, maxLag: 3 }, { from: "1875", to: "1894" });
  expect(selected).toEqual({ cacf: 1, aic: 3, aicc: 1, sbc: 1, hq: 3, fpe: 3 });
});

test("the forward strategy stops at the first lag that is not rejected, and a level of zero never rejects", async () => {
  expect((await run("sunspots", { ...SUNSPOTS, strategy: "forward" })).selected.cacf).toBe(3);
  expect((await run("us-macro", { ...CONSUMPTION, strategy: "forward" })).selected.cacf).toBe(0);
  expect((await run("lake-huron", { ...LAKE, level: [0.025, 0, 0, 0] })).selected.cacf).toBe(1);
  expect((await run("lake-huron", { ...LAKE, level: [0.5, 0.5, 0.5, 0] })).selected.cacf).toBe(3);
});
