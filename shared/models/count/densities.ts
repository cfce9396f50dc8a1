import type { Random } from "../../numerics/random";
import { COUNT, logCount, LOGIT, type RowDensity } from "../common/density";
import type { IndexModel } from "../common/regression/index-likelihood";

// A row's values are the log of the count's mean, then the logit's index if there is one, then alpha if there is one.

export const plainRow: IndexModel["logDensity"] = (y, values, slopes) =>
  logCount(y, values[0], values.length > 1 ? values[1] : 0, slopes);

/** The derivatives of the count's log density in its location and in alpha: at the outcome, and at zero. */
const [atOutcome, atZero] = [new Float64Array(2), new Float64Array(2)];

/** The logit gives the probability of a zero that does not come from the count. */
export const inflatedRow: IndexModel["logDensity"] = (y, values, slopes) => {
  const index = values[1];
  const count = logCount(y, values[0], values.length > 2 ? values[2] : 0, atOutcome);
  const odds = Math.exp(-Math.abs(index));
  let value = count - Math.max(index, 0) - Math.log1p(odds);
  let counted = 1;
  if (y === 0) {
    // The odds that this zero is an excess one, or their inverse if that is smaller.
    const given = Math.exp(-Math.abs(index - count));
    value += Math.max(index - count, 0) + Math.log1p(given);
    counted = (index > count ? given : 1) / (1 + given);
  }
  slopes[0] = counted * atOutcome[0];
  slopes[1] = 1 - counted - (index > 0 ? 1 : odds) / (1 + odds);
  if (values.length > 2) slopes[2] = counted * atOutcome[1];
  return value;
};

/** The logit gives the probability of a positive count, which then follows the count's law without its zero. */
export const hurdleRow: IndexModel["logDensity"] = (y, values, slopes) => {
  slopes.fill(0);
  slopes[1] = LOGIT.score(Number(y > 0), values[1]);
  if (y === 0) return LOGIT.logCdf(-values[1]);
  const alpha = values.length > 2 ? values[2] : 0;
  const count = logCount(y, values[0], alpha, atOutcome);
  const positive = -Math.expm1(logCount(0, values[0], alpha, atZero));
  const odds = (1 - positive) / positive;
  slopes[0] = atOutcome[0] + odds * atZero[0];
  if (values.length > 2) slopes[2] = atOutcome[1] + odds * atZero[1];
  return LOGIT.logCdf(values[1]) + count - Math.log(positive);
};

function positiveShare(location: number, alpha: number): number {
  return -Math.expm1(COUNT.logDensity(0, location, NaN, alpha));
}

/** By rejection where positive counts are common, and otherwise by inversion. */
function drawPositive(random: Random, location: number, alpha: number): number {
  const positive = positiveShare(location, alpha);
  while (positive > 0.02) {
    const y = COUNT.draw(random, location, NaN, alpha);
    if (y > 0) return y;
  }
  const ratio = 1 / (alpha + Math.exp(-location));
  let [y, mass] = [1, Math.exp(COUNT.logDensity(1, location, NaN, alpha)) / positive];
  for (let left = random.uniform() - mass; left > 0 && mass > 1e-12; left -= mass) {
    mass *= (ratio * (1 + alpha * y)) / ++y;
  }
  return y;
}

/** The one further parameter of a forecast is the logit's index. */
function withZeros(row: IndexModel["logDensity"]): Pick<RowDensity, "discrete" | "logDensity" | "grid"> {
  const [values, unused] = [new Float64Array(3), new Float64Array(3)];
  return {
    discrete: true,
    logDensity(y, location, _, alpha, [index] = []) {
      values.set([location, index, alpha]);
      return row(y, values, unused);
    },
    grid(location, variance, alpha) {
      const grid = COUNT.grid(location, variance, alpha);
      return [[0, 1], ...grid.filter(([y]) => y > 0)];
    },
  };
}

export const INFLATED: RowDensity = {
  ...withZeros(inflatedRow),
  mean: (location, _, __, [index] = []) => Math.exp(location + LOGIT.logCdf(-index)),
  draw: (random, location, _, alpha, [index] = []) =>
    LOGIT.draw(random, index, NaN, 0) === 1 ? 0 : COUNT.draw(random, location, NaN, alpha),
};

export const HURDLE: RowDensity = {
  ...withZeros(hurdleRow),
  mean: (location, _, alpha, [index] = []) => Math.exp(location + LOGIT.logCdf(index)) / positiveShare(location, alpha),
  draw: (random, location, _, alpha, [index] = []) =>
    LOGIT.draw(random, index, NaN, 0) === 1 ? drawPositive(random, location, alpha) : 0,
};
