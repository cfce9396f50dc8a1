import { chosen, named, PUBLISHED, rowsOf, shareColumns } from "./figures.js";

const autoregressions = (orders) => orders.map((order) => `AR(${order})`);
const AUXILIARIES = {
  "MA(1)": ["MA(1)"],
  "ARMA(1,1)": ["ARMA(1,1)"],
  "AR(1) to AR(4)": autoregressions([1, 2, 3, 4]),
  "AR(5) to AR(9)": autoregressions([5, 6, 7, 8, 9]),
};

/** Rejection rates, set against the nominal 5% where the hypothesis is true. */
function rejectionTable(cells, tests, isNull, explain) {
  return {
    title: "Rejection rates at 5%:",
    columns: shareColumns(Object.keys(tests)),
    rows: cells.map((cell) => ({
      label: cell.label,
      published: Object.keys(tests).map(() => (isNull(cell.parameters) ? 5 : null)),
      ours: Object.values(tests).map((name) => named(cell.tests, name).rejection),
    })),
    theirs: Infinity,
    explain,
  };
}

const NO_TABLE =
  "The paper prints no simulation, so the nominal level stands in for a published figure where the hypothesis is true.";

const NOT_EQUATION_8 =
  "The paper's figures do not follow from its equation (8), and why is unexplained. Its criteria rise with T, which (8) does not. " +
  "At T = 100 and 0.8 it never picks the MA(1), whose variance is the smallest (0.36, against 0.52 for AR(9), by Bartlett's formula). " +
  "Its shares there are multiples of 1/340, so it seems to have dropped a third of its samples; we rank the remaining candidates instead.";

const LARGE_SAMPLE =
  "The chi-square p-value is a large-sample one, which is the paper's point. Referring the t-ratio of 25 returns to the normal law rejects 6.7%.";

export const OTHERS = {
  "indirect-ma1": ({ cells }) => ({
    remarks: "The paper has 500 replications.",
    tables: Object.entries({ aic: "AIC_IM", ic: "IC_IM" }).map(([rule, label]) => ({
      title: `The auxiliary that ${label} chooses:`,
      columns: shareColumns(Object.keys(AUXILIARIES)),
      rows: rowsOf(cells, PUBLISHED.barigozzi[rule], (cell) =>
        Object.values(AUXILIARIES).map((names) => chosen(cell, rule, ...names)),
      ),
      theirs: 500,
      explain: () => NOT_EQUATION_8,
    })),
  }),

  "compare-lags": ({ cells }) => ({
    remarks: `There are 1000 observations, of which the last 500 are predicted recursively out of sample. ${NO_TABLE}`,
    tables: [rejectionTable(cells, { "Rivers-Vuong test": "Lag 1 against Lag 2" }, ({ ar2 }) => ar2 === 0.3)],
  }),

  "exact-drift": ({ cells }) => ({
    remarks: `The Wald statistic is used; sigma is 0.1, and the maximized test searches it from 0.02 to 0.3. For comparison, Student's t on the returns has the power 29.4% and 79.8% (R's \`power.t.test\`); 19 simulated samples cost some of that. ${NO_TABLE}`,
    tables: [
      rejectionTable(
        cells,
        { Asymptotic: "asymptotic", Local: "local", Maximized: "maximized" },
        ({ mu }) => mu === 0,
        (_, test) => test === "Asymptotic" && LARGE_SAMPLE,
      ),
    ],
  }),
};
