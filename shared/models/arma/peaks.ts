import { lowestOf, type Minimum } from "../../numerics/minimize";

/** Enough to rank the starts; the best is then searched to the end. */
export const SCREENING_TOLERANCE = 1e-7;

/** How many coefficients each factor has: AR, MA, seasonal AR, seasonal MA. */
export type Orders = readonly number[];

/** Where a search ended. Coefficients beyond its orders were held at zero. */
export interface Peak extends Minimum {
  readonly orders: Orders;
  /** The AR factor whose roots cancel those of its MA factor on the unit circle, if one does. */
  readonly cancels: number | null;
}

/** Minus the mean log-likelihood of an ARMA model. */
export interface Landscape {
  starts(orders: Orders): number[][];
  search(point: ArrayLike<number>, orders: Orders, curvature?: Float64Array, tolerance?: number): Peak;
}

/** A point to search from, and the orders beyond which its coefficients are zero. */
interface Given {
  readonly point: readonly number[];
  readonly orders: Orders;
  readonly curvature?: Float64Array;
}

/**
 * The highest peak whose roots do not cancel on the unit circle, and the least value among those passed over. If every
 * peak is of that kind, it is the better fit with one AR or one MA coefficient fewer. It is never below a given point.
 */
export function bestPeak(landscape: Landscape, full: Orders, given?: Given): { best: Peak; passedOver: number } {
  let passedOver = Infinity;
  let cancelling = 0;
  const isKept = (peak: Peak): boolean => {
    if (peak.cancels === null) return true;
    cancelling = peak.cancels;
    if (peak.value < passedOver) passedOver = peak.value;
    return false;
  };
  const found = new Map<string, Peak>();
  const afresh = (orders: Orders): Peak => {
    const known = found.get(orders.join());
    if (known) return known;
    const screened = landscape
      .starts(orders)
      .map((point) => landscape.search(point, orders, undefined, SCREENING_TOLERANCE));
    let best: Peak | undefined;
    for (let left = screened.filter(isKept); left.length > 0 && !best;) {
      const highest = lowestOf(left);
      best = [landscape.search(highest.point, orders)].find(isKept);
      left = left.filter((peak) => peak !== highest);
    }
    if (!best) {
      const smaller = lowestOf([cancelling, cancelling + 1].map((i) => afresh(orders.with(i, orders[i] - 1))));
      best = [landscape.search(smaller.point, orders)].find(isKept) ?? smaller;
    }
    found.set(orders.join(), best);
    return best;
  };

  const near = given && landscape.search(given.point, full, given.curvature);
  if (near?.converged && isKept(near)) return { best: near, passedOver };
  const held =
    given && near && near.cancels !== null ? [landscape.search(given.point, given.orders)].filter(isKept) : [];
  return { best: lowestOf([afresh(full), ...held]), passedOver };
}
