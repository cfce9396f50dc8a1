import type { SimulableOptions } from "../../models/simulable";
import type { DataMethodName } from "../registry";
import type { Coordinate } from "./grid";
import type { FixedRegressor } from "./schema";

/** One true model, sample size and analysis. */
export interface DesignCell {
  readonly caseLabel: string | null;
  readonly coordinates: readonly Coordinate[];
  readonly length: number;
  /** Null for Gaussian shocks. */
  readonly degrees: number | null;
  /** In the order of `Design.parameterNames`. */
  readonly values: readonly number[];
  /** As the method's schema gives them. */
  readonly options: unknown;
  readonly correct: string | null;
}

/** All that a worker needs to run any replication. */
export interface Design {
  readonly method: DataMethodName;
  readonly model: SimulableOptions;
  /** The texts of the true model's file and of those that it includes. */
  readonly trueFiles: ReadonlyMap<string, string>;
  /** The texts of the model files that the analysis names. */
  readonly files: ReadonlyMap<string, string>;
  readonly parameterNames: readonly string[];
  /** What a report calls them, in the same order. */
  readonly parameterLabels: readonly string[];
  readonly regressors: readonly FixedRegressor[];
  readonly cells: readonly DesignCell[];
  readonly replications: number;
  readonly level: number;
}

/** The replications from `first` up to but not including `end`, of one cell. */
export interface Block {
  readonly cell: number;
  readonly first: number;
  readonly end: number;
}

const FEWEST_BLOCKS = 200;
const MOST_BLOCKS = 2000;
const USUAL_BLOCK = 250;

/**
 * Cuts an experiment into tasks. The cut depends on the design alone, so sums are taken in one order however the work
 * is shared, and the number of tallies is bounded. The cells take turns, so any stretch of blocks is a fair share.
 */
export function blocksOf({ cells, replications }: Design): Block[] {
  const wanted = Math.min(MOST_BLOCKS, Math.max(FEWEST_BLOCKS, (replications * cells.length) / USUAL_BLOCK));
  const count = Math.min(replications, Math.ceil(wanted / cells.length));
  const edge = (block: number): number => Math.floor((block * replications) / count);
  return Array.from({ length: count }, (_, block) =>
    cells.map((_, cell) => ({ cell, first: edge(block), end: edge(block + 1) })),
  ).flat();
}
