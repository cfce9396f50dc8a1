import type { ResidualTest } from "../../../inference/residual-check";
import { termLabel } from "../../../models/common/parameter-label";
import { correlogram } from "../../../report/correlogram";
import { formatNumber, formatPercent } from "../../../report/format";
import type { SeriesNamer } from "../../../report/series-names";
import type { Block, Cell, ReportTable } from "../../../report/tree";
import { countOf } from "../../../wording";
import { STRONG_SEASONS, testsDisagree } from "../arima/differencing";
import type { Differencing, EquationResult, HeldOut, SearchResult } from "../result";

const text = (label: string): { label: string; format: "text" } => ({ label, format: "text" });

export function heldOutTable(
  { rows, loss, models, simplest, best }: HeldOut,
  level: number,
  nameOf: (name: string) => string,
): ReportTable {
  return {
    kind: "table",
    id: "held-out",
    title: `The shortlist on the last ${countOf(rows, "row")}`,
    columns: [
      text("Model"),
      { label: "k", format: "integer" },
      { label: loss === "likelihood" ? "Mean −log density" : "Mean squared error", format: "number" },
      { label: "p of equal loss", format: "p-value" },
      { label: "p of the set", format: "p-value" },
      text("Verdict"),
    ],
    rows: models
      .toSorted((a, b) => (a.loss ?? Infinity) - (b.loss ?? Infinity))
      .map(({ name, benchmark, parameterCount, loss: value, pValue, setPValue, included }) => [
        { value: `${nameOf(name)}${benchmark ? " (benchmark)" : ""}`, style: name === simplest ? "strong" : undefined },
        parameterCount,
        value,
        name === best ? "" : pValue,
        setPValue,
        name === best ? "least loss" : value === null ? "not fitted" : included ? "not worse" : "worse",
      ]),
    notes: [
      `The search did not see these rows. Each is forecast one step ahead, with the estimates from the rows before the first. ` +
        `A model is worse if its test against the first, or the confidence set, rejects it at ${formatPercent(level)}. Bold: the simplest that is not.`,
      ...(models.some(({ name, loss: value, pValue }) => name !== best && value !== null && pValue === null)
        ? ["A dash: the two models are too alike for the test of equal loss to be a guide."]
        : []),
    ],
  };
}

export function differencingBlocks(differencing: Differencing): Block[] {
  const { kpss, dickeyFuller, difference, seasonalDifference, seasonalStrength } = differencing;
  const seasons =
    seasonalStrength === null
      ? []
      : [
          `The seasonal strength is ${formatNumber(seasonalStrength, 2)}, ${seasonalDifference > 0 ? "above" : "not above"} ${STRONG_SEASONS}, so ${seasonalDifference > 0 ? "a" : "no"} seasonal difference was taken.`,
        ];
  if (kpss.length === 0) return seasons.map((sentence) => ({ kind: "paragraph", text: sentence }));
  const rows = kpss.map((test, i): Cell[] => {
    const other = dickeyFuller[i];
    return [
      { value: test.differences, style: test.differences === difference ? "strong" : undefined },
      test.statistic,
      test.rejects ? "not stationary" : "may be stationary",
      other?.statistic ?? null,
      other ? (other.rejects ? "no unit root" : "may have a unit root") : "",
      other ? (testsDisagree(differencing, i) ? "disagree" : "agree") : "",
    ];
  });
  const critical = dickeyFuller[0]
    ? `, and the augmented Dickey-Fuller test (${countOf(dickeyFuller[0].lags, "lag")}) a unit root below about ${formatNumber(dickeyFuller[0].criticalValue, 2)}`
    : "";
  return [
    {
      kind: "table",
      id: "differences",
      title: `Tests for the ordinary differences${seasonalDifference > 0 ? ", after the seasonal one" : ""}`,
      columns: [
        { label: "Differences", format: "integer" },
        { label: "KPSS", format: "number", digits: 3 },
        text("KPSS says"),
        { label: "ADF", format: "number", digits: 2 },
        text("ADF says"),
        text("The tests"),
      ],
      rows,
      notes: [
        ...seasons,
        `At 5%, KPSS rejects a stationary level above ${kpss[0].criticalValue}${critical}. Bold: the number taken, which ADF does not decide.`,
      ],
    },
  ];
}

