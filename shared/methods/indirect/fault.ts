import type { Estimate } from "../../inference/indirect/estimate";
import { NORMAL_95, type LongSimulation, type Slope } from "../../inference/indirect/precision";
import type { Stability } from "../../inference/indirect/stability";
import type { ParameterSpace } from "../../inference/indirect/space";
import { range } from "../../numerics/vector";
import { formatNumber, formatPercent } from "../../report/format";
import { listOf } from "../../wording";
import type { Status, Unfixed } from "./result";
import type { Workspace } from "./workspace";

/** With q = p the model must reproduce the auxiliary estimate: a larger statistic than this means that it cannot. */
export const EXACT_MATCH = 0.01;
/** Beyond this share of noise, the Jacobian is under two simulation errors from zero in some direction. */
const MOST_NOISE = 0.25;
/** What another difference step may do to ln |W|. */
const MOST_STEP_EFFECT = 1;
/** What one standard error away from a bound may add to ln |W|. */
const MOST_RISE = 4;
/** A move, as a share of each scale, within which values that cannot be simulated make an edge. */
const PROBE = 0.01;

/** An estimate, and what the long simulation says of it. */
export interface Examined {
  readonly found: Estimate;
  readonly degrees: number;
  readonly long: LongSimulation;
  /** Null if the long simulation fails. */
  readonly blocks: readonly Slope[] | null;
  /** Null if there is no W. */
  readonly stability: Stability | null;
}

export interface Fault {
  readonly status: Status;
  readonly reason: string;
  /** The coordinates that it concerns. */
  readonly coordinates: readonly number[];
}

/** The coordinates within `reach` standard errors of a bound, each with the sign of a move away from it. */
export function nearBounds(
  point: Float64Array,
  errors: readonly number[],
  { lower, upper }: ParameterSpace,
  reach: number,
): { coordinate: number; inwards: number }[] {
  return range(0, point.length).flatMap((coordinate) => {
    const [below, above] = [point[coordinate] - lower[coordinate], upper[coordinate] - point[coordinate]];
    const isNear = Math.min(below, above) <= reach * errors[coordinate];
    return isNear ? [{ coordinate, inwards: below < above ? 1 : -1 }] : [];
  });
}

/** The coordinates along which the model soon cannot be simulated. */
function blocking({ found, long }: Examined, { space, simulation }: Workspace): number[] {
  const fails = (i: number, side: number): boolean => {
    const moved = found.point.with(i, found.point[i] + side * PROBE * space.scale[i]);
    return space.contains(moved) && !simulation.paths(space.values(moved), long.target.fit.auxiliary.view, 1);
  };
  return range(0, found.point.length).filter((i) => fails(i, 1) || fails(i, -1));
}

/** The coordinates whose standard error dwarfs their range, or their size if they have none. */
function uninformed(point: Float64Array, errors: readonly number[], { lower, upper, scale }: ParameterSpace): number[] {
  return range(0, point.length).filter(
    (i) => errors[i] > Math.min(2 * (upper[i] - lower[i]), 20 * (scale[i] + Math.abs(point[i]))),
  );
}

/** Why a candidate cannot be ranked, if it cannot. */
export function faultOf(examined: Examined, workspace: Workspace): Fault | null {
  const { found, degrees, long, blocks, stability } = examined;
  const { model, space } = workspace;
  const labelOf = (i: number): string => model.parameters[space.free[i]].label;
  const labels = (coordinates: readonly number[]): string => listOf(coordinates.map(labelOf));
  const values = (coordinates: readonly number[]): string =>
    listOf(coordinates.map((i) => `${labelOf(i)} = ${formatNumber(found.values[space.free[i]])}`));
  const fault = (status: Status, reason: string, coordinates: readonly number[] = []): Fault => ({
    status,
    reason,
    coordinates,
  });

  const { onBound, point, end } = found;
  if (onBound.length > 0)
    return fault("boundary", `The estimate is at the edge of the parameter space: ${values(onBound)}.`, onBound);
  const stuck = blocking(examined, workspace);
  if (end === "blocked" || stuck.length > 0) {
    const where = stuck.length > 0 ? `: ${values(stuck)}` : "";
    const reason = `The search stopped at the edge of the values at which the model can be simulated and matched${where}.`;
    return fault("boundary", reason, stuck);
  }
  if (!blocks) return fault("failed", `A long simulation at the estimate fails. ${model.failure()}`);
  const unknown = stability ? uninformed(point, stability.errors, space) : long.flat(blocks);
  if (!stability || unknown.length > 0)
    return fault("unidentified", `It carries next to no separate information on ${labels(unknown)}.`, unknown);

  const { share, loadings } = stability.noise();
  if (share > MOST_NOISE) {
    const noisy = range(0, point.length).filter((i) => loadings[i] > Math.max(...loadings) / 2);
    const part = share < 0.95 ? formatPercent(Number(share.toFixed(2))) : "all";
    const reason = `Its Jacobian changes from path to path: ${part} of what it seems to say on ${labels(noisy)} is simulation noise.`;
    return fault("unidentified", reason, noisy);
  }
  if (end === "exhausted") return fault("failed", "The search did not converge.");
  if (degrees === 0 && found.value > EXACT_MATCH)
    return fault("unidentified", "No parameter values reproduce the auxiliary estimate, though q = p.");
  if (stability.stepEffect() > MOST_STEP_EFFECT)
    return fault("unidentified", "Its Jacobian changes with the difference step, so W cannot be measured.");

  for (const { coordinate, inwards } of nearBounds(point, stability.errors, space, 1)) {
    const rise = stability.rise(coordinate, inwards);
    if (rise > MOST_RISE) {
      const reason =
        `W is small only because ${values([coordinate])} is near the edge of its range: ` +
        `one standard error further in, ln |W| is larger by ${rise.toFixed(1)}.`;
      return fault("boundary", reason, [coordinate]);
    }
  }
  return null;
}

/** The parameters that the fault concerns, and those whose 95% interval is wider than their own and their usual size. */
export function unfixedOf({ found, stability }: Examined, fault: Fault | null, { model, space }: Workspace): Unfixed[] {
  return space.free.flatMap((j, i): Unfixed[] => {
    const { name } = model.parameters[j];
    if (fault?.coordinates.includes(i)) return [{ name, cause: fault.status === "boundary" ? "edge" : "flat" }];
    // Coordinates other than the parameters have sizes of their own, which mean nothing to the reader.
    const isWide = NORMAL_95 * (stability?.errors[i] ?? 0) > Math.max(Math.abs(found.point[i]), 4 * space.scale[i]);
    return isWide && found.point[i] === found.values[j] ? [{ name, cause: "flat" }] : [];
  });
}
