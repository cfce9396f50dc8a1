import type { Auxiliary } from "../../inference/indirect/auxiliary";
import { estimate, type Estimate } from "../../inference/indirect/estimate";
import { inverseInformation, Matching, type Refusal, type Target } from "../../inference/indirect/matching";
import { precisionAt } from "../../inference/indirect/precision";
import { reweighted, simulatedVariance } from "../../inference/indirect/score-variance";
import { chiSquareTail } from "../../numerics/distributions";
import type { LeastSquaresSolution } from "../../numerics/levenberg-marquardt";
import { sandwich } from "../../numerics/symmetric";
import { formatNumber } from "../../report/format";
import { listOf } from "../../wording";
import type { CandidateFit, Match, Status } from "./result";
import type { Workspace } from "./workspace";

/** With q = p the model must reproduce the auxiliary estimate: a larger statistic than this means that it cannot. */
const EXACT_MATCH = 0.01;
/** A fit so poor that it may be a local minimum, and is worth another start. */
const DOUBTFUL_P_VALUE = 1e-3;

const MOST_REWEIGHTINGS = 3;
/** A move of the estimate, as a share of each scale, that is too small to call for new weights. */
const SETTLED = 0.06;

const NO_FIT = {
  parameters: [],
  asymptoticVariance: null,
  logDeterminant: null,
  specificationTest: null,
  varianceLags: null,
  varianceInflation: null,
  matches: [],
};

function isSatisfactory({ end, point, value }: LeastSquaresSolution, degrees: number, { space }: Workspace): boolean {
  if (space.nearEdges(point).length > 0 || end === "blocked" || end === "exhausted") return false;
  return degrees === 0 ? value < EXACT_MATCH : chiSquareTail(value, degrees) > DOUBTFUL_P_VALUE;
}

/**
 * The estimate under the sample's own weights. If the bandwidth is automatic and the fitted model shows dependence in the
 * scores that the kernel misses, the weights are corrected for it and the model is estimated again.
 */
function estimateInSteps(
  fitted: Target,
  degrees: number,
  workspace: Workspace,
): { found: Estimate; target: Target; inflation: number } | null {
  const { setup, space, simulation, starts } = workspace;
  const satisfactory = (solution: LeastSquaresSolution): boolean => isSatisfactory(solution, degrees, workspace);
  const first = estimate(new Matching(fitted, simulation, setup), space, starts, satisfactory);
  if (!first) return null;
  let step = { found: first, target: fitted, inflation: 1 };
  for (let round = 0; round < MOST_REWEIGHTINGS && setup.lags === undefined; round++) {
    const before = step.found;
    const shortfalls = simulatedVariance(fitted, before.values, simulation)?.shortfalls;
    if (!shortfalls || (shortfalls.length === 0 && round === 0)) break;
    const target = reweighted(fitted, fitted.scoreVariance, shortfalls);
    const matching = new Matching(target, simulation, setup);
    const found = estimate(
      matching,
      space,
      satisfactory(before) ? [before.values] : [before.values, ...starts],
      satisfactory,
    );
    if (!found) break;
    const factors = shortfalls
      .map(({ factor }) => factor)
      .sort((a, b) => Math.abs(Math.log(b)) - Math.abs(Math.log(a)));
    step = { found, target, inflation: factors.at(0) ?? 1 };
    if (found.point.every((value, i) => Math.abs(value - before.point[i]) < SETTLED * space.scale[i])) break;
  }
  return step;
}

/**
 * What is wrong with the point at which the search ended, if anything. `errors` are the standard errors of its
 * coordinates, and `unknown` the parameters that it leaves open.
 */
function faultOf(
  found: Estimate,
  errors: readonly number[] | null,
  unknown: readonly number[],
  degrees: number,
  { model, space }: Workspace,
): { status: Status; reason: string } | null {
  const edges = space
    .nearEdges(found.point)
    .filter(({ coordinate, distance }) => distance <= (errors?.[coordinate] ?? 0));
  if (edges.length > 0) {
    const stuck = edges.map(({ coordinate }) => space.free[coordinate]);
    const place = edges.some(({ distance }) => distance <= 0) ? "at the edge" : "within a standard error of the edge";
    const values = stuck.map((j) => `${model.parameters[j].label} = ${formatNumber(found.values[j])}`);
    return { status: "boundary", reason: `The estimate is ${place} of the parameter space: ${listOf(values)}.` };
  }
  if (found.end === "blocked") {
    return {
      status: "boundary",
      reason: "The search stopped at the edge of the values at which the model can be simulated and matched.",
    };
  }
  if (unknown.length > 0) {
    const labels = listOf(unknown.map((j) => model.parameters[j].label));
    return { status: "unidentified", reason: `It carries next to no separate information on ${labels}.` };
  }
  if (found.end === "exhausted") return { status: "failed", reason: "The search did not converge." };
  if (degrees === 0 && found.value > EXACT_MATCH) {
    return { status: "unidentified", reason: "No parameter values reproduce the auxiliary estimate, though q = p." };
  }
  return null;
}

