import { range } from "../../numerics/vector";
import type { Fit } from "./fit";
import type { SearchKind } from "./result";
import type { Options } from "./schema";

export const MOST_EXHAUSTIVE = 14;
/** The automatic search is exhaustive while subsets times estimated parameters stay within this. */
const EXHAUSTIVE_BUDGET = 4096;
/** The stepwise search for VIRSC ends after this many steps that find nothing better. */
const PATIENCE = 4;

export function searchKind({ search, estimate }: Options, pairs: number): SearchKind {
  if (search !== "automatic") return search;
  return 2 ** pairs * estimate.length <= EXHAUSTIVE_BUDGET ? "exhaustive" : "stepwise";
}

export interface Subset {
  readonly pairs: readonly number[];
  /** A fit to a set that holds it, from whose estimates it starts. */
  readonly parent: Fit;
}

export interface SubsetSearch {
  /** The fit to all the pairs that may be chosen. */
  readonly whole: Fit;
  /** `span` is the part of the search that these make up. */
  fit(subsets: readonly Subset[], span: readonly [number, number]): Promise<Fit[]>;
  ranked(fits: readonly Fit[]): Fit[];
  /** Short cuts, for a criterion that has them. */
  readonly screen?: {
    /** Whether these pairs, and so any fewer, would lose to `best` even with a perfect fit. */
    isHopeless(pairs: readonly number[], best: Fit): boolean;
    /** The pairs of a fit that are most worth dropping. */
    suspects(parent: Fit): readonly number[];
  };
}

/** Every subset, from the largest down. */
export function subsetsOf(pairs: readonly number[]): number[][] {
  const subsets = range(1, 2 ** pairs.length).map((mask) => pairs.filter((_, i) => mask & (1 << i)));
  return subsets.sort((a, b) => b.length - a.length);
}

/** One size at a time, so that each subset can start from the best fit that holds it. */
async function exhaustive(search: SubsetSearch): Promise<Fit[]> {
  const { whole, screen } = search;
  const all = subsetsOf(whole.pairs);
  const fits = [whole];
  let parents = [whole];
  for (let size = whole.pairs.length - 1; size > 0; size--) {
    const best = search.ranked(fits).at(0);
    const subsets = all
      .filter((pairs) => pairs.length === size && !(best && screen?.isHopeless(pairs, best)))
      .map((pairs) => ({
        pairs,
        parent: parents.find((fit) => pairs.every((pair) => fit.pairs.includes(pair))) ?? whole,
      }));
    if (subsets.length === 0) break;
    const shareAbove = (length: number): number => all.filter((pairs) => pairs.length > length).length / all.length;
    const step = await search.fit(subsets, [shareAbove(size), shareAbove(size - 1)]);
    fits.push(...step);
    parents = search.ranked(step);
  }
  return fits;
}

/** Drops one pair at a time, always the one whose loss leaves the best criterion. */
async function stepwise(search: SubsetSearch): Promise<Fit[]> {
  const { whole, screen } = search;
  const fits = [whole];
  const shareDone = (left: number): number => 1 - (left / whole.pairs.length) ** 2;
  for (let next: Fit | undefined = whole; next && next.pairs.length > 1;) {
    const parent: Fit = next;
    const { pairs } = parent;
    const best = search.ranked(fits).at(0);
    if (best && screen && (best.pairs.length - pairs.length >= PATIENCE || screen.isHopeless(pairs, best))) break;
    const subsets = (screen?.suspects(parent) ?? pairs).map((dropped) => ({
      pairs: pairs.filter((pair) => pair !== dropped),
      parent,
    }));
    const step = await search.fit(subsets, [shareDone(pairs.length), shareDone(pairs.length - 1)]);
    fits.push(...step);
    next = search.ranked(step).at(0) ?? (screen && step.at(0));
  }
  return fits;
}

/** The fits that were tried, the whole set first. */
export const searchSubsets = (search: SubsetSearch, kind: SearchKind): Promise<Fit[]> =>
  (kind === "stepwise" ? stepwise : exhaustive)(search);
