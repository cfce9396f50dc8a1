import { orthonormalBasis, triangleInverse } from "../../numerics/least-squares";
import { dot, range } from "../../numerics/vector";

/** With less than this share of its length new, a column is collinear, as in R's `lm`. */
const COLLINEAR = 1e-7;
/** With less than this, leaving a column out of an inverse would lose too many digits. */
const FRAGILE = 1e-4;

/** A regression reduced to as many rows as it has columns, with the regressors that are always in taken out. */
export interface Reduced {
  /** The columns of each candidate, each of length one or zero. */
  readonly groups: readonly (readonly Float64Array[])[];
  readonly response: Float64Array;
}

/** The subsets that hold all of `kept` and any of `free`. Both list candidates by position. */
export interface Piece {
  readonly kept: readonly number[];
  readonly free: readonly number[];
}

/** The fit of a piece's largest subset. */
export interface FullFit {
  readonly squares: number;
  /** Of the free columns, in order. */
  readonly coefficients: number[];
  /** Their block of the inverse of X'X. */
  readonly inverse: number[][];
}

/** Null if the regressors fit the response exactly. */
export function reduce(
  always: readonly Float64Array[],
  groups: readonly (readonly Float64Array[])[],
  response: Float64Array,
): Reduced | null {
  const all = [...always, ...groups.flat(), response];
  const { vectors, dependent } = orthonormalBasis(all, 1e-11);
  if (dependent.includes(all.length - 1)) return null;
  const beyond = vectors.slice(always.length - dependent.filter((j) => j < always.length).length);
  const coordinates = (column: Float64Array): Float64Array =>
    Float64Array.from(beyond, (vector) => dot(vector, column));
  const unit = (column: Float64Array): Float64Array => {
    const own = coordinates(column);
    const length = Math.sqrt(dot(own, own));
    return length > 1e-9 * Math.sqrt(dot(column, column)) ? own.map((value) => value / length) : own.fill(0);
  };
  return { groups: groups.map((columns) => columns.map(unit)), response: coordinates(response) };
}

const columnsOf = ({ groups }: Reduced, members: readonly number[]): Float64Array[] =>
  members.flatMap((i) => groups[i]);

/**
 * Cuts all the subsets into pieces whose largest subset is well conditioned, and counts those that are collinear, which
 * no piece holds. Null if that takes more than `most` cuts.
 */
export function soundPieces(reduced: Reduced, most: number): { pieces: Piece[]; collinear: number } | null {
  const pieces: Piece[] = [];
  const waiting: Piece[] = [{ kept: [], free: range(0, reduced.groups.length) }];
  let collinear = 0;
  for (let piece = waiting.pop(), cuts = 0; piece; piece = waiting.pop()) {
    const { kept, free } = piece;
    const fixed = orthonormalBasis(columnsOf(reduced, kept), COLLINEAR);
    if (fixed.dependent.length > 0) {
      collinear += 2 ** free.length;
      continue;
    }
    const [fragile] = orthonormalBasis([...fixed.vectors, ...columnsOf(reduced, free)], FRAGILE).dependent;
    if (fragile === undefined) {
      pieces.push(piece);
      continue;
    }
    if (++cuts > most) return null;
    const culprit = free.flatMap((i) => reduced.groups[i].map(() => i))[fragile - fixed.vectors.length];
    const rest = free.filter((i) => i !== culprit);
    waiting.push({ kept: [...kept, culprit], free: rest }, { kept, free: rest });
  }
  return { pieces, collinear };
}

export function fullFit(reduced: Reduced, { kept, free }: Piece): FullFit {
  const first = columnsOf(reduced, kept).length;
  const columns = columnsOf(reduced, [...kept, ...free]);
  const whole = orthonormalBasis([...columns, reduced.response], 0);
  const along = whole.triangle[columns.length];
  const basis = { ...whole, vectors: whole.vectors.slice(0, -1) };
  const rows = free.length === 0 ? [] : triangleInverse(basis).to2DArray().slice(first);
  return {
    squares: along[columns.length] ** 2,
    coefficients: rows.map((row) => dot(row, along)),
    inverse: rows.map((row) => rows.map((other) => dot(row, other))),
  };
}

/** The same subsets in smaller pieces: the largest alone, and for each candidate those in which it is the first left out. */
export function finerPieces(reduced: Reduced, piece: Piece): Piece[] {
  const loss = (left: number): number =>
    fullFit(reduced, { kept: [...piece.kept, ...piece.free.filter((i) => i !== left)], free: [] }).squares;
  const losses = new Map(piece.free.map((i) => [i, loss(i)]));
  const order = piece.free.toSorted((a, b) => (losses.get(b) ?? 0) - (losses.get(a) ?? 0));
  return range(0, order.length + 1)
    .map((i) => ({ kept: [...piece.kept, ...order.slice(0, i)], free: order.slice(i + 1) }))
    .reverse();
}
