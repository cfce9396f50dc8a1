import { mean } from "../../../numerics/vector";
import { MODEL_CAVEATS, withCaveats, type Caveats } from "../../../report/caveats";
import { formatNumber, formatPercent } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import type { ExperimentProblem } from "../prepare";
import type { ExperimentResult } from "../result";
import { shareOfEntry, type CellSummary, type Figure } from "../summary";
import { across, areNumbers, judgedChoices } from "./outcomes";

/** Outcomes named in the answer. */
const MOST_NAMED = 3;

/** One outcome's figure in each cell. */
interface Row {
  readonly label: string;
  readonly values: readonly number[];
}

function rowsOf(all: readonly { label: string; figures: readonly (Figure | undefined)[] }[]): Row[] {
  return all
    .map(({ label, figures }) => ({
      label,
      values: figures.map((figure) => figure?.value ?? NaN).filter(Number.isFinite),
    }))
    .filter(({ values }) => values.length > 0);
}

/** "54%" or "12% to 91%". */
function span(values: readonly number[], digits = 0): string {
  const ends = [Math.min(...values), Math.max(...values)].map((value) => formatPercent(value, digits));
  return [...new Set(ends)].join(" to ");
}

const itemized = (rows: readonly Row[], digits: number): string =>
  listOf(rows.map(({ label, values }) => `${span(values, digits)} (${label})`));

const opening = ({ length }: readonly CellSummary[]): string =>
  length > 1 ? "Averaged over the settings, the" : "The";

function aboutRightChoices(cells: readonly CellSummary[], order: boolean): string | null {
  const rows = rowsOf(
    judgedChoices(cells).map(({ label, byCell }) => ({
      label,
      figures: byCell.map((choice, i) => choice && shareOfEntry(choice, cells[i].correct ?? "")),
    })),
  );
  if (rows.length === 0) return null;
  const answers = [...new Set(cells.map(({ correct }) => correct))];
  const subject = `${order ? "true order" : "right answer"}${answers.length === 1 ? `, ${answers[0]},` : ""}`;
  const averages = rows.map(({ label, values }) => ({ label, values: [mean(values)] }));
  const [best, ...rest] = averages.toSorted((a, b) => b.values[0] - a.values[0]);
  const level = rest.filter(({ values }) => span(values) === span(best.values));
  const leaders = listOf([best, ...level].map(({ label }) => label));
  const lead = `${opening(cells)} ${subject} is chosen in ${span(best.values)} of samples ${rest.length < MOST_NAMED ? `(${leaders})` : `by ${leaders}, and by no rule more often`}`;
  // Of many, the main rule and the worst stand for the rest.
  const others = rest.filter(
    (row) => !level.includes(row) && (rest.length < MOST_NAMED || row === averages[0] || row === rest.at(-1)),
  );
  return others.length === 0 ? `${lead}.` : `${lead}, against ${itemized(others, 0)}.`;
}

function aboutCommonChoices(cells: readonly CellSummary[]): string | null {
  const clauses = across(cells, ({ choices }) => choices)
    .slice(0, 2)
    .flatMap(({ label, byCell }) => {
      const present = byCell.filter((choice) => choice !== undefined);
      const entries = [...new Set(present.flatMap(({ among }) => among))];
      const shares = entries.map((entry) => mean(present.map((choice) => shareOfEntry(choice, entry).value)));
      const most = Math.max(0, ...shares);
      const entry = entries[shares.indexOf(most)];
      return most > 0
        ? [`${areNumbers(entries) ? entry : `“${entry}”`} in ${formatPercent(most, 0)} of samples (${label})`]
        : [];
    });
  return clauses.length > 0 ? `${opening(cells)} commonest outcome is ${listOf(clauses)}.` : null;
}

function aboutTests(cells: readonly CellSummary[], level: number): string | null {
  const rows = rowsOf(
    across(cells, ({ tests }) => tests).map(({ label, byCell }) => ({
      label,
      figures: byCell.map((test) => test?.rejection),
    })),
  );
  if (rows.length === 0 || rows.length > MOST_NAMED) return null;
  const partial = cells.some(({ completed, tests }) =>
    tests.some(({ replications }) => replications > 0 && replications < completed),
  );
  const start = cells.length > 1 ? "Across the settings, the" : "The";
  return `${start} rejection rate at ${formatPercent(level)} is ${itemized(rows, 1)}${partial ? ", where there is a p-value" : ""}.`;
}

function aboutEstimates(cells: readonly CellSummary[], level: number): string | null {
  const estimates = cells.flatMap((cell) => cell.estimates);
  const coverages = estimates.map(({ coverage }) => coverage.value).filter(Number.isFinite);
  if (coverages.length > 0)
    return `Nominal ${formatPercent(1 - level)} intervals cover the truth in ${span(coverages)} of samples.`;
  const first = estimates.find(({ mean: { value } }) => Number.isFinite(value));
  return first ? `The mean of ${first.label} is ${formatNumber(first.mean.value)}.` : null;
}

function findingsOf({ cells, level }: ExperimentResult, { design }: ExperimentProblem): string {
  const ofOrders = design.method === "lag-order";
  const choices = aboutRightChoices(cells, ofOrders) ?? aboutCommonChoices(cells);
  if (ofOrders && choices) return choices;
  const [tests, estimates] = [aboutTests(cells, level), aboutEstimates(cells, level)];
  const testsFirst = design.method === "exact-test" || design.method === "compare";
  return (testsFirst ? [tests, choices, estimates] : [choices, estimates, tests]).filter(Boolean).slice(0, 2).join(" ");
}

/** The rules whose names say nothing to a newcomer. */
const SPELLED_OUT = {
  VIRSC: "the criterion for valid responses",
  RIRSC: "the criterion for relevant responses",
  AIC_IM: "the Akaike criterion for auxiliary models",
  IC_IM: "the information criterion with the heavier penalty",
};

function withGlossary(answer: string): string {
  const words = answer.split(/\W+/);
  const meanings = Object.entries(SPELLED_OUT).flatMap(([name, meaning]) =>
    words.includes(name) ? [`${name} is ${meaning}`] : [],
  );
  return meanings.length > 0 ? `${answer} ${listOf(meanings)}.` : answer;
}

const CAVEATS: Caveats = {
  ...MODEL_CAVEATS,
  "truth-not-offered": "the right answer was not among the choices",
  "replications-failed": "the replications that failed are not counted in these figures",
  "few-replications": "with so few replications the figures are rough",
};

export function answerOf(result: ExperimentResult, problem: ExperimentProblem): string {
  const { cells, replications, warnings } = result;
  if (cells.some(({ completed }) => completed > 0))
    return withCaveats(withGlossary(findingsOf(result, problem)), warnings, CAVEATS);
  return `All ${countOf(replications * cells.length, "replication")} failed, for the reasons below.`;
}
