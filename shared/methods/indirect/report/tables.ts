import type { Cell, ReportTable, StyledCell, TableColumn } from "../../../report/tree";
import { formatNumber } from "../../../report/format";
import { freePositions } from "../../../models/common/simulable/model";
import type { IndirectProblem } from "../problem";
import type { Candidate, CommonRanking, IndirectResult, Selection, Status } from "../result";

export const NORMAL_95 = 1.959963984540054;

const STATUS_WORDS: Readonly<Record<Status, string>> = {
  ok: "Ranked",
  boundary: "On a boundary",
  unidentified: "Unidentified",
  failed: "Failed",
};

const NAME: TableColumn = { label: "Auxiliary model", format: "text" };
const criterionColumn = (label: string): TableColumn => ({ label, format: "number", digits: 3 });
const marked = (value: StyledCell["value"], strong: boolean): Cell => (strong ? { value, style: "strong" } : value);

function mutedUnless(ranked: boolean, row: readonly Cell[]): readonly Cell[] {
  return ranked
    ? row
    : row.map((cell) => ({ ...(typeof cell === "object" && cell ? cell : { value: cell }), style: "muted" }));
}

export function freeLabels({ model }: IndirectProblem): string[] {
  return freePositions(model.fixed).map((j) => model.parameters[j].label);
}

/** Also shown while the run goes on, when nothing is selected yet. */
export function rankingTable(candidates: readonly Candidate[], selected: Selection | null): ReportTable {
  const rankOf = (ic: number): number => 1 + candidates.filter((other) => other.ic !== null && other.ic < ic).length;
  return {
    kind: "table",
    id: "ranking",
    title: "Information criteria",
    columns: [
      NAME,
      { label: "q", format: "integer" },
      criterionColumn("ln |W|"),
      criterionColumn("AIC_IM"),
      criterionColumn("IC_IM"),
      { label: "Rank by IC_IM", format: "integer" },
    ],
    rows: candidates.map(({ name, auxiliaryParameters, logDeterminant, aic, ic, status }, k) =>
      mutedUnless(status === "ok", [
        marked(name, k === selected?.ic),
        auxiliaryParameters,
        logDeterminant,
        marked(aic, k === selected?.aic),
        marked(ic, k === selected?.ic),
        ic === null ? STATUS_WORDS[status] : rankOf(ic),
      ]),
    ),
    notes: [
      "Smaller is better, and bold marks each criterion's choice. q counts the auxiliary parameters and W is the asymptotic " +
        "variance of the estimate. The criteria are divided by N.",
    ],
  };
}

export function reasonsTable(candidates: readonly Candidate[]): ReportTable {
  return {
    kind: "table",
    id: "not-ranked",
    title: "Candidates that are not ranked",
    columns: [NAME, { label: "Status", format: "text" }, { label: "Reason", format: "text" }],
    rows: candidates.flatMap(({ name, status, reason }) =>
      status === "ok" ? [] : [[name, STATUS_WORDS[status], reason]],
    ),
    notes: [
      "On a boundary W can shrink without any gain in precision, so such a candidate would win if it were ranked.",
    ],
  };
}

export function chosenTable(chosen: Candidate, problem: IndirectProblem): ReportTable {
  const labels = freeLabels(problem);
  return {
    kind: "table",
    id: "estimate",
    title: `Estimate through ${chosen.name}`,
    columns: [
      { label: "Parameter", format: "text" },
      ...["Estimate", "Standard error", "95% lower", "95% upper"].map((label): TableColumn => ({
        label,
        format: "number",
      })),
    ],
    rows: chosen.parameters.map(({ name, estimate, standardError }, j) => {
      const reach = NORMAL_95 * (standardError ?? NaN);
      return [
        labels[j] === name ? name : `${labels[j]} (${name})`,
        estimate,
        standardError,
        estimate - reach,
        estimate + reach,
      ];
    }),
    notes: [
      `Variances include the factor 1 + 1/H = ${formatNumber(1 + 1 / problem.setup.paths)} for simulation noise.`,
    ],
  };
}

