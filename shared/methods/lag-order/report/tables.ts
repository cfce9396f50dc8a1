import { normalTwoSided } from "../../../numerics/distributions";
import type { SeriesNamer } from "../../../report/series-names";
import type { Cell, ReportTable, TableColumn } from "../../../report/tree";
import { capitalized } from "../../../wording";
import type { LagOrderProblem } from "../problem";
import type { ChosenModel, Coefficient, Iteration, LagOrderResult, LagTest } from "../result";
import type { ResidualCheck } from "../../../inference/residual-check";
import { CRITERIA, LIKELIHOOD_CRITERIA, RULE_LABELS } from "../schema";
import { ordersPhrase } from "../warnings";

const marked = (value: number | null, strong: boolean): Cell => (strong ? { value, style: "strong" } : value);

export function selectionTable({ rules, selected, selectedByLikelihood, iteration }: LagOrderResult): ReportTable {
  const cycle = iteration?.status === "cycle" ? `The test cycles between ${ordersPhrase(iteration.cycle)}.` : null;
  return {
    kind: "table",
    id: "selected-orders",
    title: "Order selected by each rule",
    columns: [
      { label: "Rule", format: "text" },
      { label: "AR order, in the paper's form", format: "integer" },
      { label: "AR order, from the likelihood", format: "integer" },
    ],
    rows: rules.map((rule) => [
      RULE_LABELS[rule],
      selected[rule],
      rule === "cacf" || rule === "fpe" ? "" : selectedByLikelihood[rule],
    ]),
    notes: [
      "In the paper's form, that of Butler and Paolella (2017), the criteria take the logarithm of the innovation variance.",
      ...(cycle ? [cycle] : []),
    ],
    guide: "R and gretl take the log-likelihood, which also counts what the first observations cost.",
  };
}

export function testTable(lags: readonly LagTest[]): ReportTable {
  return {
    kind: "table",
    id: "conditional-test",
    title: "Conditional test at each lag",
    columns: [
      { label: "Lag", format: "integer" },
      { label: "Autocorrelation", format: "number", digits: 4 },
      { label: "τ", format: "number", digits: 4 },
      { label: "p-value", format: "p-value", digits: 4 },
      { label: "Level c", format: "number", digits: 3 },
      { label: "Decision", format: "text" },
    ],
    rows: lags.map(({ lag, autocorrelation, tau, pValue, level, rejected }) => {
      const decision = tau === null ? "not computed" : rejected ? "rejected" : "not rejected";
      return [lag, autocorrelation, marked(tau, rejected), pValue, level, decision];
    }),
    notes: [
      "The hypothesis that a lag is not needed is rejected, in bold, when τ < c or τ > 1 − c. The p-value is " +
        "two-sided: 2 min(τ, 1 − τ). The autocorrelations are those of the least-squares residuals.",
    ],
  };
}

export function iterationTable({ steps }: Iteration): ReportTable {
  return {
    kind: "table",
    id: "ma-iteration",
    title: "Iteration for the MA part",
    columns: [
      { label: "Round", format: "integer" },
      { label: "AR order fitted", format: "integer" },
      ...steps[0].ma.map((_, i): TableColumn => ({ label: `MA lag ${i + 1}`, format: "number", digits: 4 })),
      { label: "Order selected", format: "integer" },
    ],
    rows: steps.map(({ order, ma, selected }, round) => [round + 1, order, ...ma, selected]),
    notes: ["Each round estimates the MA part at one AR order and tests with it. It ends when an order comes again."],
  };
}

export function criteriaTable({ fits, rules, selected }: LagOrderResult): ReportTable {
  const shown = CRITERIA.filter((criterion) => rules.includes(criterion));
  // Enough decimals to tell neighbouring orders apart in the units of the series.
  const magnitude = Math.floor(Math.log10(fits.at(-1)?.variance || 1));
  const ofVariance = magnitude < -5 ? undefined : Math.max(0, 3 - magnitude);
  return {
    kind: "table",
    id: "criteria",
    title: "Information criteria",
    columns: [
      { label: "Order", format: "integer" },
      { label: "Log-likelihood", format: "number", digits: 3 },
      { label: "σ²", format: "number", digits: ofVariance },
      ...shown.map((name): TableColumn => ({
        label: RULE_LABELS[name],
        format: "number",
        digits: name === "fpe" ? ofVariance : 4,
      })),
    ],
    rows: fits.map((fit) => [
      fit.order,
      fit.logLikelihood,
      fit.variance,
      ...shown.map((criterion) => marked(fit[criterion], selected[criterion] === fit.order)),
    ]),
    notes: [
      "The minimum of each criterion is in bold. Every order is fitted to all observations by exact maximum " +
        "likelihood; σ² is the variance of the innovations.",
    ],
  };
}

