import type { Warning } from "../../input-error";
import { sum } from "../../numerics/vector";
import { formatPercent } from "../../report/format";
import { countOf, listOf, quoted, suggestion } from "../../wording";
import type { MethodResult } from "../method";
import type { Design } from "./design";
import type { CellSummary } from "./summary";
import { trueModel } from "./simulation";

export interface ExperimentResult extends MethodResult {
  /** In each cell. */
  readonly replications: number;
  /** In all cells together. */
  readonly failures: number;
  readonly level: number;
  /** These three are the first cell's main figures, by the name of the outcome. */
  readonly frequencies: Readonly<Record<string, readonly number[]>>;
  readonly rejections: Readonly<Record<string, number>>;
  readonly estimates: Readonly<
    Record<string, { readonly mean: number; readonly bias: number; readonly coverage: number }>
  >;
  readonly cells: readonly CellSummary[];
}

/** With fewer, a share of one half has a standard error above five points. */
const FEW_REPLICATIONS = 100;

function warningsOf(design: Design, cells: readonly CellSummary[], failures: number): Warning[] {
  const { replications } = design;
  const warnings = [...(trueModel(design, null).warnings ?? [])];
  if (failures > 0) {
    const share = formatPercent(failures / (replications * cells.length), 1);
    const message = `${countOf(failures, "replication")} (${share}) failed. The figures describe the rest, which may not be typical: see the reasons below.`;
    warnings.push({ code: "replications-failed", message });
  }
  if (replications < FEW_REPLICATIONS) {
    const message = `With ${countOf(replications, "replication")} the figures and their standard errors are rough. Use more before quoting them.`;
    warnings.push({ code: "few-replications", message });
  }
  for (const { correct, choices } of cells) {
    const entries = [...new Set(choices.flatMap(({ among }) => among))];
    if (correct === null || entries.length === 0 || entries.includes(correct)) continue;
    const remedy = /^\d+$/.test(correct) ? "Widen the range that the analysis tries." : suggestion(correct, entries);
    warnings.push({
      code: "truth-not-offered",
      message: `The right answer, ${quoted(correct)}, was not among the choices. ${remedy}`,
    });
    break;
  }
  const unknown = new Set(
    cells.flatMap(({ estimates }) => estimates.filter(({ truth }) => truth === null).map(({ label }) => label)),
  );
  if (unknown.size > 0) {
    const message = `The true model has no value for ${listOf([...unknown])}, so bias and coverage are left blank. Give the true and the fitted parameter one name.`;
    warnings.push({ code: "truth-unknown", message });
  }
  return warnings;
}

function byName<Item extends { name: string }, Value>(
  items: readonly Item[],
  value: (item: Item) => Value,
): Record<string, Value> {
  return Object.fromEntries(items.map((item) => [item.name, value(item)]));
}

export function resultOf(design: Design, cells: readonly CellSummary[]): ExperimentResult {
  const [{ choices, tests, estimates }] = cells;
  const failures = sum(cells.map((cell) => cell.failures));
  return {
    replications: design.replications,
    failures,
    level: design.level,
    frequencies: byName(choices, ({ shares }) => shares.map(({ value }) => value)),
    rejections: byName(tests, ({ rejection }) => rejection.value),
    estimates: byName(estimates, ({ mean, bias, coverage }) => ({
      mean: mean.value,
      bias: bias.value,
      coverage: coverage.value,
    })),
    cells,
    warnings: warningsOf(design, cells, failures),
  };
}