export function coefficientTable(
  equations: readonly EquationResult[],
  name: string,
  legend: readonly string[],
  { best, likelihoodRows }: SearchResult,
  labelOf: SeriesNamer,
): ReportTable[] {
  const [{ parameters }] = equations;
  if (parameters.length === 0) return [];
  const single = equations.length === 1;
  // Two significant digits of the smallest standard error, for the estimates beside them too.
  const smallest = Math.min(1, ...parameters.map(({ standardError }) => standardError ?? 1));
  const digits = single && smallest >= 1e-6 ? Math.max(3, 1 - Math.floor(Math.log10(smallest))) : undefined;
  const explained = (key: "plain" | "adjusted"): Cell[] =>
    equations.flatMap(({ rSquared }) => (rSquared ? [{ value: rSquared[key], digits: 3 }] : []));
  const statistics = [
    ["Observations", ...equations.map((): Cell => ({ value: likelihoodRows, format: "integer" }))],
    ["R²", ...explained("plain")],
    ["Adjusted R²", ...explained("adjusted")],
    ["Log-likelihood", ...(single ? [{ value: best.logLikelihood, digits: 2 }] : [])],
  ].flatMap((row): Cell[][] => (row.length === 1 ? [] : [single ? [...row, ""] : row]));
  return [
    {
      kind: "table",
      id: "coefficients",
      title: `Estimates of ${name}${single ? ` for ${equations[0].series}` : ""}`,
      columns: [
        text("Parameter"),
        ...(single ? ["Estimate", "Std. error"] : equations.map(({ series }) => series)).map(
          (label) => ({ label, format: "number", digits }) as const,
        ),
      ],
      rows: [
        ...parameters.map(({ name: own, estimate, standardError }, j) => [
          termLabel(own, labelOf),
          ...(single
            ? [estimate, standardError]
            : equations.map(({ parameters: { [j]: one } }) => ({
                value: one.estimate,
                standardError: one.standardError,
              }))),
        ]),
        ...statistics,
      ],
      summaryRows: statistics.length,
      notes: [
        `The standard errors${single ? "" : ", in brackets,"} take the model as true and as chosen beforehand. After a search they are too small.`,
        ...legend,
        ...(best.rSquared?.centred === false ? ["Without a constant, R² is taken about zero."] : []),
      ],
      guide: "Do not use the standard errors to test its terms. For that reason this table takes no stars.",
    },
  ];
}

export function residualBlocks(equations: readonly EquationResult[], timeSeries: boolean): Block[] {
  const several = equations.length > 1;
  const rows = equations.flatMap(({ series, residuals }) => {
    const tests: [string, string, ResidualTest | null | undefined][] = [
      [
        "No autocorrelation",
        `Ljung-Box, ${countOf(residuals?.autocorrelations.length ?? 0, "lag")}`,
        timeSeries ? residuals?.ljungBox : null,
      ],
      [
        "Constant variance",
        timeSeries ? "Ljung-Box on the squares" : "Koenker, on the fitted values",
        residuals?.changingVariance,
      ],
      ["Normal", "Jarque-Bera", residuals?.jarqueBera],
    ];
    return tests.flatMap(([hypothesis, name, test]): Cell[][] =>
      test ? [[...(several ? [series] : []), hypothesis, name, test.statistic, test.degrees, test.pValue]] : [],
    );
  });
  const [{ residuals }] = equations;
  if (!residuals) return [];
  const table: ReportTable = {
    kind: "table",
    id: "residual-checks",
    title: "Residual checks",
    columns: [
      ...(several ? [text("Equation")] : []),
      text("Hypothesis"),
      text("Test"),
      { label: "χ²", format: "number", digits: 2 },
      { label: "df", format: "integer" },
      { label: "p-value", format: "p-value" },
    ],
    rows,
    notes: [
      "On the errors over their standard deviations. These checks are a guide only, since the same rows chose the model.",
    ],
  };
  return timeSeries && !several ? [table, correlogram(residuals, residuals.rows)] : [table];
}

export const equationsOf = ({ best }: SearchResult, series: string): readonly EquationResult[] =>
  best.equations ?? [{ series, parameters: best.parameters, residuals: best.residuals, rSquared: best.rSquared }];