export function likelihoodCriteriaTable({ fits, rules, selectedByLikelihood }: LagOrderResult): ReportTable[] {
  const shown = LIKELIHOOD_CRITERIA.filter((criterion) => rules.includes(criterion));
  const table: ReportTable = {
    kind: "table",
    id: "likelihood-criteria",
    title: "Information criteria from the likelihood",
    columns: [
      { label: "Order", format: "integer" },
      ...shown.map((name): TableColumn => ({ label: RULE_LABELS[name], format: "number", digits: 2 })),
    ],
    rows: fits.map(({ order, byLikelihood }) => [
      order,
      ...shown.map((criterion) => marked(byLikelihood[criterion], selectedByLikelihood[criterion] === order)),
    ]),
    notes: ["−2 log L plus the penalty, with σ² counted as a parameter. The minimum of each is in bold."],
  };
  return shown.length > 0 ? [table] : [];
}

const regressorLabel = (name: string, nameOf: SeriesNamer): string =>
  name === "constant" || name === "trend" ? capitalized(name) : nameOf(name);

function coefficientRow({ name, role, estimate, standardError }: Coefficient, nameOf: SeriesNamer): Cell[] {
  const label = role === "regression" ? regressorLabel(name, nameOf) : `${role.toUpperCase()} lag ${name.slice(2)}`;
  if (standardError === null) return [label, estimate, null, null, null];
  const pValue = normalTwoSided(estimate / standardError);
  return [label, { value: estimate, pValue }, standardError, estimate / standardError, pValue];
}

export function coefficientTable(
  { parameters, sigma, logLikelihood }: ChosenModel,
  errors: string,
  { knownMa, length }: LagOrderProblem["size"],
  nameOf: SeriesNamer,
): ReportTable {
  // Two significant digits of the smallest standard error, and at least four decimals; the default for tiny units.
  const smallest = Math.min(sigma, ...parameters.map(({ standardError }) => standardError ?? 1));
  const digits = smallest < 1e-6 ? undefined : Math.max(4, 1 - Math.floor(Math.log10(smallest)));
  const statistics: Cell[][] = [
    ["σ of the innovations", sigma],
    ["Observations", { value: length, format: "integer" }],
    ["Log-likelihood", { value: logLikelihood, digits: 3 }],
  ];
  return {
    kind: "table",
    id: "coefficients",
    title: `Coefficients with ${errors}`,
    columns: [
      { label: "Term", format: "text" },
      { label: "Estimate", format: "number", digits },
      { label: "Standard error", format: "number", digits },
      { label: "z", format: "number", digits: 2 },
      { label: "p-value", format: "p-value" },
    ],
    rows: [...parameters.map((one) => coefficientRow(one, nameOf)), ...statistics.map((row) => [...row, "", "", ""])],
    summaryRows: statistics.length,
    notes: [
      `Standard errors come from the observed information, and take the order as given.${knownMa > 0 ? " The MA coefficients were given, not estimated." : ""}`,
    ],
  };
}

export function residualTable({ ljungBox, jarqueBera, autocorrelations }: ResidualCheck): ReportTable {
  const tests = [
    { name: `Ljung-Box: no autocorrelation to lag ${autocorrelations.length}`, test: ljungBox },
    { name: "Jarque-Bera: normality", test: jarqueBera },
  ];
  return {
    kind: "table",
    id: "residual-checks",
    title: "Residual checks",
    columns: [
      { label: "Test", format: "text" },
      { label: "Statistic", format: "number", digits: 2 },
      { label: "Degrees of freedom", format: "integer" },
      { label: "p-value", format: "p-value" },
    ],
    rows: tests.flatMap(({ name, test }) => (test ? [[name, test.statistic, test.degrees, test.pValue]] : [])),
    notes: ["Both are large-sample χ² tests on the one-step prediction errors."],
  };
}
