import { range } from "../../numerics/vector";
import type { Fit } from "./fit";
import type { Options } from "./schema";

export const MOST_EXHAUSTIVE = 14;
/** The automatic search is exhaustive while subsets times estimated parameters stay within this. */
const EXHAUSTIVE_BUDGET = 4096;

export type SearchKind = "exhaustive" | "stepwise";

export function searchKind({ search, estimate }: Options, pairs: number): SearchKind {
  if (search !== "automatic") return search;
  return 2 ** pairs * estimate.length <= EXHAUSTIVE_BUDGET ? "exhaustive" : "stepwise";
}

export interface SubsetSearch {
  /** The fit to all the pairs that may be chosen. */
  readonly whole: Fit;
  /** Fits subsets, given the fit that they were cut from and the part of the search that they make up. */
  fit(subsets: readonly (readonly number[])[], parent: Fit, span: readonly [number, number]): Promise<Fit[]>;
  ranked(fits: readonly Fit[]): Fit[];
  /** Whether no subset of `parent` can do better than `best`. */
  isHopeless(parent: Fit, best: Fit): boolean;
}

/** Every subset, from the largest down. */
export function subsetsOf(pairs: readonly number[]): number[][] {
  const subsets = range(1, 2 ** pairs.length).map((mask) => pairs.filter((_, i) => mask & (1 << i)));
  return subsets.sort((a, b) => b.length - a.length);
}

/** Drops one pair at a time, always the one whose loss leaves the best criterion, to the end of that path. */
async function stepwise(search: SubsetSearch): Promise<Fit[]> {
  const fits = [search.whole];
  const shareDone = (left: number): number => 1 - (left / search.whole.pairs.length) ** 2;
  for (let parent: Fit | undefined = search.whole; parent && parent.pairs.length > 1;) {
    const { pairs }: Fit = parent;
    const [best] = search.ranked(fits);
    if (best && search.isHopeless(parent, best)) break;
    const subsets = pairs.map((dropped) => pairs.filter((pair) => pair !== dropped));
    const step = await search.fit(subsets, parent, [shareDone(pairs.length), shareDone(pairs.length - 1)]);
    fits.push(...step);
    [parent] = search.ranked(step);
  }
  return fits;
}

/** The fits that were tried, the whole set first. */
export async function searchSubsets(search: SubsetSearch, kind: SearchKind): Promise<Fit[]> {
  if (kind === "stepwise") return stepwise(search);
  return [search.whole, ...(await search.fit(subsetsOf(search.whole.pairs).slice(1), search.whole, [0, 1]))];
}
