import { normalTwoSided } from "../../../numerics/distributions";
import { range } from "../../../numerics/vector";
import type { Cell, ReportTable, StyledCell, TableColumn } from "../../../report/tree";
import { countOf } from "../../../wording";
import type { NamedPair, Problem } from "../problem";
import type { Candidate, Estimates, Matched, FunctionEstimate, Ranking, Result } from "../result";
import type { Labelled } from "./labels";
import { correctionNote, shownResponses } from "./response-charts";
import { CRITERION_NAMES, criterionNote, shownSets, subsetPhrase } from "./wording";

const MOST_ROWS = 16;

const text = (label: string): TableColumn => ({ label, format: "text" });
const number = (label: string, digits?: number): TableColumn => ({ label, format: "number", digits });
const integer = (label: string): TableColumn => ({ label, format: "integer" });

/** A standard error assumes an interior solution, so an estimate on its bound is shown without one. */
function estimateCell({ estimate, standardError, onBound }: FunctionEstimate, isChosen: boolean): StyledCell {
  return {
    value: estimate,
    standardError: onBound ? null : standardError,
    style: onBound ? "muted" : isChosen ? "strong" : undefined,
  };
}

/** The normal test of zero, which does not hold if zero is on or beyond a bound. */
function zeroTest(
  { name, estimate, standardError, onBound }: FunctionEstimate,
  { theory }: Problem,
): number | undefined {
  const isInside = theory?.parameters.some((one) => one.name === name && one.lower < 0 && one.upper > 0);
  return isInside && !onBound && standardError > 0 ? normalTwoSided(estimate / standardError) : undefined;
}

function boundNote(fits: readonly Estimates[]): string[] {
  const isBounded = fits.some(({ parameters }) => parameters.some(({ onBound }) => onBound));
  return isBounded ? ["An estimate in italics lies on a bound, and has no standard error."] : [];
}

function weightNotes(
  { weighting, covarianceRank, observations = 0 }: Result & Matched,
  { options }: Problem,
): string[] {
  if (options.weighting !== "automatic" || covarianceRank === null) return [];
  const size = weighting === "optimal" ? "small" : "too large for optimal ones";
  return [
    `The weights are ${weighting}, since the rank of the responses' covariance (${covarianceRank}) is ${size} beside ${countOf(observations, "observation")}.`,
  ];
}

function adjustmentNote({ smallSample, virsc }: Matched): string[] {
  if (!smallSample) return [];
  const corrected = `, and the responses are matched less their simulated bias${virsc ? " (VIRSC judges them as estimated)" : ""}`;
  return [
    `The weights are adjusted for a small sample: no weight rises with the horizon${smallSample.biasRemoved ? corrected : ""}. The adjustment is Parsimony's own.`,
  ];
}

