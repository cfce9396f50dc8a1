import { sum } from "../../numerics/vector";
import { bindingOf, type Binding } from "./binding";
import {
  diagonalMoments,
  optimalMoments,
  steadiedMoments,
  validityMoments,
  type Moment,
  type Moments,
} from "./moments";
import type { Problem, Theory } from "./problem";
import type { Matched } from "./result";
import type { SampleResponses } from "./sample-responses";
import { deltaRank, deltaWeights, diagonalWeights, inverseWeights, type Weights } from "./weights";

/** A fit is for the estimates, under the weights in use, or for VIRSC. */
export type Purpose = "estimates" | "validity";

/** What every fit of one run shares. */
export interface Matching {
  readonly seed: number;
  /** T */
  readonly rows: number;
  readonly horizon: number;
  readonly theory: Theory;
  readonly moments: Readonly<Record<Purpose, Moments>>;
  readonly rankTolerance: number | undefined;
}

/** c: some of the candidate pairs, up to a horizon. */
export interface Selection {
  readonly pairs: readonly number[];
  readonly horizon: number;
}

/** Optimal weights bias the estimates by about the rank over T, which passes their standard error at a rank near √T. */
export const biasesOptimalWeights = (rank: number, parameters: number, rows: number): boolean =>
  rank - parameters > Math.sqrt(rows);

export type WeightChoice = Pick<Matched, "weighting" | "covarianceRank" | "smallSample">;

/** Chooses the weights, and lays out the moments that they apply to. Last come the responses less their bias, if used. */
export async function matchingOf(
  problem: Problem,
  theory: Theory,
  sample: SampleResponses,
  seed: number,
): Promise<[Matching, WeightChoice, Float64Array | null]> {
  const { options, source, horizon } = problem;
  const { rankTolerance } = options;
  const { rows } = sample;
  const count = theory.parameters.length;
  const noise = theory.simulation ? 1 + 1 / theory.simulation.paths : 1;
  const optimal = optimalMoments(problem, sample, noise);
  const rank =
    optimal.weights === "pseudo-inverse"
      ? deltaRank(optimal.covariance, optimal.units, rows, rankTolerance)
      : optimal.list.length;
  const isChosen = options.weighting === "automatic";
  const isDiagonal =
    source.kind === "given" || (isChosen ? biasesOptimalWeights(rank, count, rows) : options.weighting === "diagonal");
  const isSteadied = isDiagonal && source.kind === "estimated" && (options.smallSample ?? isChosen);
  // A simulated VAR has the bias of the sample's, and the bootstrap measures it badly under long-run restrictions.
  const isCorrected =
    isSteadied && !theory.simulation && source.specification.permanent === 0 && !source.specification.projected;
  const bias = (isCorrected && (await sample.bias?.())) || null;
  const corrected = bias && sample.values.map((value, i) => value - bias[i]);
  const weighted = isSteadied ? steadiedMoments(optimal) : isDiagonal ? diagonalMoments(optimal) : optimal;
  const estimates = corrected
    ? { ...weighted, values: Float64Array.from(sample.targets, ({ index }) => corrected[index]) }
    : weighted;
  const judges = options.criteria === "both" || options.criteria === "valid";
  const validity = judges ? validityMoments(problem, sample, optimal, noise, count) : estimates;
  return [
    { seed, rows, horizon, theory, moments: { estimates, validity }, rankTolerance },
    {
      weighting: isDiagonal ? "diagonal" : "optimal",
      covarianceRank: source.kind === "given" ? null : rank,
      smallSample: isSteadied ? { biasRemoved: bias !== null } : null,
    },
    corrected,
  ];
}

const bindings = new WeakMap<Matching, Binding>();

export function sharedBinding(matching: Matching): Binding {
  const binding = bindings.get(matching) ?? bindingOf(matching.theory, matching.seed);
  bindings.set(matching, binding);
  return binding;
}

export function positionsOf({ list }: Moments, { pairs, horizon }: Selection): number[] {
  return list.flatMap(({ pair, horizons }, i) => (horizons[0] <= horizon && pairs.includes(pair) ? [i] : []));
}

/** The part of the matching problem that one selection sees. */
export interface Distance {
  readonly list: readonly Moment[];
  /** |c| */
  readonly count: number;
  readonly covariance: Float64Array;
  readonly units: Float64Array;
  readonly isDiagonal: boolean;
  /** Computed anew on each call. */
  weights(): Weights;
  /** g - γ; NaN where the model has no solution. */
  gap(point: Float64Array): Float64Array;
  /** The columns of dg/dθ', if the model gives them. */
  slopes(point: Float64Array): Float64Array[] | null;
}

export function distanceOf(matching: Matching, selection: Selection, purpose: Purpose): Distance {
  const { rankTolerance, rows } = matching;
  const { horizon } = selection;
  const moments = matching.moments[purpose];
  const binding = sharedBinding(matching);
  const chosen = positionsOf(moments, selection);
  const size = chosen.length;
  const list = chosen.map((i) => moments.list[i]);
  const pick = (values: Float64Array): Float64Array => Float64Array.from(chosen, (i) => values[i]);
  const [values, units] = [pick(moments.values), pick(moments.units)];
  const covariance = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++)
      covariance[i * size + j] = moments.covariance[chosen[i] * moments.list.length + chosen[j]];
  }
  const momentsIn = (responses: Float64Array): Float64Array => {
    const means = new Float64Array(size);
    for (let i = 0; i < size; i++) {
      const { pair, horizons } = list[i];
      for (const h of horizons) means[i] += responses[pair * (horizon + 1) + h] / horizons.length;
    }
    return means;
  };
  const rule = moments.weights;
  return {
    list,
    count: sum(list.map(({ horizons }) => horizons.length)),
    covariance,
    units,
    isDiagonal: typeof rule !== "string",
    weights() {
      if (typeof rule !== "string") return diagonalWeights(pick(rule));
      return rule === "inverse"
        ? inverseWeights(covariance, size, rankTolerance)
        : deltaWeights(covariance, units, rows, rankTolerance);
    },
    gap(point) {
      const responses = binding.responses(point, horizon);
      if (!responses) return new Float64Array(size).fill(NaN);
      const gap = momentsIn(responses);
      for (let i = 0; i < size; i++) gap[i] -= values[i];
      return gap;
    },
    slopes: (point) => binding.slopes(point, horizon)?.map(momentsIn) ?? null,
  };
}
