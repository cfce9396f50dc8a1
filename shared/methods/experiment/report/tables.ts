import { formatPercent } from "../../../report/format";
import type { Cell, ReportTable, TableColumn } from "../../../report/tree";
import { shareOfEntry, type CellSummary, type ChoiceSummary, type EstimateSummary, type Figure } from "../summary";
import { across, areNumbers, entriesOf, groupsOf, judgedChoices, numbered } from "./outcomes";

const BRACKETS = "Monte Carlo standard errors are in brackets.";
const NO_CHOICE = "No choice";

const text = (label: string): TableColumn => ({ label, format: "text" });
const percent = (label: string): TableColumn => ({ label, format: "percent" });

function cellOf(figure: Figure | undefined, strong = false): Cell {
  if (!figure || Number.isNaN(figure.value)) return null;
  return strong ? { ...figure, style: "strong" } : figure;
}

interface Line {
  readonly label: string;
  readonly choice: ChoiceSummary | undefined;
  readonly correct: string | null;
}

/** A row for each line and a column for each entry; or, if `turned`, the other way round. */
function frequencyTable(
  id: string,
  title: string,
  heading: string,
  lines: readonly Line[],
  turned: boolean,
): ReportTable {
  const entries = entriesOf(lines.map(({ choice }) => choice));
  const undecided = lines.some(({ choice }) => choice && choice.undecided.value > 0);
  const names = undecided ? [...entries, NO_CHOICE] : entries;
  const body = lines.map(({ choice, correct }) => [
    ...entries.map((entry) => cellOf(choice && shareOfEntry(choice, entry), entry === correct)),
    ...(undecided ? [cellOf(choice?.undecided)] : []),
  ]);
  const bold = lines.some(({ correct }) => correct !== null && entries.includes(correct));
  return {
    kind: "table",
    id,
    title,
    columns: turned
      ? [text("Choice"), ...lines.map(({ label }) => percent(label))]
      : [text(heading), ...names.map(percent)],
    rows: turned
      ? names.map((name, i) => [name, ...body.map((row) => row[i])])
      : body.map((row, i) => [lines[i].label, ...row]),
    notes: [
      `Shares of the replications that ended in each choice. ${bold ? "The right answer is in bold. " : ""}${BRACKETS}`,
    ],
  };
}

function correctTable(cells: readonly CellSummary[]): ReportTable[] {
  const judged = judgedChoices(cells);
  if (judged.length < 2) return [];
  const rows = cells.map(({ label, correct }, i) => [
    label,
    correct,
    ...judged.map(({ byCell: { [i]: choice } }) => cellOf(choice && shareOfEntry(choice, correct ?? ""))),
  ]);
  const columns = [text("Setting"), text("Right answer"), ...judged.map(({ label }) => percent(label))];
  return [
    { kind: "table", id: "right-choices", title: "How often each rule is right", columns, rows, notes: [BRACKETS] },
  ];
}

export function choiceTables(cells: readonly CellSummary[]): ReportTable[] {
  if (cells.length === 1) {
    const [{ choices, correct }] = cells;
    return groupsOf(choices).map((group, i) => {
      const entries = entriesOf(group);
      const title = group.length > 1 ? "Selection frequencies" : `Selection frequencies: ${group[0].label}`;
      const lines = group.map((choice) => ({ label: choice.label, choice, correct }));
      return frequencyTable(
        numbered("frequencies", i),
        title,
        "Rule",
        lines,
        entries.length > 8 || !areNumbers(entries),
      );
    });
  }
  const each = across(cells, ({ choices }) => choices).map(({ label, byCell }, i) => {
    const lines = cells.map((cell, j) => ({ label: cell.label, choice: byCell[j], correct: cell.correct }));
    const turned = cells.length <= 6 && entriesOf(byCell).length > 8;
    return frequencyTable(numbered("frequencies", i), `Selection frequencies: ${label}`, "Setting", lines, turned);
  });
  return [...correctTable(cells), ...each];
}

