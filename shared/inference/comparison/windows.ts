import type { Sample } from "../../data/sample";
import type { Rows } from "../../models/common/design";
import type { Criterion } from "./schema";

/** The first row of a period or of a later one, among periods that never fall. */
function firstRowFrom(periods: Int32Array, period: number): number {
  let [low, high] = [0, periods.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = periods[middle] < period ? [middle + 1, high] : [low, middle];
  }
  return low;
}

/**
 * The estimation window for a held-out row, given the first such row. It ends `horizon` rows before it; in a panel in the
 * order of time, that many periods.
 */
export function windowFor(
  { scheme, horizon }: Criterion,
  { panel }: Pick<Sample, "panel">,
  firstHeld: number,
  row: number,
): Rows {
  if (!panel?.byDate) return { first: scheme === "rolling" ? row - firstHeld : 0, end: row - horizon + 1 };
  const { periods } = panel;
  const moved = scheme === "rolling" ? periods[row] - periods[firstHeld] : 0;
  return { first: firstRowFrom(periods, periods[0] + moved), end: firstRowFrom(periods, periods[row] - horizon + 1) };
}
