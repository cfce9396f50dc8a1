import type { Chart } from "../../../report/chart";
import { formatNumber } from "../../../report/format";
import type { SeriesNamer } from "../../../report/series-names";
import type { Cell, ReportTable, TableColumn } from "../../../report/tree";
import { countOf } from "../../../wording";
import type { SearchedModel, SearchResult, VarModel } from "../result";
import { CRITERIA, CRITERION_LABELS, type Criterion } from "../schema";
import type { Weighted } from "../space";

const SHOWN = { preview: 8, table: 12, chart: 8, inclusion: 30 } as const;

const strongIf = (value: number | string, strong: boolean): Cell => (strong ? { value, style: "strong" } : value);
const criterionColumn = (criterion: Criterion): TableColumn => ({
  label: CRITERION_LABELS[criterion],
  format: "number",
  digits: 2,
});

export function previewTable(ranked: readonly Weighted[], criterion: Criterion): ReportTable {
  return {
    kind: "table",
    id: "best-so-far",
    title: "The best so far",
    columns: [{ label: "Model", format: "text" }, criterionColumn(criterion), { label: "Weight", format: "percent" }],
    rows: ranked.slice(0, SHOWN.preview).map((one) => [one.model.name, one[criterion], one.weight]),
  };
}

/** Bars that run to the right from names. */
function weightChart(
  id: string,
  title: string,
  caption: string,
  entries: readonly { name: string; weight: number }[],
  most?: number,
): Chart {
  const [at, weights] = [entries.map((_, i) => i), entries.map(({ weight }) => weight)];
  const x = {
    label: "Weight",
    scale: "percent",
    domain: [0, most ?? Math.min(1, 1.1 * Math.max(...weights))],
  } as const;
  const categories = entries.map(({ name }) => (name.length > 44 ? `${name.slice(0, 43)}…` : name));
  const layers = [
    { kind: "intervals", along: "x", at, lower: at.map(() => 0), upper: weights, colour: 0 },
    { kind: "points", x: weights, y: at, colour: 0 },
  ] as const;
  return { kind: "chart", id, title, caption, panels: [{ x, y: { categories }, layers }] };
}

export const rankingChart = ({ candidates }: SearchResult, criterion: Criterion): Chart => ({
  ...weightChart(
    "weights",
    `The leading models by ${CRITERION_LABELS[criterion]}`,
    "A weight is a model's share of the support within this set.",
    candidates.slice(0, SHOWN.chart),
  ),
  guide: "It does not say that any of them is true.",
});

export function inclusionChart({ inclusion }: SearchResult, labelOf: SeriesNamer): Chart {
  const leading = inclusion
    .toSorted((a, b) => b.weight - a.weight)
    .slice(0, SHOWN.inclusion)
    .map(({ name, weight }) => ({ name: labelOf(name), weight }));
  const title =
    leading.length < inclusion.length
      ? `The ${leading.length} candidates with the most weight`
      : "The weight of each candidate";
  return weightChart("candidate-weights", title, "The total weight of the models that hold the candidate.", leading, 1);
}

function weightNote({ coverage, candidates }: SearchResult): string {
  const over = {
    all: "all the models that are ranked",
    "near-best": `the ${countOf(candidates.length, "model")} near the best`,
    tried: "the models that were tried",
  }[coverage];
  return `The weights are exp(−gap/2), normalized over ${over}.`;
}

function countNote({ size, tried, failed, passedOver }: SearchResult): string {
  const unranked = [
    ...(failed > 0 ? [`${countOf(failed, "model")} could not be fitted.`] : []),
    ...(passedOver > 0
      ? [
          `${countOf(passedOver, "model")} had AR and MA roots that cancel on the unit circle, and ${passedOver > 1 ? "were" : "was"} passed over.`,
        ]
      : []),
  ];
  const whole = size < 1e9 ? countOf(size, "model") : `${formatNumber(size)} models`;
  return [
    `The set has ${whole}, of which ${tried === size ? "all" : countOf(tried, "", "").trim()} ${tried === 1 ? "was" : "were"} tried.`,
    ...unranked,
  ].join(" ");
}