export function testTables(cells: readonly CellSummary[], level: number): ReportTable[] {
  const tests = across(cells, (cell) => cell.tests);
  if (tests.length === 0) return [];
  const table = {
    kind: "table",
    id: "rejections",
    title: `Rejection rates at the ${formatPercent(level)} level`,
  } as const;
  const partial = cells.some(({ completed, tests: own }) => own.some(({ replications }) => replications < completed));
  const notes = [
    partial ? `Each rate is of the replications that gave a p-value, which not all did. ${BRACKETS}` : BRACKETS,
  ];
  const counted: TableColumn = { label: "Replications", format: "integer" };
  if (cells.length === 1) {
    const rows = cells[0].tests.map(({ label, rejection, replications }) => [label, cellOf(rejection), replications]);
    return [{ ...table, columns: [text("Test"), percent("Rejected"), counted], rows, notes }];
  }
  if (partial) {
    const rows = cells.flatMap((cell) =>
      cell.tests.map((test) => [cell.label, test.label, cellOf(test.rejection), test.replications]),
    );
    return [{ ...table, columns: [text("Setting"), text("Test"), percent("Rejected"), counted], rows, notes }];
  }
  const rows = cells.map(({ label }, i) => [label, ...tests.map(({ byCell }) => cellOf(byCell[i]?.rejection))]);
  return [{ ...table, columns: [text("Setting"), ...tests.map(({ label }) => percent(label))], rows, notes }];
}

function estimateTable(
  id: string,
  title: string,
  heading: string,
  lines: readonly (readonly [string, EstimateSummary | undefined])[],
  level: number,
): ReportTable {
  const present = lines.flatMap(([label, estimate]) => (estimate ? [{ ...estimate, label }] : []));
  const fewer = present.some(({ truth, intervals, replications }) => truth !== null && intervals < replications);
  return {
    kind: "table",
    id,
    title,
    columns: [
      text(heading),
      ...["True value", "Mean", "Bias", "Median bias", "SD", "RMSE"].map((label): TableColumn => ({
        label,
        format: "number",
      })),
      percent("Coverage"),
      ...(fewer ? ["Estimates", "Intervals"] : ["Estimates"]).map((label): TableColumn => ({
        label,
        format: "integer",
      })),
    ],
    rows: present.map((one) => [
      one.label,
      one.truth,
      ...[one.mean, one.bias, one.medianBias, one.standardDeviation, one.rootMeanSquaredError, one.coverage].map(
        (figure) => cellOf(figure),
      ),
      one.replications,
      ...(fewer ? [one.intervals] : []),
    ]),
    notes: [
      "Bias is the estimate less the true value; SD is the standard deviation of the estimates and RMSE their root " +
        `mean squared error. Coverage is that of the nominal ${formatPercent(1 - level)} normal interval. ${BRACKETS}`,
    ],
  };
}

export function estimateTables(cells: readonly CellSummary[], level: number): ReportTable[] {
  const estimates = across(cells, (cell) => cell.estimates);
  if (cells.length === 1 && estimates.length > 0) {
    const lines = estimates.map(({ label, byCell }) => [label, byCell[0]] as const);
    return [estimateTable("estimates", "Bias and coverage", "Estimate", lines, level)];
  }
  return estimates.map(({ label, byCell }, i) => {
    const lines = cells.map((cell, j) => [cell.label, byCell[j]] as const);
    return estimateTable(numbered("estimates", i), `Bias and coverage: ${label}`, "Setting", lines, level);
  });
}

export function failureTables(cells: readonly CellSummary[]): ReportTable[] {
  const setting = (label: string): string[] => (cells.length > 1 ? [label] : []);
  const rows = cells.flatMap(({ label, failureReasons }) =>
    failureReasons.map(({ message, count }) => [...setting(label), message, count]),
  );
  const columns: TableColumn[] = [
    ...setting("Setting").map(text),
    text("Reason"),
    { label: "Replications", format: "integer" },
  ];
  return rows.length > 0 ? [{ kind: "table", id: "failures", title: "Why replications failed", columns, rows }] : [];
}
