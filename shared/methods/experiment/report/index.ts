import { sum } from "../../../numerics/vector";
import type { Block, Findings, Section } from "../../../report/tree";
import { countOf } from "../../../wording";
import { PAPERS } from "../../papers";
import type { Design } from "../design";
import type { ExperimentProblem } from "../prepare";
import type { ExperimentResult } from "../result";
import type { CellSummary } from "../summary";
import { answerOf } from "./answer";
import { choiceCharts, estimateCharts, testCharts } from "./charts";
import { methodsOf, settingsOf } from "./description";
import { inSymbols } from "./symbols";
import { choiceTables, estimateTables, failureTables, testTables } from "./tables";

/** The first table, from the replications so far. */
export function previewOf(summaries: readonly CellSummary[], design: Design): Block[] {
  const { method, level } = design;
  const { cells } = inSymbols(design, summaries);
  const done = sum(cells.map(({ completed, failures }) => completed + failures));
  const tables = [...choiceTables(cells, method), ...testTables(cells, level), ...estimateTables(cells, level)];
  return [{ kind: "paragraph", text: `After ${countOf(done, "replication")}:` }, ...tables.slice(0, 1)];
}

export function report(result: ExperimentResult, problem: ExperimentProblem): Findings {
  const { level } = result;
  const { design, cells } = inSymbols(problem.design, result.cells);
  const choices = { title: "Choices", blocks: [...choiceCharts(design, cells), ...choiceTables(cells, design.method)] };
  const tests = { title: "Tests", blocks: [...testCharts(design, cells), ...testTables(cells, level)] };
  const estimates = { title: "Estimates", blocks: [...estimateCharts(design, cells), ...estimateTables(cells, level)] };
  const testsFirst = design.method === "exact-test" || design.method === "compare";
  const sections: Section[] = [
    ...(testsFirst ? [tests, choices, estimates] : [choices, estimates, tests]),
    { title: "Failed replications", blocks: failureTables(cells) },
  ];
  return {
    answer: answerOf({ ...result, cells }, problem),
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    methods: methodsOf(problem),
    settings: settingsOf(problem),
    references: [PAPERS[design.method]],
  };
}
