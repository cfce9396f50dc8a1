import type { Random } from "./random";

/** A gamma variate with a scale of one, by Marsaglia and Tsang's (2000) method. */
export function drawGamma(random: Random, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * random.uniform() ** (1 / shape);
  const centre = shape - 1 / 3;
  for (;;) {
    const x = random.normal();
    const cube = (1 + x / Math.sqrt(9 * centre)) ** 3;
    if (cube > 0 && Math.log(random.uniform()) < (x * x) / 2 + centre * (1 - cube + Math.log(cube)))
      return centre * cube;
  }
}

/** The arrivals of a unit Poisson process within `time`. Those that are all but sure to come are passed in one step. */
export function drawPoisson(random: Random, time: number): number {
  if (!(time < 1e15)) return Math.round(time);
  let [count, left] = [0, time];
  while (left > 100) {
    const sure = Math.floor(left - 8 * Math.sqrt(left));
    count += sure;
    left -= drawGamma(random, sure);
  }
  const floor = Math.exp(-left);
  for (let product = random.uniform(); product > floor; product *= random.uniform()) count++;
  return count;
}