export function estimatesTable({ candidates, selected }: IndirectResult, problem: IndirectProblem): ReportTable {
  return {
    kind: "table",
    id: "estimates",
    title: "Estimates and specification tests by candidate",
    columns: [
      NAME,
      ...freeLabels(problem).map((label): TableColumn => ({ label, format: "number" })),
      { label: "χ²", format: "number", digits: 2 },
      { label: "df", format: "integer" },
      { label: "p", format: "p-value" },
    ],
    rows: candidates.flatMap(({ name, status, parameters, specificationTest: test }, k) => {
      if (parameters.length === 0) return [];
      const cells = parameters.map(({ estimate, standardError }) => ({
        value: estimate,
        standardError: standardError ?? undefined,
      }));
      const tested = [test?.statistic ?? null, test?.degrees ?? (status === "ok" ? 0 : null), test?.pValue ?? null];
      return [mutedUnless(status === "ok", [marked(name, k === selected.ic), ...cells, ...tested])];
    }),
    notes: [
      "Standard errors in brackets. χ² tests the q − p over-identifying restrictions, so there is no test when q = p. " +
        "Bold marks the choice of IC_IM, and grey the candidates that are not ranked.",
    ],
  };
}

export function drawsTable({ candidates, byDraws }: IndirectResult): ReportTable {
  const nameOf = (position: number | null): string | null => (position === null ? null : candidates[position].name);
  return {
    kind: "table",
    id: "choice-by-draws",
    title: "The choice for other values of N",
    columns: [
      { label: "N", format: "integer" },
      { label: "AIC_IM chooses", format: "text" },
      { label: "IC_IM chooses", format: "text" },
    ],
    rows: byDraws.map(({ draws, aic, ic }) => [draws, nameOf(aic), nameOf(ic)]),
    notes: ["N sets the strength of the penalty: the larger it is, the less an auxiliary parameter costs."],
  };
}

export function commonTable(candidates: readonly Candidate[], common: CommonRanking): ReportTable {
  const rankOf = (ic: number): number => 1 + common.ic.filter((other) => other !== null && other < ic).length;
  return {
    kind: "table",
    id: "common-ranking",
    title: "Ranking at a common estimate",
    columns: [NAME, criterionColumn("AIC_IM"), criterionColumn("IC_IM"), { label: "Rank by IC_IM", format: "integer" }],
    rows: candidates.flatMap(({ name }, k) => {
      const ic = common.ic[k];
      const chosen = k === common.selected.ic;
      return ic === null
        ? []
        : [[marked(name, chosen), marked(common.aic[k], k === common.selected.aic), marked(ic, chosen), rankOf(ic)]];
    }),
    notes: [
      `Every W is simulated from the model at the estimate through ${candidates[common.candidate].name}, so this ranking is free ` +
        "of the differences between the estimates and of sampling noise. Bold marks each criterion's choice.",
    ],
  };
}

export function matchesTable({ name, matches }: Candidate, byEstimates: boolean): ReportTable {
  const held = matches.some(({ constrained }) => constrained);
  return {
    kind: "table",
    id: "auxiliary-fit",
    title: `The parameters of ${name}`,
    columns: [
      { label: "Auxiliary parameter", format: "text" },
      { label: "Observed", format: "number" },
      { label: "Standard error", format: "number" },
      byEstimates ? { label: "Simulated", format: "number" } : { label: "t-ratio", format: "number", digits: 2 },
    ],
    rows: matches.map((match) => [
      match.constrained ? `${match.name} *` : match.name,
      match.observed,
      match.standardError,
      byEstimates ? match.simulated : match.tRatio,
    ]),
    notes: held
      ? ["* On a constraint of the auxiliary model, so its Lagrange multiplier is matched in its place."]
      : [],
  };
}
