import type { RunContext, Task } from "../../tasks";
import { sum } from "../../numerics/vector";
import { finerPieces, type Piece, type Reduced } from "./pieces";
import { valueOf, walkSubsets, type Findings, type Goal, type Subset } from "./walk";

/** Up to this many candidates, every subset is weighed. */
export const MOST_ENUMERATED = 20;
/** Beyond, the weights are over the subsets with at least a twentieth of the weight of the best: Occam's window. */
export const OCCAM_WINDOW = 2 * Math.log(20);
/** Multiplications for the walk in this process, which ends most searches, and for each task after it. */
const BUDGET = { first: 3e8, task: 4e9 } as const;
const FEWEST_TASKS = 100;

export const subsetTask: Task<{ reduced: Reduced; goal: Goal }, Piece, Findings> = {
  name: "subsets",
  run: ({ reduced, goal }, piece) => walkSubsets(reduced, [piece], goal),
};

function merged(goal: Goal, parts: readonly Findings[]): Findings {
  const best = (subsets: readonly Subset[], criterion = 0): Subset[] =>
    subsets.toSorted((a, b) => valueOf(goal, a, criterion) - valueOf(goal, b, criterion));
  const distinct = new Map(parts.flatMap(({ ranked }) => ranked).map((subset) => [subset.members.join(), subset]));
  const ranked = best([...distinct.values()]).slice(0, goal.most);
  return {
    ...parts[0],
    ranked: ranked.filter((subset) => valueOf(goal, subset) < valueOf(goal, ranked[0]) + goal.window),
    chosen: goal.least.map(
      (_, criterion) =>
        best(
          parts.flatMap(({ chosen }) => chosen[criterion] ?? []),
          criterion,
        )[0],
    ),
  };
}

/** The goal, with the bounds that some findings give. */
function informed(goal: Goal, { chosen, ranked }: Findings): Goal {
  return {
    ...goal,
    least: chosen.map((subset, criterion) => (subset ? valueOf(goal, subset, criterion) : Infinity)),
    cutoff: ranked.length === goal.most ? valueOf(goal, ranked[goal.most - 1]) : Infinity,
  };
}

/** The best subsets of a linear regression by several criteria at once. `onProgress` sees the best so far. */
export async function bestSubsets(
  reduced: Reduced,
  pieces: readonly Piece[],
  wanted: Pick<Goal, "rows" | "penalties" | "most">,
  context: RunContext,
  onProgress: (ranked: () => readonly Subset[]) => void,
): Promise<Findings> {
  const least = wanted.penalties.map(() => Infinity);
  const goal: Goal = {
    ...wanted,
    window: OCCAM_WINDOW,
    least,
    cutoff: Infinity,
    everything: false,
    budget: BUDGET.first,
  };
  const first = walkSubsets(reduced, pieces, goal);
  if (reduced.groups.length <= MOST_ENUMERATED) {
    return walkSubsets(reduced, pieces, {
      ...informed(goal, first),
      window: Infinity,
      everything: true,
      budget: Infinity,
    });
  }
  if (first.complete) return first;

  const parts = [first];
  onProgress(() => first.ranked);
  let finer = pieces;
  while (finer.length < FEWEST_TASKS) finer = finer.flatMap((piece) => finerPieces(reduced, piece));
  const shared = { reduced, goal: { ...informed(goal, first), budget: (BUDGET.task * FEWEST_TASKS) / finer.length } };
  const outputs = await context.map(subsetTask, shared, finer, {
    stage: "Searching the subsets",
    span: [0, 0.9],
    onOutput(output) {
      parts.push(output);
      onProgress(() => merged(goal, parts).ranked);
    },
  });
  return {
    ...merged(goal, [...outputs, first]),
    visited: sum(outputs.map(({ visited }) => visited)),
    complete: outputs.every(({ complete }) => complete),
  };
}
