import type { CellSummary, ChoiceSummary } from "../summary";

/** One outcome through all cells. It is undefined in a cell that did not have it. */
export interface Across<Summary> {
  readonly name: string;
  readonly label: string;
  readonly byCell: readonly (Summary | undefined)[];
}

export function across<Summary extends { readonly name: string; readonly label: string }>(
  cells: readonly CellSummary[],
  listed: (cell: CellSummary) => readonly Summary[],
): Across<Summary>[] {
  const labels = new Map(cells.flatMap(listed).map(({ name, label }) => [name, label]));
  return [...labels].map(([name, label]) => ({
    name,
    label,
    byCell: cells.map((cell) => listed(cell).find((summary) => summary.name === name)),
  }));
}

/** In a longer list, the entries that were never chosen are not shown. */
const SHORT_LIST = 13;

export const areNumbers = (entries: readonly string[]): boolean => entries.every((entry) => /^\d+$/.test(entry));

/** The entries to show for some choices: those of all of them, whole numbers in their order. */
export function entriesOf(choices: readonly (ChoiceSummary | undefined)[]): string[] {
  const present = choices.filter((choice) => choice !== undefined);
  const all = [...new Set(present.flatMap(({ among }) => among))];
  const chosen = new Set(present.flatMap(({ among, shares }) => among.filter((_, i) => shares[i].value > 0)));
  const shown = all.length > SHORT_LIST ? all.filter((entry) => chosen.has(entry)) : all;
  return areNumbers(shown) ? shown.sort((a, b) => Number(a) - Number(b)) : shown;
}

/** The choices, those from one list together. */
export function groupsOf(choices: readonly Across<ChoiceSummary>[]): Across<ChoiceSummary>[][] {
  const groups = new Map<string, Across<ChoiceSummary>[]>();
  for (const choice of choices) {
    const key = JSON.stringify([...new Set(choice.byCell.flatMap((summary) => summary?.among ?? []))].sort());
    groups.set(key, [...(groups.get(key) ?? []), choice]);
  }
  return [...groups.values()];
}

/**
 * The choices that the right answer judges, if every cell has one: those from the first list that offers it. A later
 * list may name it too, as the verdict on a pair of models does, but asks another question.
 */
export function judgedChoices(cells: readonly CellSummary[]): Across<ChoiceSummary>[] {
  if (cells.some(({ correct }) => correct === null)) return [];
  const offersIt = ({ byCell }: Across<ChoiceSummary>): boolean =>
    byCell.some((choice, i) => choice?.among.includes(cells[i].correct ?? ""));
  return groupsOf(across(cells, ({ choices }) => choices)).find((group) => group.some(offersIt)) ?? [];
}

/** "frequencies", "frequencies-2"... */
export const numbered = (id: string, position: number): string => (position === 0 ? id : `${id}-${position + 1}`);
