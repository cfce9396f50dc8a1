import { describe, expect, it } from "vitest";
import { Random } from "../../../shared/numerics/random";
import { range } from "../../../shared/numerics/vector";
import { formatTable } from "../../../shared/report/format";
import { analyse, tableOf } from "../../support/analysis";
import { codesOf, exampleColumns, normalColumns, panelOf } from "../../support/compare";
import { regressors, search } from "../../support/search";

const namesUpTo = (count) => range(0, count).map((i) => `x${i}`);
const messageOf = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted)?.message;
const tableIn = ({ sections }, wanted) => sections.flatMap(({ blocks }) => blocks).find(({ id }) => id === wanted);
const crime = ["M", "So", "Ed", "Po1", "Po2", "LF", "M.F", "Pop", "NW", "U1", "U2", "GDP", "Ineq", "Prob", "Time"];

describe("the answer of a search of regressors", () => {
  it("owns up to overdispersed counts", async () => {
    const run = (family) =>
      search(
        "articles.csv",
        "articles",
        regressors(["mentor"], { family, always: ["female", "married", "kids", "prestige"] }),
      );
    const { result, report } = await run("poisson");
    // R: glm has the log-likelihood -1651.056, and glm.nb -1560.958.
    expect(messageOf(result, "overdispersed")).toMatch(/ratio 180\.2,.*"negative-binomial"/);
    expect(report.answer).toMatch(/Caution: the counts vary more/);
    expect(messageOf((await run("hurdle-poisson")).result, "overdispersed")).toMatch(/"hurdle-negative-binomial"/);
    expect(codesOf((await run("negative-binomial")).result)).not.toContain("overdispersed");
  });

  it("rarely presents noise without a caution", async () => {
    const names = namesUpTo(10);
    let [chosen, bare] = [0, 0];
    for (let seed = 0; seed < 30; seed++) {
      const { result, report } = await search(normalColumns([...names, "y"], 60, seed), "y", regressors(names));
      const some = result.best.model.regressors.length > 0;
      chosen += some;
      bare += some && !report.answer.includes("by luck");
    }
    expect(chosen).toBeGreaterThan(15);
    expect(bare).toBeLessThan(5);
  });

  it("tests the candidates together as R does", async () => {
    const { result } = await search("crime.csv", "log(y)", regressors(["M", "So", "LF", "U1", "U2", "Time"]));
    expect(messageOf(result, "may-be-luck")).toContain("F test, p = 0.106");
  });

  it("names a large model, and doubts no clear signal", async () => {
    const { report } = await search("crime.csv", "log(y)", regressors(crime), { criterion: "sbc" });
    expect(report.answer).not.toMatch(/of the candidates|luck/);
    const names = namesUpTo(9);
    const data = normalColumns([...names, "e"], 200, 1);
    const most = await search(data, `${names.slice(1).join(" + ")} + e`, regressors(names), { criterion: "sbc" });
    expect(most.report.answer).toMatch(/^The model with every candidate but x0 has/);
  });

  it("says that the lowest criterion is shared when two candidates are one series in other units", async () => {
    const { x, z, e } = normalColumns(["x", "z", "e"], 60, 1);
    const data = { x, z, y: x.map((value, t) => value + e[t]) };
    const answer = async (other) => (await search(data, "y", regressors(["x", other]))).report.answer;
    expect(await answer("100*x")).toMatch(/shares the lowest AICc.*the data do not single it out/);
    expect(await answer("z")).toContain("has the lowest AICc");
  });

  it("notices the response among its own regressors, unless it is lagged", async () => {
    const answer = async (candidate) => (await search("nile.csv", "log(flow)", regressors([candidate]))).report.answer;
    expect(await answer("flow")).toMatch(/Caution: the top-ranked model explains the response by itself/);
    expect(await answer("lag(flow, 1:2)")).not.toMatch(/itself/);
  });

  it("says that a panel's rows were taken as independent", async () => {
    const { report } = await search(panelOf(normalColumns(["x", "e"], 60, 1), 10), "x + e", regressors(["x"]));
    expect(report.answer).toMatch(/Caution: the rows are a panel/);
  });

  it("says whose estimates it shows when the held-out rows reject the top-ranked model", async () => {
    const { x, e } = normalColumns(["x", "e"], 200, 2);
    const y = x.map((value, t) => (t < 120 ? value : -value) + e[t]);
    const { report } = await search({ x, y }, "y", regressors(["x"]), { holdout: 80 });
    expect(report.answer).toMatch(
      /with x has the lowest AICc.*estimates in this report are of that model, although it is significantly worse/,
    );
  });

  it("advises logarithms only where they can be taken", async () => {
    const { x, e } = normalColumns(["x", "e"], 300, 3);
    const y = x.map((value, t) => 100 + 10 * value + Math.exp(value) * e[t]);
    const advice = async (response) =>
      messageOf((await search({ x, y }, response, regressors(["x"]))).result, "changing-variance");
    expect(await advice("y")).toMatch(/take logarithms/);
    for (const response of ["log(y)", "y - 100"]) expect(await advice(response)).toMatch(/in doubt\.$/);
  });
});

