import { formatPercent, formatPValue } from "../../../report/format";
import type { Cell, ReportTable, TableColumn } from "../../../report/tree";
import { countOf } from "../../../wording";
import { consistentRadius } from "../nuisance";
import { rejects } from "../p-value";
import type { ExactTestProblem } from "../problem";
import { P_VALUE_KINDS, P_VALUE_NAMES, type ExactTestResult, type Interval, type PValueKind } from "../result";

const text = (label: string): TableColumn => ({ label, format: "text" });
const number = (label: string): TableColumn => ({ label, format: "number" });

export const labelOf = ({ model }: ExactTestProblem, name: string): string =>
  model.parameters.find((parameter) => parameter.name === name)?.label ?? name;

function guarantees({ nuisance }: ExactTestResult): Record<PValueKind, string> {
  const asymptotic = "Holds its level in large samples only.";
  if (nuisance.length === 0) {
    return {
      asymptotic,
      local: "Exact in any sample, as there is no nuisance parameter.",
      maximized: "The same test: there is nothing to maximize over.",
    };
  }
  return {
    asymptotic,
    local: "Holds its level in large samples, and is usually close in small ones.",
    maximized: nuisance.every(({ given }) => given)
      ? "Exact in any sample, if the nuisance set holds the truth and the search found the maximum."
      : "Holds its level in large samples, as the nuisance set comes from the data. Give ranges that hold the truth to make it exact.",
  };
}

export function pValueTable(result: ExactTestResult, { options }: ExactTestProblem): ReportTable {
  const { pValues, maximizedIsBound, degrees, weights } = result;
  const guarantee = guarantees(result);
  return {
    kind: "table",
    id: "p-values",
    title: "Three p-values",
    columns: [
      text("Test"),
      number("Statistic"),
      { label: "p-value", format: "p-value" },
      text(`At ${formatPercent(options.level)}`),
      text("Guarantee"),
    ],
    rows: P_VALUE_KINDS.map((kind) => [
      P_VALUE_NAMES[kind],
      result.statistic,
      kind === "maximized" && maximizedIsBound ? `≥ ${formatPValue(pValues[kind])}` : pValues[kind],
      rejects(pValues[kind], options.level) ? "Rejected" : "Not rejected",
      guarantee[kind],
    ]),
    notes: [
      `The asymptotic law is ${weights ? `a weighted sum of ${countOf(degrees, "χ²(1) variable")}, as the weights are not optimal` : `χ²(${degrees})`}. ` +
        `With N = ${options.replications}, a Monte Carlo p-value is a multiple of 1/${options.replications + 1}.` +
        (maximizedIsBound
          ? " The search stopped once the p-value passed the level, so the maximized one is a lower bound."
          : ""),
    ],
  };
}

export function estimatesTable({ parameters }: ExactTestResult, problem: ExactTestProblem): ReportTable {
  const restricted = problem.hypothesis.equations.length > 0;
  return {
    kind: "table",
    id: "estimates",
    title: `Estimates through ${problem.auxiliaries[0].name}`,
    columns: [
      text("Parameter"),
      number("Estimate"),
      number("Standard error"),
      ...(restricted ? [number("Under the hypothesis")] : []),
    ],
    rows: parameters.map((one) => [
      labelOf(problem, one.name),
      one.estimate,
      one.standardError,
      ...(restricted ? [one.restricted] : []),
    ]),
    notes: ["Standard errors are asymptotic, and include the factor 1 + 1/H in the variance."],
  };
}

export function nuisanceTable(
  { nuisance, search, observations }: ExactTestResult,
  problem: ExactTestProblem,
): ReportTable {
  const estimated = `Restricted estimate ± ${consistentRadius(observations).toFixed(1)} standard errors`;
  return {
    kind: "table",
    id: "nuisance-set",
    title: "The nuisance set",
    columns: [text("Parameter"), number("From"), number("To"), number("At the maximum"), text("Source")],
    rows: nuisance.map(({ name, lower, upper, atMaximum, given }) => [
      labelOf(problem, name),
      lower,
      upper,
      atMaximum,
      given ? "Given" : estimated,
    ]),
    notes: [
      `Each range is cut to the values that the parameter can take. ${countOf(search.length, "point")} of the set ${search.length === 1 ? "was" : "were"} tried.`,
    ],
  };
}

export function intervalTable(interval: Interval, problem: ExactTestProblem): ReportTable {
  const row = (kind: PValueKind): Cell[] => {
    const ends = interval[kind];
    return [P_VALUE_NAMES[kind], ...(ends ? [ends.lower ?? "−∞", ends.upper ?? "∞"] : ["Empty", null])];
  };
  return {
    kind: "table",
    id: "interval",
    title: `${formatPercent(interval.confidence)} intervals for ${labelOf(problem, interval.parameter)}`,
    columns: [text("Test inverted"), number("Lower"), number("Upper")],
    rows: P_VALUE_KINDS.map(row),
    notes: [
      "Each interval has the guarantee of its test. The Monte Carlo ends are rounded outwards, by a few hundredths of a standard error.",
    ],
  };
}
