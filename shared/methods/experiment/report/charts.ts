import { range } from "../../../numerics/vector";
import type { Axis, Chart, Layer, PlotPanel } from "../../../report/chart";
import { formatPercent } from "../../../report/format";
import type { Design } from "../design";
import { shareOfEntry, type CellSummary, type ChoiceSummary, type EstimateSummary, type TestSummary } from "../summary";
import { across, areNumbers, entriesOf, groupsOf, judgedChoices, numbered, type Across } from "./outcomes";
import { chartAcrossCells, dotPanel, MOST_SERIES, whiskers, WHISKERS, type Measure, type Series } from "./panels";

const SHARE: Axis = { label: "Share of replications", scale: "percent", domain: [0, 1] };
/** The rest are in tables only. */
const MOST_CHOICE_CHARTS = 3;
const MOST_ENTRIES = 24;

/** Up to `most` entries, in their order: those that reach the highest shares. */
function leadingEntries(choices: readonly (ChoiceSummary | undefined)[], most: number): string[] {
  const entries = entriesOf(choices);
  const peak = (entry: string): number =>
    Math.max(...choices.map((choice) => (choice ? shareOfEntry(choice, entry).value : 0)));
  const leaders = entries.toSorted((a, b) => peak(b) - peak(a)).slice(0, most);
  return entries.filter((entry) => leaders.includes(entry));
}

function barPanel(
  choice: ChoiceSummary,
  entries: readonly string[],
  correct: string | null,
  titled: boolean,
): PlotPanel {
  const x = entries.map(Number);
  const { values, lower, upper } = whiskers(
    entries.map((entry) => shareOfEntry(choice, entry)),
    SHARE,
  );
  const judged = correct !== null && entries.includes(correct);
  const bars = (right: boolean, style: Pick<Layer, "name" | "colour">): Layer => {
    const kept = (_: number, i: number): boolean => !judged || (entries[i] === correct) === right;
    return { kind: "bars", x: x.filter(kept), y: values.filter(kept), width: 0.7, ...style };
  };
  const layers = judged
    ? [bars(true, { name: "Right answer", colour: 0 }), bars(false, { name: "Others", colour: "muted" })]
    : [bars(true, {})];
  return {
    title: titled ? choice.label : undefined,
    x: { scale: "integer", domain: [x[0] - 0.6, x[x.length - 1] + 0.6] },
    y: { ...SHARE, label: undefined },
    layers: [...layers, { kind: "intervals", along: "y", at: x, lower, upper, colour: 1 }],
  };
}

function frequencyChart(group: readonly ChoiceSummary[], position: number, correct: string | null): Chart[] {
  const id = numbered("choices", position);
  const title =
    group.length > 1 ? "How often each rule makes each choice" : `How often each choice is made: ${group[0].label}`;
  const entries = entriesOf(group);
  if (entries.length === 0) return [];
  if (areNumbers(entries)) {
    const panels = group.map((choice) => barPanel(choice, entries, correct, group.length > 1));
    return [
      {
        kind: "chart",
        id,
        title,
        caption: WHISKERS,
        panels,
        columns: group.length === 4 ? 2 : Math.min(3, group.length),
      },
    ];
  }
  const shown = leadingEntries(group, MOST_ENTRIES);
  const series = group.slice(0, MOST_SERIES).map((choice) => ({
    name: group.length > 1 ? choice.label : undefined,
    figures: shown.map((entry) => shareOfEntry(choice, entry)),
  }));
  return [{ kind: "chart", id, title, caption: WHISKERS, panels: [dotPanel(shown, series, { axis: SHARE })] }];
}

