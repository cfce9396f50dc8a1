import type { Random } from "../../numerics/random";
import { range } from "../../numerics/vector";
import { along, shareOf, type Side } from "./nuisance";
import type { MonteCarloPValue } from "./p-value";

/** The Monte Carlo p-value at one value of the nuisance parameters. */
export interface Visit extends MonteCarloPValue {
  readonly point: readonly number[];
}

export interface Search {
  readonly box: readonly Side[];
  /** How many points may be tried. */
  readonly budget: number;
  /** The restricted estimate, and its visit if it lies in the box. */
  readonly origin: readonly number[];
  readonly known: readonly Visit[];
  /** A p-value beyond which there is no need to go on. */
  readonly enough: (pValue: number) => boolean;
  /** Whether that may come soon, so that points are best tried a few at a time. */
  readonly eager: boolean;
  readonly random: Random;
  /** Leaves out the points at which the model cannot be simulated. */
  visit(points: readonly (readonly number[])[]): Promise<Visit[]>;
}

/** Points tried at once. It does not depend on the number of workers, and so neither does the result. */
const BATCH = 4;
/** The share of a grid's budget that goes to refining it around its best point. */
const REFINED_SHARE = 0.3;
/** The share of an annealing's budget that goes to jumps over the whole box. */
const JUMPING_SHARE = 0.4;
/** The spread of a proposal as a share of each side, and the temperature in units of the p-value: first and last. */
const STEPS = [0.35, 0.08] as const;
const TEMPERATURES = [0.01, 0.002] as const;

/** The first of the points with the largest p-value. */
export const largest = (visits: readonly Visit[]): Visit | undefined =>
  visits.reduce<Visit | undefined>((best, visit) => (best && best.pValue >= visit.pValue ? best : visit), undefined);

const highest = (visits: readonly Visit[]): Visit | undefined =>
  visits.reduce<Visit | undefined>((best, visit) => (best && best.height >= visit.height ? best : visit), undefined);

const openSides = (box: readonly Side[]): number[] => range(0, box.length).filter((i) => box[i].upper > box[i].lower);

/** The usual budget, for a number of nuisance parameters. */
export const usualPoints = (dimension: number): number =>
  dimension <= 1 ? 21 * dimension : Math.min(120, 20 * dimension);

/** An even grid with both ends, then halvings of its spacing on either side of the best point. */
async function grid({ box, budget, known, enough, eager, visit }: Search, axis: number): Promise<Visit[]> {
  const visits = [...known];
  const pointAt = (share: number): number[] => box.map((side, i) => along(side, i === axis ? share : 0));
  const isSettled = (): boolean => visits.some(({ pValue }) => enough(pValue));
  const rounds = Math.floor((REFINED_SHARE * budget) / 2);
  const count = budget - 2 * rounds;
  // From the ends inwards, since the largest p-value is most often near one.
  const shares = range(0, count).map((k) => (k % 2 === 0 ? count - 1 - k / 2 : (k - 1) / 2) / (count - 1));
  for (let first = 0, size = eager ? BATCH : count; first < count && !isSettled(); first += size) {
    visits.push(...(await visit(shares.slice(first, first + size).map(pointAt))));
  }
  for (let round = 1; round <= rounds && !isSettled(); round++) {
    const centre = shareOf(box[axis], highest(visits)?.point[axis] ?? box[axis].lower);
    const step = 2 ** -round / (count - 1);
    const near = [centre - step, centre + step].filter((share) => share > 0 && share < 1);
    visits.push(...(await visit(near.map(pointAt))));
  }
  return visits;
}

/** A Latin hypercube: along each side the points are evenly spaced from end to end, in an order of its own. */
function spreadOver(box: readonly Side[], count: number, random: Random): number[][] {
  const orders = box.map(() => {
    const keys = range(0, count).map(() => random.uniform());
    return range(0, count).sort((a, b) => keys[a] - keys[b]);
  });
  return range(0, count).map((k) => box.map((side, i) => along(side, orders[i][k] / (count - 1))));
}

/**
 * Simulated annealing from the restricted estimate. While it is hottest it jumps over the whole box, so that a distant
 * peak is seen; then it takes shrinking steps, and one that leaves the box stops on its edge.
 */
async function anneal({ box, budget, origin, known, enough, random, visit }: Search): Promise<Visit[]> {
  const visits = [...known];
  const jumps = spreadOver(box, Math.max(2, BATCH * Math.round((JUMPING_SHARE * budget) / BATCH)), random);
  let current = { point: origin, height: known.at(0)?.height ?? -Infinity };
  for (let tried = 0; tried < budget && !visits.some(({ pValue }) => enough(pValue)); tried += BATCH) {
    const cooled = Math.max(0, tried - jumps.length) / Math.max(1, budget - jumps.length - BATCH);
    const between = ([first, last]: readonly [number, number]): number => first * (last / first) ** Math.min(1, cooled);
    const { point } = current;
    const proposals = range(tried, Math.min(budget, tried + BATCH)).map(
      (k) => jumps[k] ?? box.map((side, i) => along(side, shareOf(side, point[i]) + between(STEPS) * random.normal())),
    );
    const isNew = (proposal: readonly number[], k: number): boolean =>
      ![...visits.map((old) => old.point), ...proposals.slice(0, k)].some((old) =>
        old.every((value, i) => value === proposal[i]),
      );
    const batch = await visit(proposals.filter(isNew));
    visits.push(...batch);
    const best = highest(batch);
    const allowance = tried < jumps.length ? 0 : between(TEMPERATURES) * -Math.log(random.uniform());
    if (best && best.height > current.height - allowance) current = best;
  }
  return visits;
}

/** Every point tried in the search for the largest p-value over the box, the known ones first. */
export async function maximize(search: Search): Promise<Visit[]> {
  const open = openSides(search.box);
  if (open.length > 1) return anneal(search);
  if (open.length === 1) return grid(search, open[0]);
  return search.known.length > 0 ? [...search.known] : search.visit([search.box.map(({ lower }) => lower)]);
}

/** The sides on whose edge the maximum lies, if it is higher than at every point inside. */
export function edgesAtMaximum(box: readonly Side[], visits: readonly Visit[]): number[] {
  const edgesOf = ({ point }: Visit): number[] =>
    openSides(box).filter((i) => point[i] <= box[i].lower || point[i] >= box[i].upper);
  const best = largest(visits);
  const inside = visits.filter((visit) => edgesOf(visit).length === 0);
  return best && inside.every(({ pValue }) => pValue < best.pValue) ? edgesOf(best) : [];
}