export function rankingTable(
  result: SearchResult,
  criterion: Criterion,
  nameOf: (model: SearchedModel) => string,
): ReportTable {
  const { candidates, selected, likelihoodRows } = result;
  return {
    kind: "table",
    id: "ranking",
    title: `Ranking by ${CRITERION_LABELS[criterion]}`,
    columns: [
      { label: "Model", format: "text" },
      { label: "k", format: "integer" },
      { label: "Log L", format: "number", digits: 2 },
      criterionColumn(criterion),
      { label: "Gap", format: "number", digits: 2 },
      { label: "Weight", format: "percent" },
    ],
    rows: candidates
      .slice(0, SHOWN.table)
      .map((one) => [
        strongIf(nameOf(one.model), one.name === selected[criterion].name),
        one.parameterCount,
        one.logLikelihood,
        one[criterion],
        one[criterion] - candidates[0][criterion],
        one.weight,
      ]),
    notes: [
      `Criteria are −2 log L plus a penalty on the k parameters, variances included, with n = ${likelihoodRows}. ${weightNote(result)}`,
      countNote(result),
    ],
    guide: "A lower criterion is better.",
  };
}

export function choiceTable({ selected }: SearchResult, nameOf: (model: SearchedModel) => string): ReportTable {
  return {
    kind: "table",
    id: "choices",
    title: "The choice of each criterion",
    columns: [
      { label: "Criterion", format: "text" },
      { label: "Model", format: "text" },
    ],
    rows: CRITERIA.map((criterion) => [CRITERION_LABELS[criterion], nameOf(selected[criterion])]),
  };
}

/** For a VAR: every criterion at every order. */
export function orderTable(
  { orders = [], candidates, selected, likelihoodRows }: SearchResult,
  level: string,
): ReportTable {
  const chosen = (key: keyof typeof selected, lags: number): boolean =>
    (selected[key] as VarModel | undefined)?.lags === lags;
  return {
    kind: "table",
    id: "ranking",
    title: "The criteria at each order",
    columns: [
      { label: "Lags", format: "integer" },
      { label: "Log L", format: "number", digits: 2 },
      { label: "p of LR", format: "p-value" },
      { label: "log FPE", format: "number", digits: 3 },
      ...CRITERIA.map(criterionColumn),
      { label: "Weight", format: "percent" },
    ],
    rows: orders.flatMap(({ lags, logFpe, likelihoodRatio }) =>
      candidates
        .filter(({ model }) => (model as VarModel).lags === lags)
        .map((one) => [
          lags,
          one.logLikelihood,
          likelihoodRatio ? strongIf(likelihoodRatio.pValue, chosen("lr", lags)) : "",
          strongIf(logFpe, chosen("fpe", lags)),
          ...CRITERIA.map((criterion) => strongIf(one[criterion], chosen(criterion, lags))),
          one.weight,
        ]),
    ),
    notes: [
      `Bold: the order that each chooses. The likelihood-ratio test takes the highest order whose last lag is significant at ${level}.`,
      `Criteria are −2 log L plus a penalty on all the parameters, the covariance included, with n = ${likelihoodRows}.`,
    ],
  };
}

export function inclusionTable(
  { inclusion }: SearchResult,
  inBest: readonly string[] | null,
  labelOf: SeriesNamer,
): ReportTable {
  const weight: TableColumn = { label: "Weight", format: "percent" };
  if (inBest) {
    return {
      kind: "table",
      id: "inclusion",
      title: "The weight of each candidate",
      columns: [{ label: "Candidate", format: "text" }, weight, { label: "In the best model", format: "text" }],
      rows: inclusion
        .toSorted((a, b) => b.weight - a.weight)
        .map(({ name, weight }) => [labelOf(name), weight, inBest.includes(name) ? "yes" : "no"]),
    };
  }
  const options = [...new Set(inclusion.map(({ option }) => option))];
  const valuesOf = (wanted: string | undefined): string =>
    inclusion
      .filter(({ option, weight }) => option === wanted && weight >= 0.005)
      .map(({ value, weight }) => `${value}: ${Math.round(100 * weight)}%`)
      .join(",  ");
  return {
    kind: "table",
    id: "inclusion",
    title: "The weight of each order and option",
    columns: [
      { label: "Option", format: "text" },
      { label: "Values and their weights", format: "text" },
    ],
    rows: options.map((option) => [option ?? "", valuesOf(option)]),
    notes: ["The total weight of the models with that value. Values with less than 0.5% are left out."],
  };
}
