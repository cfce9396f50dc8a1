import { formatPercent } from "../../../report/format";
import type { Cell, ReportTable, TableColumn } from "../../../report/tree";
import type { DataMethodName } from "../../registry";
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
  /** One for each of the table's headings. */
  readonly labels: readonly string[];
  readonly choice: ChoiceSummary | undefined;
  readonly correct: string | null;
}

const MOST_ACROSS = 8;
const LONGEST_HEADING = 24;

/** A row for each line and a column for each entry; or the other way round, where that reads better. */
function frequencyTable(
  id: string,
  title: string,
  headings: readonly string[],
  lines: readonly Line[],
  unit: string,
): ReportTable {
  const entries = entriesOf(lines.map(({ choice }) => choice));
  const undecided = lines.some(({ choice }) => choice && choice.undecided.value > 0);
  const names = [...entries.map((entry) => unit + entry), ...(undecided ? [NO_CHOICE] : [])];
  const body = lines.map(({ choice, correct }) => [
    ...entries.map((entry) => cellOf(choice && shareOfEntry(choice, entry), entry === correct)),
    ...(undecided ? [cellOf(choice?.undecided)] : []),
  ]);
  const wordy = names.some(({ length }) => length > LONGEST_HEADING);
  const turned = (wordy || names.length > MOST_ACROSS) && lines.length <= (wordy ? 1.5 : 1) * MOST_ACROSS;
  const bold = lines.some(({ correct }) => correct !== null && entries.includes(correct));
  return {
    kind: "table",
    id,
    title,
    columns: turned
      ? [text("Choice"), ...lines.map(({ labels }) => percent(labels.filter(Boolean).join(": ")))]
      : [...headings.map(text), ...names.map(percent)],
    rows: turned
      ? names.map((name, i) => [name, ...body.map((row) => row[i])])
      : body.map((row, i) => [...lines[i].labels, ...row]),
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

/** Rules that choose from one list share a table, unless the settings would make it both long and wide. */
export function choiceTables(cells: readonly CellSummary[], method: DataMethodName): ReportTable[] {
  const groups = groupsOf(across(cells, ({ choices }) => choices)).flatMap((group) =>
    cells.length === 1 || areNumbers(entriesOf(group[0].byCell)) ? [group] : group.map((one) => [one]),
  );
  const judged = judgedChoices(cells).map(({ name }) => name);
  const tables = groups.map((group, position) => {
    const [bySetting, byRule] = [cells.length > 1, cells.length === 1 || group.length > 1];
    const pick = (setting: string, rule: string): string[] => [
      ...(bySetting ? [setting] : []),
      ...(byRule ? [rule] : []),
    ];
    const lines = cells.flatMap((cell, i) =>
      group.map(({ name, label, byCell }) => ({
        labels: pick(cell.label, label),
        choice: byCell[i],
        correct: judged.includes(name) ? cell.correct : null,
      })),
    );
    const title = group.length > 1 ? "Selection frequencies" : `Selection frequencies: ${group[0].label}`;
    const unit = method === "lag-order" ? "Order " : "";
    return frequencyTable(numbered("frequencies", position), title, pick("Setting", "Rule"), lines, unit);
  });
  return cells.length > 1 ? [...correctTable(cells), ...tables] : tables;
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
