import { matchesOf } from "../../inference/indirect/matches";
import type { Refusal } from "../../inference/indirect/matching";
import { LongSimulation } from "../../inference/indirect/precision";
import type { SimulatedVariance } from "../../inference/indirect/score-variance";
import { Stability } from "../../inference/indirect/stability";
import { chiSquareTail } from "../../numerics/distributions";
import { faultOf, nearBounds, unfixedOf } from "./fault";
import type { CandidateFit } from "./result";
import { estimateInSteps } from "./steps";
import { wideningsOf } from "./widening";
import type { Workspace } from "./workspace";

/** An estimation of one candidate: the first, or one on more paths that starts from the last estimate. */
export interface Round {
  readonly position: number;
  readonly paths: number;
  readonly from?: Float64Array;
}

const NO_FIT = {
  parameters: [],
  asymptoticVariance: null,
  logDeterminant: null,
  simulationError: null,
  specificationTest: null,
  varianceLags: null,
  varianceInflation: null,
  matches: [],
  unfixed: [],
  starts: null,
  nearEdge: false,
};

/** The factor furthest from 1. */
const inflationOf = (correction: SimulatedVariance | null): number =>
  (correction?.gaps ?? []).reduce(
    (most, { factor }) => (Math.abs(Math.log(factor)) > Math.abs(Math.log(most)) ? factor : most),
    1,
  );

/** Steps 1 and 2 of appendix B of Barigozzi, Halbleib and Veredas (2014), and W, for one auxiliary model. */
export function fitCandidate({ position, paths, from }: Round, workspace: Workspace, brief: boolean): CandidateFit {
  const { model, space, simulation } = workspace;
  const auxiliary = workspace.auxiliaries[position];
  const setup = { ...workspace.setup, paths };
  const refused = (refusal: Refusal): CandidateFit => ({ ...refusal, paths, ...NO_FIT });
  const degrees = auxiliary.free.length - space.free.length;
  if (degrees < 0) {
    const reason = `It has fewer parameters (q = ${auxiliary.free.length}) than the model (p = ${space.free.length}).`;
    return refused({ status: "unidentified", reason });
  }
  const fitted = workspace.target(auxiliary);
  if ("reason" in fitted) return refused(fitted);
  const estimated = estimateInSteps(fitted, degrees, setup, workspace, from);
  if (!estimated)
    return refused({ status: "failed", reason: "It could not be fitted to paths simulated at any starting value." });
  const { found, target, correction, starts } = estimated;

  const long = new LongSimulation(target, space, simulation, Math.max(2, paths, simulation.longCount));
  const blocks = long.slopes(found.point);
  const precision = long.precision(found.point, blocks);
  const stability = blocks && precision && new Stability(long, found.point, blocks, precision);
  const examined = { found, degrees, long, blocks, stability };
  const fault = faultOf(examined, workspace);

  const trusted = fault ? null : stability;
  const noise = trusted?.simulationErrors(paths);
  const widenings = trusted && !setup.plain ? wideningsOf(trusted) : null;
  const errorOf = (variance: number): number => Math.sqrt(((1 + 1 / paths) * variance) / target.rows);
  return {
    status: fault?.status ?? "ok",
    reason: fault?.reason ?? null,
    paths,
    parameters: space.free.map((j, i) => ({
      name: model.parameters[j].name,
      estimate: found.values[j],
      standardError: trusted && errorOf(trusted.precision.variance.get(i, i)) * (widenings?.[i] ?? 1),
      widening: trusted && (widenings?.[i] ?? 1),
      simulationError: noise?.estimates[i] ?? null,
    })),
    asymptoticVariance: trusted && trusted.precision.variance.to2DArray(),
    logDeterminant: trusted && trusted.precision.logDeterminant,
    simulationError: noise ? Math.hypot(noise.logDeterminant, correction?.error ?? 0) : null,
    specificationTest:
      trusted && degrees > 0 ? { statistic: found.value, degrees, pValue: chiSquareTail(found.value, degrees) } : null,
    varianceLags: target.lags,
    varianceInflation: inflationOf(correction),
    matches: brief ? [] : matchesOf(found.values, target, setup, simulation),
    unfixed: unfixedOf(examined, fault, workspace),
    starts,
    nearEdge: nearBounds(found.point, stability?.errors ?? [], space, 1).length > 0,
  };
}