it("fat tails do not pass for a changing variance", async () => {
  const random = new Random(1);
  const space = { kind: "volatility", families: ["garch"], errors: ["t"], arch: 1, garch: 0 };
  const { result, report } = await search({ y: range(0, 400).map(() => random.student(4)) }, "y", space, {
    criterion: "sbc",
  });
  expect(messageOf(result, "constant-variance")).toMatch(/with t errors/);
  expect(report.answer).toMatch(/^There is no sign that the volatility changes/);
  const returns = await search({ y: exampleColumns("dem-gbp.csv").ret.slice(0, 600) }, "y", space);
  expect(codesOf(returns.result)).not.toContain("constant-variance");
});

describe("the answer of an ARIMA search", () => {
  const small = { kind: "arima", ar: 1, ma: 0 };

  it("gives the size of a set that it did not exhaust, and names white noise", async () => {
    const { report } = await search(normalColumns(["y"], 150, 1), "y", { kind: "arima" }, { criterion: "sbc" });
    expect(report.answer).toMatch(/\(white noise\) has the lowest SBC of the \d+ models ranked, in a set of 72\./);
  });

  it("marks every disagreement of the unit-root tests, and warns only of one that matters", async () => {
    const short = await search(normalColumns(["y"], 16, 1), "y", small);
    expect(tableIn(short.report, "differences").rows[0].at(-1)).toBe("disagree");
    expect(codesOf(short.result)).not.toContain("unit-root-tests-disagree");
    const { unemp } = exampleColumns("us-macro.csv");
    const { report } = await search({ y: unemp.slice(65, 115) }, "y", small);
    expect(tableIn(report, "differences").rows[0].at(-1)).toBe("disagree");
    expect(report.answer).toMatch(/the number of differences is in doubt/);
  });

  it("gives both ends of an interval the same decimals", async () => {
    const { report } = await search(normalColumns(["e"], 80, 1), "9800 + 300*e", small, { forecast: 1 });
    for (const { text } of formatTable(tableIn(report, "forecasts"))[0].slice(1)) expect(text).toMatch(/^\d+$/);
  });
});

it("the lag-order method takes the seasons and a range of lags", async () => {
  const data = normalColumns(["x", "y"], 60, 1);
  const dummies = Object.fromEntries([1, 2, 3].map((q) => [`q${q}`, data.x.map((_, t) => Number(t % 4 === q))]));
  const table = tableOf(
    { ...data, ...dummies },
    { frequency: "quarterly", periods: Int32Array.from(data.x, (_, t) => 8000 + t) },
  );
  const run = async (list) => {
    const { report } = await analyse(
      { method: "lag-order", series: "y", maxLag: 2, rules: ["aic"], regressors: list },
      { table },
    );
    return formatTable(
      report.sections
        .flatMap(({ blocks }) => blocks)
        .find(({ kind, title }) => kind === "table" && title === "Information criteria"),
    );
  };
  expect(await run(["seasons()", "lag(x, 1:2)"])).toEqual(await run(["q1", "q2", "q3", "lag(x, 1)", "lag(x, 2)"]));
});
