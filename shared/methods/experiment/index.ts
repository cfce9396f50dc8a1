import type { RunContext } from "../../tasks";
import type { Method } from "../method";
import { blocksOf, type Design } from "./design";
import { prepare, type ExperimentProblem } from "./prepare";
import { replicateBlock } from "./replicate";
import { previewOf, report } from "./report/index";
import { resultOf, type ExperimentResult } from "./result";
import { experimentSchema, type ExperimentOptions } from "./schema";
import { summarize, type CellSummary } from "./summary";
import { emptyTally, mergeInto, type Tally } from "./tally";

/** Running totals for each cell. */
function totalsFor(design: Design): { add(part: Tally): void; summaries(): CellSummary[] } {
  const totals = design.cells.map((_, cell) => emptyTally(cell));
  return {
    add: (part) => mergeInto(totals[part.cell], part),
    summaries: () => totals.map((total) => summarize(design, total)),
  };
}

async function compute({ design }: ExperimentProblem, context: RunContext): Promise<ExperimentResult> {
  const soFar = totalsFor(design);
  const parts = await context.map(replicateBlock, { design, seed: context.seed }, blocksOf(design), {
    stage: "Simulating and analysing",
    onOutput(part) {
      soFar.add(part);
      context.preview(() => previewOf(soFar.summaries(), design));
    },
  });
  // Merged afresh in the order of the blocks, since rounding depends on the order.
  const totals = totalsFor(design);
  for (const part of parts) totals.add(part);
  return resultOf(design, totals.summaries());
}

export const method: Method<ExperimentOptions, ExperimentProblem, ExperimentResult> = {
  schema: experimentSchema,
  prepare,
  compute,
  report,
  tasks: [replicateBlock],
  outcomes: () => [],
};