export function estimatesTable(matched: Result & Matched, problem: Labelled): ReportTable {
  const sets = shownSets(matched);
  const isOptimal = matched.weighting === "optimal";
  const parameterRows = matched.estimates.all.parameters.map(({ name, role }, j): Cell[] => [
    problem.headingOf(name) + (role === "nuisance" ? ", nuisance" : ""),
    ...sets.map(({ estimates }, i) => ({
      ...estimateCell(estimates.parameters[j], i > 0 && i === sets.length - 1),
      pValue: zeroTest(estimates.parameters[j], problem),
    })),
  ]);
  const row = (
    label: string,
    format: "integer" | "p-value" | "number",
    read: (set: Estimates) => number | null,
  ): Cell[] => [label, ...sets.map(({ estimates }) => ({ value: read(estimates), format }))];
  const testRows = [
    row("Rank of their covariance", "integer", ({ rank }) => rank),
    row("Distance Γ", "number", ({ distance }) => distance),
    row("Degrees of freedom", "integer", ({ test }) => test?.degrees ?? 0),
    row("p-value", "p-value", ({ test }) => test?.pValue ?? null),
  ];

  return {
    kind: "table",
    id: "estimates",
    title: "Parameter estimates",
    columns: [text("Parameter"), ...sets.map(({ label }) => number(label))],
    rows: [
      ...parameterRows,
      row("Variable–shock pairs", "integer", ({ pairs }) => pairs.length),
      row("Last horizon", "integer", ({ horizon }) => horizon),
      row("Responses matched", "integer", ({ count }) => count),
      ...(isOptimal ? testRows : []),
    ],
    summaryRows: 3 + (isOptimal ? testRows.length : 0),
    notes: [
      `${isOptimal ? "Standard errors" : "Sandwich standard errors"} are in brackets${sets.length > 1 ? "; they take the selection as given. The estimates from the final selection are bold" : ""}.`,
      ...(matched.virsc ? [`VIRSC is the ${CRITERION_NAMES.VIRSC}.`] : []),
      ...(matched.rirsc ? [`RIRSC is the ${CRITERION_NAMES.RIRSC}.`] : []),
      ...boundNote(sets.map(({ estimates }) => estimates)),
      ...weightNotes(matched, problem),
      ...adjustmentNote(matched),
      isOptimal
        ? "Γ tests the over-identifying restrictions."
        : "Under diagonal weights the distance is not chi-square, so no test is shown.",
    ],
  };
}

export function functionTable(matched: Matched, { options }: Problem): ReportTable[] {
  const sets = shownSets(matched);
  const rows = matched.estimates.all.functions.map(({ name }, j): Cell[] => [
    name,
    ...sets.map(({ estimates }, i) => estimateCell(estimates.functions[j], i > 0 && i === sets.length - 1)),
  ]);
  if (rows.length === 0) return [];
  const isBounded = sets.some(({ estimates }) => estimates.functions.some(({ onBound }) => onBound));
  const notes = [
    "Standard errors, by the delta method, are in brackets.",
    ...(isBounded
      ? ["A value in italics depends on an estimate that lies on a bound, and has no standard error."]
      : []),
    ...Object.entries(options.functions).map(([name, formula]) => `${name} = ${formula}.`),
  ];
  const columns = [text("Function"), ...sets.map(({ label }) => number(label))];
  return [{ kind: "table", id: "functions", title: "Functions of the parameters", columns, rows, notes }];
}

function marked(cells: readonly (string | number | null)[], isChosen: boolean): Cell[] {
  return cells.map((value) => (isChosen ? { value, style: "strong" } : value));
}

function searchNote({ over, tried, candidates }: Ranking, shown: number): string {
  const how =
    over === "exhaustive"
      ? "The search covered every subset that could win"
      : "The search dropped one response at a time, the one whose loss helped most among those tried";
  const rest =
    candidates.length > shown
      ? `; the best ${shown} are shown`
      : tried > shown
        ? "; those that do not identify the parameters, or drop only what the rest imply, are left out"
        : "";
  return `The chosen subset is bold. ${how}, and fitted ${countOf(tried, "subset")}${rest}.`;
}

export function virscTable(ranking: Ranking, all: readonly NamedPair[], { horizon, source }: Problem): ReportTable {
  const { unpooled = horizon } = ranking;
  const shown = ranking.candidates.slice(0, MOST_ROWS);
  return {
    kind: "table",
    id: "virsc",
    title: "Valid responses",
    columns: [
      text("Responses"),
      integer("Count"),
      integer("Rank"),
      number("Γ", 2),
      { label: "p-value", format: "p-value" },
      number("VIRSC", 2),
    ],
    rows: shown.map(({ pairs, count, rank, distance, test, criterion }, i) =>
      marked([subsetPhrase(pairs, all), count, rank, distance, test?.pValue ?? null, criterion], i === 0),
    ),
    notes: [
      criterionNote("VIRSC"),
      searchNote(ranking, shown.length),
      source.kind === "given"
        ? "Γ takes the responses' errors as independent, so no test is shown. VIRSC rewards the count."
        : "Γ uses the optimal weights; its degrees of freedom are the rank less the number of estimated parameters. VIRSC rewards the rank.",
      ...(unpooled < horizon
        ? [
            `Horizons beyond ${unpooled} are pooled: they add no rank, and raise Γ only where the model misses them widely.`,
          ]
        : []),
    ],
  };
}

