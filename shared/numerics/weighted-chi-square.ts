import { sum } from "./vector";

/** The ray's angle to the real axis: steep enough to fall away from the saddlepoint, and leaning so that e^-sx decays. */
const ANGLE = (3 * Math.PI) / 8;
const STEP = 0.07;

/** Where the integrand is least on the real axis, between its pole at 0 and a branch point, on the side of x. */
function saddlepoint(weights: readonly number[], x: number): number {
  const least = Math.min(...weights);
  const leftmost = least < 0 ? 0.5 / least : -(weights.length + 2) / x;
  let [low, high] = x >= sum(weights) ? [0, 0.5] : [leftmost, 0];
  for (let i = 0; i < 100; i++) {
    const s = (low + high) / 2;
    const slope = weights.reduce((total, weight) => total + weight / (1 - 2 * weight * s), -x - 1 / s);
    if (slope > 0) high = s;
    else low = s;
  }
  return (low + high) / 2;
}

/** Inverts the moment generating function along a ray from the saddlepoint, for x >= 0 and a largest weight of 1. */
function tailAlongRay(weights: readonly number[], x: number): number {
  const origin = saddlepoint(weights, x);
  const bend = weights.reduce((total, weight) => total + 2 * (weight / (1 - 2 * weight * origin)) ** 2, origin ** -2);
  let total = 0;
  for (let u = -4; u < 100; u += STEP) {
    const distance = Math.exp(u - Math.exp(-u)) / Math.sqrt(bend);
    const [real, imaginary] = [origin + distance * Math.cos(ANGLE), distance * Math.sin(ANGLE)];
    let logSize = -x * real - Math.log(Math.hypot(real, imaginary));
    let phase = ANGLE - x * imaginary - Math.atan2(imaginary, real);
    for (const weight of weights) {
      const [a, b] = [1 - 2 * weight * real, -2 * weight * imaginary];
      logSize -= Math.log(a * a + b * b) / 4;
      phase -= Math.atan2(b, a) / 2;
    }
    const size = Math.exp(logSize) * distance * (1 + Math.exp(-u));
    total += size * Math.sin(phase);
    if (u > 1 && size <= 1e-14 * Math.abs(total)) break;
  }
  return Math.min(1, Math.max(0, Number(origin < 0) + (total * STEP) / Math.PI));
}

/** Pr(sum of weight * Z^2 >= x), for independent standard normals and weights of either sign. */
export function weightedChiSquareTail(x: number, weights: readonly number[]): number {
  if (Number.isNaN(x) || !weights.every(Number.isFinite)) return NaN;
  const negligible = 1e-14 * Math.max(0, ...weights.map(Math.abs));
  const kept = weights.filter((weight) => Math.abs(weight) > negligible);
  if (kept.length === 0) return x <= 0 ? 1 : 0;
  if (x < 0) {
    const mirrored = kept.map((weight) => -weight);
    return 1 - weightedChiSquareTail(-x, mirrored);
  }
  const largest = Math.max(...kept);
  if (largest < 0 || x / largest > 1e7) return 0;
  if (x < 1e-40 * largest && Math.min(...kept) > 0) return 1;
  const scaled = kept.map((weight) => weight / largest);
  return tailAlongRay(scaled, x / largest);
}
