import { processOf } from "../../../models/simulable";
import { formatNumber, formatPercent } from "../../../report/format";
import type { Setting } from "../../../report/tree";
import { countOf, listOf } from "../../../wording";
import { PAPERS } from "../../papers";
import type { DataMethodName } from "../../registry";
import type { Design, DesignCell } from "../design";
import type { ExperimentProblem } from "../prepare";
import type { FixedRegressor } from "../schema";

const ANALYSES: Readonly<Record<DataMethodName, string>> = {
  search: "model search",
  "lag-order": "lag-order selection",
  compare: "model comparison",
  "impulse-matching": "impulse-response matching",
  indirect: "indirect inference",
  "exact-test": "Monte Carlo test",
};

/** A short number as it was typed; a fitted one to four digits. */
const numberText = (value: number): string =>
  String(value).length <= 7
    ? String(value).replace("-", "−")
    : formatNumber(value, Math.abs(value) > 0.01 ? 4 : undefined);

function distinct({ cells }: Design, textOf: (cell: DesignCell) => string): string {
  return listOf([...new Set(cells.map(textOf))], "or");
}

const parametersText = (design: Design): string =>
  design.parameterLabels
    .map((label, i) => `${label} = ${distinct(design, ({ values }) => numberText(values[i]))}`)
    .join("; ");

function shocksText({ model, cells }: Design): string {
  const { ownShocks } = processOf(model);
  if (ownShocks) return ownShocks;
  const degrees = [...new Set(cells.flatMap((cell) => (cell.degrees === null ? [] : [String(cell.degrees)])))];
  const kinds = cells.some((cell) => cell.degrees === null) ? ["Gaussian"] : [];
  return [...kinds, ...(degrees.length > 0 ? [`Student's t (ν = ${listOf(degrees, "or")})`] : [])].join(" or ");
}

function regressorText(regressor: FixedRegressor): string {
  const kind =
    "after" in regressor
      ? `a break in ${regressor.kind === "break" ? "level" : "trend"} after ${formatPercent(regressor.after)} of the sample`
      : { trend: "a linear trend", column: "given values" }[regressor.kind];
  return `${regressor.name} (${kind}; coefficient ${numberText(regressor.coefficient)})`;
}

const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === "object" && Object.values(value).every(isBlank));

/** The options that say something, `method` aside. */
function entriesOf(options: unknown): [string, unknown][] {
  return Object.entries(options ?? {}).filter(([key, value]) => key !== "method" && !isBlank(value));
}

/** An option's value in words and brackets, without the marks of JSON. */
function valueText(value: unknown, nested = false): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return typeof value === "number" ? numberText(value) : String(value);
  const parts = Array.isArray(value)
    ? value.map((item) => valueText(item, true))
    : entriesOf(value).map(([key, item]) => `${key} ${valueText(item, true)}`);
  return nested && parts.length > 1 ? `(${parts.join(", ")})` : parts.join(", ");
}

/** "maxLag" as "Analysis: max lag". */
const optionLabel = (key: string): string =>
  `Analysis: ${key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`;

export function methodsOf({ design, modelName }: ExperimentProblem): string {
  const { cells, replications, regressors, method } = design;
  const { authors, year } = PAPERS[method];
  const surnames = authors.map((author) => author.split(",")[0]);
  const where = cells.length > 1 ? `In each of ${cells.length} settings, ` : "";
  const parameters = design.parameterNames.length > 0 ? ` (${parametersText(design)})` : "";
  return [
    `${where}${countOf(replications, "sample")} of ${distinct(design, ({ length }) => String(length))} observations ` +
      `${replications === 1 ? "was" : "were"} simulated from the true model, ${modelName}${parameters}, with ${shocksText(design)} shocks.`,
    regressors.length > 0 && `The regressors were held fixed: ${listOf(regressors.map(regressorText))}.`,
    `On each sample the ${ANALYSES[method]}${method === "search" ? "" : ` of ${listOf(surnames)} (${year})`} was repeated.`,
    cells.length > 1 && "All settings used the same random streams.",
    "Monte Carlo standard errors are binomial for shares, and from the sample moments or order statistics otherwise.",
    "Replications that failed were counted and left out, never drawn again.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function settingsOf({ design, options, modelName }: ExperimentProblem): Setting[] {
  const { cells, replications, regressors, method } = design;
  const changes = options.cases.map(({ label, ...changed }) => ({
    label: `Case ${label}`,
    value: valueText(changed) || "As above",
  }));
  const repeated = entriesOf(options.cases.length > 0 ? options.analysis : cells[0].options);
  return [
    { label: "True model", value: modelName },
    { label: "Parameters", value: parametersText(design) || "None" },
    { label: "Shocks", value: shocksText(design) },
    { label: "Sample size", value: distinct(design, ({ length }) => String(length)) },
    { label: "Fixed regressors", value: regressors.map(regressorText).join("; ") || "None" },
    {
      label: "Replications",
      value: cells.length > 1 ? `${replications} in each of ${cells.length} settings` : String(replications),
    },
    { label: "Analysis", value: ANALYSES[method] },
    ...repeated.map(([key, value]) => ({ label: optionLabel(key), value: valueText(value) })),
    ...changes,
  ];
}