export function rirscTable(ranking: Ranking, { selected }: Matched, { parameterOf }: Labelled): ReportTable {
  const byHorizon = ranking.over === "horizons";
  const shown = byHorizon ? ranking.candidates : ranking.candidates.slice(0, MOST_ROWS);
  const ofInterest = ({ parameters }: Candidate): Candidate["parameters"] =>
    parameters.filter(({ role }) => role === "interest");
  return {
    kind: "table",
    id: "rirsc",
    title: "Relevant responses",
    columns: [
      byHorizon ? integer("Last horizon") : text("Responses"),
      integer("Count"),
      number("RIRSC", 2),
      ...shown
        .slice(0, 1)
        .flatMap(ofInterest)
        .map(({ name }) => number(parameterOf(name).symbol)),
    ],
    rows: shown.map((candidate, i) => {
      const { horizon, pairs, count, criterion } = candidate;
      const isChosen = byHorizon ? horizon === selected.horizon : i === 0;
      return [
        ...marked([byHorizon ? horizon : subsetPhrase(pairs, selected.valid), count, criterion], isChosen),
        ...ofInterest(candidate).map((parameter) => estimateCell(parameter, isChosen)),
      ];
    }),
    notes: [
      criterionNote("RIRSC"),
      byHorizon
        ? "The chosen horizon is bold. A dash marks one that does not identify the parameters."
        : searchNote(ranking, shown.length),
      ...boundNote(shown),
    ],
  };
}

export function responseTables(result: Result, { shocks, horizon }: Problem): ReportTable[] {
  return shocks.flatMap((shock, j): ReportTable[] => {
    const responses = shownResponses(result).filter((response) => response.shock === shock);
    if (responses.length === 0) return [];
    const rows = range(0, horizon + 1).map((h): Cell[] => [
      h,
      ...responses.map(({ values, standardErrors }) =>
        standardErrors[h] > 0 ? { value: values[h], standardError: standardErrors[h] } : values[h],
      ),
    ]);
    const columns = [integer("Horizon"), ...responses.map(({ variable }) => number(variable))];
    const notes = [
      "Standard errors are in brackets. A response without one is zero by construction.",
      ...correctionNote(result),
    ];
    return [
      { kind: "table", id: `responses-to-shock-${j + 1}`, title: `Sample responses to ${shock}`, columns, rows, notes },
    ];
  });
}

export function lagTable({ source, options }: Problem): ReportTable[] {
  const lagChoice = source.kind === "estimated" && source.lagChoice;
  if (!lagChoice) return [];
  const columns = [integer("Lags"), number(String(options.responses.lags).toUpperCase(), 3)];
  const rows = lagChoice.values.map((value, i) => marked([i + 1, value], i + 1 === lagChoice.lags));
  return [
    {
      kind: "table",
      id: "var-lags",
      title: "Lags of the VAR",
      columns,
      rows,
      notes: ["All orders are fitted to the same rows. The chosen one is bold."],
    },
  ];
}

export function skippedTable({ theory }: Problem): ReportTable[] {
  const skipped = theory?.parts[0].model.skipped ?? [];
  if (skipped.length === 0) return [];
  const rows = skipped.slice(0, MOST_ROWS).map(({ place, text: line }) => [place.line, line]);
  const notes =
    skipped.length > MOST_ROWS ? ["Only the first are shown; the model editor and parsimony solve list more."] : [];
  return [
    {
      kind: "table",
      id: "skipped-lines",
      aside: true,
      title: "Lines of the model file that were not run",
      columns: [integer("Line"), text("Text")],
      rows,
      notes,
    },
  ];
}
