import { parameterHeading } from "../../../inference/indirect/description";
import { NORMAL_95 } from "../../../inference/indirect/precision";
import { normalTwoSided } from "../../../numerics/distributions";
import type { Cell, ReportTable, StyledCell, TableColumn } from "../../../report/tree";
import { formatNumber, formatPercent } from "../../../report/format";
import { freePositions } from "../../../models/common/simulable/model";
import { listOf } from "../../../wording";
import { labelOf } from "../concerns";
import type { IndirectProblem } from "../problem";
import type { Candidate, CommonRanking, IndirectResult, Selection, Status, Unfixed } from "../result";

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
      criterionColumn("Simulation error"),
      { label: "H", format: "integer" },
      { label: "Rank by IC_IM", format: "integer" },
    ],
    rows: candidates.map(({ name, auxiliaryParameters, logDeterminant, aic, ic, simulationError, paths, status }, k) =>
      mutedUnless(status === "ok", [
        marked(name, k === selected?.ic),
        auxiliaryParameters,
        logDeterminant,
        marked(aic, k === selected?.aic),
        marked(ic, k === selected?.ic),
        simulationError,
        paths,
        ic === null ? STATUS_WORDS[status] : rankOf(ic),
      ]),
    ),
    notes: [
      "AIC_IM is the Akaike criterion for auxiliary models, and IC_IM the one with the heavier penalty. " +
        "Smaller is better, and bold marks each criterion's choice. q counts the auxiliary parameters and W is the asymptotic " +
        "variance of the estimate. The criteria are divided by N. The simulation error is their standard deviation over " +
        "seeds with H paths, and a gap of under two errors of the difference is a tie.",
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
    guide:
      "On a boundary or under a noisy Jacobian, W can shrink without any gain in precision, so such a candidate would win if it were ranked.",
  };
}

export function unfixedTable(candidates: readonly Candidate[], problem: IndirectProblem): ReportTable {
  const labels = (unfixed: readonly Unfixed[], wanted: Unfixed["cause"]): string | null =>
    listOf(unfixed.flatMap(({ name, cause }) => (cause === wanted ? [labelOf(problem, name)] : []))) || null;
  return {
    kind: "table",
    id: "not-fixed",
    title: "Parameters that are not fixed",
    columns: [
      NAME,
      ...["At an edge", "Barely affect the fit", "Starts that agree"].map((label): TableColumn => ({
        label,
        format: "text",
      })),
    ],
    rows: candidates.flatMap(({ name, unfixed, starts }) =>
      unfixed.length === 0
        ? []
        : [[name, labels(unfixed, "edge"), labels(unfixed, "flat"), starts && `${starts.agreeing} of ${starts.tried}`]],
    ),
    guide:
      "Where two starting points or more lead to the same fit, the cause is not the search but the data, as that auxiliary model sees them.",
  };
}

/** The normal test of zero, which does not hold if zero is on or beyond the edge of the parameter's range. */
function zeroTest(
  { model }: IndirectProblem,
  name: string,
  estimate: number,
  standardError: number | null,
): number | undefined {
  const isInside = model.parameters.some((one) => one.name === name && one.lower < 0 && one.upper > 0);
  return isInside && standardError ? normalTwoSided(estimate / standardError) : undefined;
}

export function chosenTable(chosen: Candidate, problem: IndirectProblem): ReportTable {
  const widest = Math.max(...chosen.parameters.map(({ widening }) => widening ?? 1));
  return {
    kind: "table",
    id: "estimate",
    title: `Estimate through ${chosen.name}`,
    columns: [
      { label: "Parameter", format: "text" },
      ...["Estimate", "Standard error", "95% lower", "95% upper", "Simulation error"].map((label): TableColumn => ({
        label,
        format: "number",
      })),
    ],
    rows: chosen.parameters.map(({ name, estimate, standardError, simulationError }) => {
      const reach = NORMAL_95 * (standardError ?? NaN);
      return [
        parameterHeading(problem.model, name),
        { value: estimate, pValue: zeroTest(problem, name, estimate, standardError) },
        standardError,
        estimate - reach,
        estimate + reach,
        simulationError,
      ];
    }),
    notes: [
      `Variances include the factor 1 + 1/H = ${formatNumber(1 + 1 / chosen.paths)} for simulation noise. ` +
        "The simulation error is the standard deviation of the estimate over seeds." +
        (widest >= 1.005
          ? ` As W is itself uncertain, standard errors are up to ${formatPercent(widest - 1, 0)} above the asymptotic ones.`
          : ""),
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
        "Bold marks the choice of IC_IM, and italics the candidates that are not ranked.",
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
    guide: "N sets the strength of the penalty: the larger it is, the less an auxiliary parameter costs.",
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
