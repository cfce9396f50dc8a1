import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { exampleColumns, expectClose } from "../support/compare";
import { field, regressors, search } from "../support/search";

const [PEERS, VAR] = ["peers", "var"].map((name) =>
  JSON.parse(readFileSync(new URL(`../fixtures/search/${name}.json`, import.meta.url), "utf8")),
);
const NO_ORDERS = { kind: "arima", ar: 0, ma: 0, seasonalAr: 0, seasonalMa: 0 };

it.each([
  ["air", "air-passengers.csv", "passengers", 12],
  ["gas", "uk-gas.csv", "log(gas)", 4],
  ["unemp", "us-macro.csv", "unemp", 4],
  ["cpi", "us-macro.csv", "cpi", 4],
  ["short", "air-passengers.csv", "passengers", 12, { to: 29 }],
])("the differences of %s, and the tests behind them, are R's", async (name, file, response, period, sample) => {
  const { differencing } = (await search(file, response, { ...NO_ORDERS, period }, { sample })).result;
  const peer = PEERS.differences[name];
  expect([differencing.seasonalDifference, differencing.difference]).toEqual([peer.seasonal, peer.ordinary]);
  const [{ statistic: kpss }, { statistic: adf }] = [differencing.kpss[0], differencing.dickeyFuller[0]];
  expectClose([differencing.seasonalStrength, kpss, adf], [peer.strength, peer.kpss, peer.adf], 1e-6, 1);
});

it("the default search finds the airline model, with R's criteria, standard errors and residual check", async () => {
  const { best } = (await search("air-passengers.csv", "log(passengers)", { kind: "arima", period: 12 })).result;
  expect(best.name).toBe("ARIMA(0,1,1)(0,1,1)[12]");
  const { aic, sbc, errors, ljungBox } = PEERS.airline;
  expectClose([best.aic, best.sbc], [aic, sbc], 1e-7);
  expectClose(
    [...field(best.parameters, "standardError").slice(0, 2), best.residuals.ljungBox.statistic],
    [...errors, ljungBox],
    2e-3,
  );
});

function withUnknownEnd(file, response, rows) {
  const columns = exampleColumns(file);
  return { ...columns, [response]: columns[response].map((value, t) => (t < rows ? value : NaN)) };
}

it("a linear model has the estimates, variance test and forecasts of R's lm", async () => {
  const space = regressors(["Ineq"], { always: ["Ed", "Po1"] });
  const { best } = (await search(withUnknownEnd("crime.csv", "y", 44), "log(y)", space, { forecast: 3 })).result;
  const { estimates, errors, aic, means, spreads, koenker } = PEERS.linear;
  const slopes = best.parameters.slice(0, -1);
  expectClose(
    [...field(slopes, "estimate"), best.aic, best.residuals.changingVariance.statistic],
    [...estimates, aic, koenker],
    1e-6,
  );
  expectClose(field(slopes, "standardError"), errors, 1e-5);
  expectClose(
    [...field(best.forecasts, "mean"), ...field(best.forecasts, "standardError")],
    [...means, ...spreads],
    1e-7,
  );
  expectClose(field(best.levels, "median"), means.map(Math.exp), 1e-7);
});

it("a count model has the standard errors of R's glm, and the quantiles of its own distribution", async () => {
  const space = regressors(["mentor"], { family: "poisson" });
  const { best } = (await search(withUnknownEnd("articles.csv", "articles", 913), "articles", space, { forecast: 2 }))
    .result;
  const { errors, sbc, means, upper } = PEERS.poisson;
  expectClose(
    [...field(best.parameters, "standardError"), best.sbc, ...field(best.forecasts, "mean")],
    [...errors, sbc, ...means],
    1e-4,
  );
  expect(field(best.forecasts, "upper")).toEqual(upper);
});

it("branch and bound finds the subsets of R's leaps among 24 candidates", async () => {
  const plain = Object.keys(exampleColumns("crime.csv")).slice(0, 15);
  const made = ["M*Ed", "Po1^2", "log(Pop)", "log(NW)", "U1*U2", "GDP^2", "Ineq*Prob", "log(Prob)", "Time^2"];
  const run = async (criterion) =>
    (await search("crime.csv", "log(y)", regressors([...plain, ...made]), { criterion })).result;
  const [byAic, bySbc] = [await run("aic"), await run("sbc")];
  expectClose([byAic.best.aic, bySbc.best.sbc], [PEERS.wide.aic, PEERS.wide.sbc], 1e-6, 1);
  expect([bySbc.selected.aic, byAic.selected.sbc].map((model) => model.regressors.length)).toEqual(PEERS.wide.sizes);
  expect(byAic.coverage).toBe("near-best");
});

it("a VAR has the orders, estimates and forecasts of statsmodels", async () => {
  const space = { kind: "var", series: ["100*log(realgdp)", "unemp", "tbilrate"], maxLag: 8, deterministic: "trend" };
  const { selected, orders, best } = (await search("us-macro.csv", undefined, space, { criterion: "sbc", forecast: 6 }))
    .result;
  expect({ aic: selected.aic.lags, bic: selected.sbc.lags, hqic: selected.hq.lags, fpe: selected.fpe.lags }).toEqual(
    VAR.selected,
  );
  expectClose([...field(orders, "fpe"), best.logLikelihood], [...VAR.fpe, VAR.logLikelihood], 1e-6);
  const slopes = best.equations[1].parameters.slice(2);
  expectClose([...field(slopes, "estimate"), ...field(slopes, "standardError")], [...VAR.slopes, ...VAR.errors], 1e-6);
  for (const [key, wanted] of [
    ["mean", VAR.means],
    ["upper", VAR.upper],
  ]) {
    expectClose(
      best.bySeries.flatMap(({ forecasts }) => field(forecasts, key)),
      wanted.flat(),
      1e-6,
      1,
    );
  }
});
