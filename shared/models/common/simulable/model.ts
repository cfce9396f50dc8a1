import type { Warning } from "../../../input-error";
import type { LagMoments } from "../../../numerics/lag-moments";
import type { Random } from "../../../numerics/random";
import type { ModelParameter } from "./parameters";

/** The part of a parameter's range that an estimator searches. */
export interface Limits {
  readonly lower: number;
  readonly upper: number;
  /** A large change, in the parameter's units. */
  readonly scale: number;
}

/**
 * Coordinates in which a model is easier to estimate than in its own parameters: one for each parameter, at its
 * position. A parameter that is not searched is its own coordinate. Both maps work in place.
 */
export interface Coordinates {
  readonly limits: readonly Limits[];
  toValues(point: Float64Array): void;
  toPoint(values: Float64Array): void;
}

/** A value for each parameter that is held, and null for each that is free. */
export type Held = readonly (number | null)[];

/** Writes one path into `into`, one buffer a series. False if these values give no finite path. */
export type Simulate = (values: ArrayLike<number>, shocks: Float64Array, into: readonly Float64Array[]) => boolean;

/** The lag moments of some paths as a function of the parameter values; null where `Simulate` is false. */
export type MomentFunction = (values: ArrayLike<number>) => LagMoments | null;

/** Cheaper ways to a transformation of the series, with the same results. */
export interface Shortcut {
  readonly simulate: Simulate;
  /** Does once the work on the paths with these shocks that all parameter values share. Null if there is no such way. */
  moments(shocks: readonly Float64Array[], lags: number): MomentFunction | null;
}

/** What a family supplies. */
export interface Dynamics {
  /** As it reads in a sentence: "stochastic volatility", "MA(1)". */
  readonly name: string;
  readonly parameters: readonly ModelParameter[];
  /** The names of the series that it gives. */
  readonly series: readonly string[];
  readonly warnings?: readonly Warning[];
  /** Whether it gives prices, of which only the returns are stationary. */
  readonly prices?: boolean;
  /** The size of the buffer of shocks for one path. */
  shockCount(length: number): number;
  /** Fills a buffer of that size, and returns it. The shocks do not depend on the parameters. */
  drawShocks(random: Random, into: Float64Array): Float64Array;
  readonly simulate: Simulate;
  readonly shortcuts?: { readonly logSquares?: Shortcut; readonly returns?: Shortcut };
  /** The step for derivatives, as a share of a parameter's scale, if paths can jump as the parameters move. */
  readonly differenceStep?: number;
  /** Why `simulate` has just returned false: a sentence with the cause and the remedy. */
  failure(): string;
  /** Starting values from a sample, the best guess first. Those of held parameters are ignored. */
  starts(sample: readonly Float64Array[], held: Held): number[][];
  limits(sample: readonly Float64Array[]): Limits[];
  coordinates?(held: Held, limits: readonly Limits[]): Coordinates;
}

export interface SimulableModel extends Dynamics {
  readonly fixed: Held;
}

/** The nearest that an estimated root or autocorrelation may come to 1. */
export const NEAR_UNITY = 0.999;

export const anywhere = (scale: number): Limits => ({ lower: -Infinity, upper: Infinity, scale });
export const positive = (scale: number): Limits => ({ lower: 1e-3 * scale, upper: Infinity, scale });
export const CORRELATION: Limits = { lower: -NEAR_UNITY, upper: NEAR_UNITY, scale: 0.25 };

/** Independent shocks: Gaussian, or Student's t if `degrees` is given. Their variance is 1 where they have one. */
export function fillShocks(random: Random, into: Float64Array, degrees: number | undefined): Float64Array {
  if (degrees === undefined) return random.fillNormal(into);
  const factor = degrees > 2 ? Math.sqrt(1 - 2 / degrees) : 1;
  for (let i = 0; i < into.length; i++) into[i] = factor * random.student(degrees);
  return into;
}

export const freePositions = (held: Held): number[] => held.flatMap((value, j) => (value === null ? [j] : []));
