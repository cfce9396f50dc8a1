import { parameterHeading } from "../../../inference/indirect/description";
import { formatPercent, formatPValue } from "../../../report/format";
import type { Cell, Paragraph, ReportTable, TableColumn } from "../../../report/tree";
import { countOf } from "../../../wording";
import { consistentRadius } from "../nuisance";
import { rejects } from "../p-value";
import type { ExactTestProblem } from "../problem";
import { P_VALUE_KINDS, P_VALUE_NAMES, type ExactTestResult, type Interval, type PValueKind } from "../result";

const text = (label: string): TableColumn => ({ label, format: "text" });
const number = (label: string): TableColumn => ({ label, format: "number" });

export const labelOf = ({ model }: ExactTestProblem, name: string): string =>
  model.parameters.find((parameter) => parameter.name === name)?.label ?? name;

/** What each p-value promises. */
export function guarantees({ nuisance }: ExactTestResult): Paragraph[] {
  const maximized = nuisance.every(({ given }) => given)
    ? "The maximized test is exact in a sample of any size, if the nuisance set holds the true values and the search found the maximum."
    : "The maximized test holds its level in large samples, since its nuisance set comes from the data. With ranges of your own that hold the true values, it is exact in a sample of any size.";
  const monteCarlo =
    nuisance.length === 0
      ? [
          "There is no nuisance parameter, so the local and the maximized test are the same, and exact in a sample of any size.",
        ]
      : [
          "The local test, which simulates at the restricted estimate, also holds its level in large samples, and is usually closer to it in small ones.",
          maximized,
        ];
  return [
    {
      kind: "paragraph",
      aside: true,
      text: ["The asymptotic test holds its level in large samples only.", ...monteCarlo].join(" "),
    },
  ];
}

export function pValueTable(result: ExactTestResult, { options }: ExactTestProblem): ReportTable {
  const { pValues, maximizedIsBound, degrees, weights } = result;

  return {
    kind: "table",
    id: "p-values",
    title: "Three p-values",
    columns: [
      text("Test"),
      number("Statistic"),
      { label: "p-value", format: "p-value" },
      text(`At ${formatPercent(options.level)}`),
    ],
    rows: P_VALUE_KINDS.map((kind) => [
      P_VALUE_NAMES[kind],
      result.statistic,
      kind === "maximized" && maximizedIsBound ? `≥ ${formatPValue(pValues[kind])}` : pValues[kind],
      rejects(pValues[kind], options.level) ? "Rejected" : "Not rejected",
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
      parameterHeading(problem.model, one.name),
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
      parameterHeading(problem.model, name),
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