export function choiceCharts(design: Design, cells: readonly CellSummary[]): Chart[] {
  if (cells.length === 1) {
    const groups = groupsOf(across(cells, ({ choices }) => choices)).slice(0, MOST_CHOICE_CHARTS);
    return groups.flatMap((group, i) =>
      frequencyChart(
        group.flatMap(({ byCell }) => byCell[0] ?? []),
        i,
        cells[0].correct,
      ),
    );
  }
  const judged = judgedChoices(cells);
  if (judged.length > 0) {
    const series = judged.map(({ label, byCell }) => ({
      name: label,
      figures: byCell.map((choice, i) => choice && shareOfEntry(choice, cells[i].correct ?? "")),
    }));
    return chartAcrossCells({ id: "choices", title: "How often the choice is right" }, design.cells, series, {
      axis: SHARE,
    });
  }
  return across(cells, ({ choices }) => choices)
    .slice(0, MOST_CHOICE_CHARTS)
    .flatMap(({ label, byCell }, i) => {
      const series = leadingEntries(byCell, MOST_SERIES)
        .filter((entry) => byCell.some((choice) => choice && shareOfEntry(choice, entry).value > 0))
        .map((entry) => ({
          name: entry,
          figures: byCell.map((choice) => choice && shareOfEntry(choice, entry)),
        }));
      const heading = { id: numbered("choices", i), title: `The commonest choices: ${label}` };
      return chartAcrossCells(heading, design.cells, series, { axis: SHARE });
    });
}

function levelChart(tests: readonly TestSummary[]): Chart[] {
  const shown = tests.filter(({ replications }) => replications > 0).slice(0, MOST_SERIES);
  const levels = range(1, 101).map((percent) => percent / 100);
  const layers: Layer[] = [
    { kind: "line", name: "Nominal", x: [0, 1], y: [0, 1], colour: "muted", dashed: true },
    ...shown.map(({ label, byLevel }, colour): Layer => ({ kind: "line", name: label, colour, x: levels, y: byLevel })),
  ];
  const guide =
    "A test of a true hypothesis should follow the diagonal. Of a false one, the higher it lies the better.";
  const panels = [{ x: { ...SHARE, label: "Nominal level" }, y: { ...SHARE, label: "Rejected" }, layers }];
  return shown.length > 0
    ? [{ kind: "chart", id: "rejection-rates", title: "Rejection rate by level", guide, panels }]
    : [];
}

export function testCharts(design: Design, cells: readonly CellSummary[]): Chart[] {
  if (cells.length === 1) return levelChart(cells[0].tests);
  const series = across(cells, ({ tests }) => tests).map(({ label, byCell }) => ({
    name: label,
    figures: byCell.map((test) => test?.rejection),
  }));
  const heading = { id: "rejection-rates", title: `Rejection rate at the ${formatPercent(design.level)} level` };
  return chartAcrossCells(heading, design.cells, series, {
    axis: { label: "Rejected", scale: "percent" },
    target: design.level,
  });
}

export function estimateCharts(design: Design, cells: readonly CellSummary[]): Chart[] {
  const estimates = across(cells, (cell) => cell.estimates).filter(({ byCell }) =>
    byCell.some((one) => Number.isFinite(one?.bias.value)),
  );
  const measures: Record<"bias" | "coverage", Measure> = {
    bias: { axis: { label: "Bias" }, target: 0 },
    coverage: { axis: { label: "Coverage", scale: "percent" }, target: 1 - design.level },
  };
  const figuresOf = ({ byCell }: Across<EstimateSummary>, field: "bias" | "coverage"): Series["figures"] =>
    byCell.map((one) => one?.[field]);
  const fields = ["bias", "coverage"] as const;
  if (cells.length === 1 && estimates.length > 0) {
    const labels = estimates.map(({ label }) => label);
    const panels = fields.map((field) =>
      dotPanel(labels, [{ figures: estimates.flatMap((one) => figuresOf(one, field)) }], measures[field]),
    );
    return [{ kind: "chart", id: "bias-and-coverage", title: "Bias and coverage", caption: WHISKERS, panels }];
  }
  return fields.flatMap((field) => {
    const series = estimates.map((one) => ({ name: one.label, figures: figuresOf(one, field) }));
    const title = field === "bias" ? "Bias" : `Coverage of the ${formatPercent(1 - design.level)} interval`;
    return chartAcrossCells({ id: field, title }, design.cells, series, measures[field]);
  });
}