/**
 * The parameters whose standard error dwarfs their range, or their size if they have none. Simulation noise gives the
 * Jacobian full rank even where the binding function is flat, so this is how a lack of identification shows.
 */
function uninformed({ point }: Estimate, errors: readonly number[], { space }: Workspace): number[] {
  const { free, lower, upper, scale } = space;
  return free.filter((_, i) => errors[i] > Math.min(2 * (upper[i] - lower[i]), 20 * (scale[i] + Math.abs(point[i]))));
}

function matchesOf(values: Float64Array, target: Target, { setup, simulation }: Workspace): Match[] {
  const { fit, estimate: observed, rows, scoreVariance } = target;
  const { names, free } = fit.auxiliary;
  const pooled = simulation.criterion(fit, values, setup.paths);
  if (!pooled) return [];
  const byEstimates = setup.estimator === "indirect-inference";
  const simulated = byEstimates ? fit.estimateOn(pooled, observed) : null;
  const score = new Float64Array(free.length);
  if (!byEstimates) fit.meanScore(pooled, observed.point, score);
  const inverse = inverseInformation(target);
  const variances = inverse && sandwich(inverse, scoreVariance).diag();
  const constrained = fit.constrained(observed.point);
  return free.map((j, i) => ({
    name: names[j],
    observed: observed.point[i] * fit.scales[i],
    standardError: variances && !constrained.includes(names[j]) ? Math.sqrt(variances[i] / rows) * fit.scales[i] : null,
    simulated: simulated && simulated.point[i] * fit.scales[i],
    tRatio: byEstimates
      ? null
      : (score[i] - observed.score[i]) / Math.sqrt(((1 + 1 / setup.paths) * scoreVariance.get(i, i)) / rows),
    constrained: constrained.includes(names[j]),
  }));
}

/** Steps 1 and 2 of appendix B of Barigozzi, Halbleib and Veredas (2014), and W, for one auxiliary model. */
export function fitCandidate(auxiliary: Auxiliary, workspace: Workspace, brief: boolean): CandidateFit {
  const { setup, model, space, simulation } = workspace;
  const refused = (refusal: Refusal): CandidateFit => ({ ...refusal, ...NO_FIT });
  const degrees = auxiliary.free.length - space.free.length;
  if (degrees < 0) {
    const reason = `It has fewer parameters (q = ${auxiliary.free.length}) than the model (p = ${space.free.length}).`;
    return refused({ status: "unidentified", reason });
  }
  const fitted = workspace.target(auxiliary);
  if ("reason" in fitted) return refused(fitted);
  const estimated = estimateInSteps(fitted, degrees, workspace);
  if (!estimated)
    return refused({ status: "failed", reason: "It could not be fitted to paths simulated at any starting value." });
  const { found, target, inflation } = estimated;

  const matches = brief ? [] : matchesOf(found.values, target, workspace);
  const precision = found.onBound.length > 0 ? null : precisionAt(found.values, target, space, simulation, setup.paths);
  const errorOf = (variance: number): number => Math.sqrt(((1 + 1 / setup.paths) * variance) / target.rows);
  const errors = precision && "variance" in precision ? precision.coordinateVariances.map(errorOf) : null;
  const unknown = precision && "flat" in precision ? precision.flat : uninformed(found, errors ?? [], workspace);
  const fault = faultOf(found, errors, unknown, degrees, workspace);
  if (!precision && !fault)
    return refused({ status: "failed", reason: `A long simulation at the estimate fails. ${model.failure()}` });

  const measured = !fault && precision && "variance" in precision ? precision : null;
  return {
    ...(fault ?? { status: "ok", reason: null }),
    parameters: space.free.map((j, i) => ({
      name: model.parameters[j].name,
      estimate: found.values[j],
      standardError: measured && errorOf(measured.variance.get(i, i)),
    })),
    asymptoticVariance: measured && measured.variance.to2DArray(),
    logDeterminant: measured && measured.logDeterminant,
    specificationTest:
      measured && degrees > 0 ? { statistic: found.value, degrees, pValue: chiSquareTail(found.value, degrees) } : null,
    varianceLags: target.lags,
    varianceInflation: inflation,
    matches,
  };
}
