import { normalCdf, normalDensity } from "../../../numerics/distributions";
import { laggedProduct } from "../../../numerics/vector";
import { yuleWalker } from "../../../numerics/autocorrelation";
import type { NullProcess } from "./null-process";
import { solveSaddlepoint, type Saddlepoint } from "./solve";

/** τ and 1 - τ, each accurate when it is small. */
export interface Tails {
  readonly below: number;
  readonly above: number;
}

/** What equation (15) needs: w_0 and 1/w_0 - 1/v_0. */
interface Deviate {
  readonly w: number;
  readonly correction: number;
}

/** The saddlepoint of no autocorrelations. Its trace is raised to the power zero. */
const ORIGIN: Saddlepoint = { s: new Float64Array(0), logP: 0, logH: 0, trace: 1 };

/** Equations (16) and (17). */
function signedRoots(current: Saddlepoint, previous: Saddlepoint): { w: number; v: number } {
  const earlier = previous.s.length;
  const last = current.s[earlier];
  return {
    w: Math.sign(last) * Math.sqrt(Math.max(0, current.logP - previous.logP)),
    v: last * Math.exp((current.logH - previous.logH) / 2) * (previous.trace / current.trace) ** earlier,
  };
}

/** Within this distance of zero, rounding error in log|P| would reach the seventh decimal of 1/w_0. */
function unsafeRadius({ s, trace }: Saddlepoint): number {
  const rounding = Number.EPSILON * trace * s.reduce((total, value) => total + 4 * Math.abs(value), 0);
  return Math.min(0.25, Math.max(0.004, Math.cbrt(rounding / 2e-7)));
}

/** Equation (15) is 0/0 at s_m = 0. Near there its correction is interpolated between two values of r_m on either side. */
function deviateOf(process: NullProcess, r: Float64Array, current: Saddlepoint, previous: Saddlepoint): Deviate | null {
  const { w, v } = signedRoots(current, previous);
  const radius = unsafeRadius(current);
  if (Math.abs(v) >= radius) return { w, correction: 1 / w - 1 / v };

  const spreadOfLast = Math.exp((current.logH - previous.logH) / 2) / current.trace;
  const [left, right] = [-radius, radius].map((target) => {
    const moved = r.slice();
    moved[r.length - 1] += (target - v) * spreadOfLast;
    const beside = solveSaddlepoint(process, moved, [Float64Array.of(...previous.s, 0)]);
    return beside && signedRoots(beside, previous);
  });
  if (!left || !right) return null;
  const share = (v - left.v) / (right.v - left.v);
  const correction = (1 - share) * (1 / left.w - 1 / left.v) + share * (1 / right.w - 1 / right.v);
  return { w: v / (1 + correction * v), correction };
}

/** Pr(R_m <= r_m | R_1..R_(m-1)), equation (15) of Butler and Paolella (2017). */
function tailsOf({ w, correction }: Deviate): Tails {
  const shift = normalDensity(w) * correction;
  const bounded = (probability: number): number => Math.min(1, Math.max(0, probability));
  return { below: bounded(normalCdf(w) + shift), above: bounded(normalCdf(-w) - shift) };
}

/** Under white noise and as T grows, P tends to the inverse covariance of the Yule-Walker autoregression. */
function limitingSaddlepoint(r: Float64Array): Float64Array {
  const { polynomial, variance } = yuleWalker(r);
  return r.map((_, i) => -laggedProduct(polynomial, polynomial, i + 1) / variance);
}

/** τ_1 .. τ_m. The list ends early at a lag that has no saddlepoint. */
export function conditionalTails(
  process: NullProcess,
  autocorrelations: Float64Array,
  onLag?: (lag: number) => void,
): Tails[] {
  const tails: Tails[] = [];
  let previous = ORIGIN;
  for (let lag = 1; lag <= autocorrelations.length; lag++) {
    onLag?.(lag);
    const r = autocorrelations.subarray(0, lag);
    const current = solveSaddlepoint(process, r, [limitingSaddlepoint(r), Float64Array.of(...previous.s, 0)]);
    const deviate = current && deviateOf(process, r, current, previous);
    if (!current || !deviate || !Number.isFinite(deviate.correction)) break;
    tails.push(tailsOf(deviate));
    previous = current;
  }
  return tails;
}
