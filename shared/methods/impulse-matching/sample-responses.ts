import { InputError } from "../../input-error";
import { ResponseErrors } from "../../models/var/delta-method";
import { dynamicsOf, responseIndex, type VarDynamics } from "../../models/var/dynamics";
import { estimateVar } from "../../models/var/estimate";
import { sampleResponses } from "../../models/var/responses";
import { addScaled, quantileOfSorted, sum } from "../../numerics/vector";
import type { RunContext } from "../../tasks";
import { addCombination } from "./combinations";
import { drawResponses } from "./draws";
import { matchableHorizons, pathIndex, type Autoregression, type GivenResponses, type Problem } from "./problem";
import { isDrawn } from "./schema";

/** One candidate response at one horizon. */
export interface Target {
  /** Its position among the candidate pairs. */
  readonly pair: number;
  readonly horizon: number;
  /** Its position among all the responses. */
  readonly index: number;
}

export interface SampleResponses {
  /** T: the rows of the VAR regression. NaN for given responses, unless the study says it. */
  readonly rows: number;
  readonly dynamics: VarDynamics | null;
  /** Of all the responses, in the order of `pathIndex`. */
  readonly values: Float64Array;
  readonly standardErrors: Float64Array;
  readonly targets: readonly Target[];
  /** For each target, a typical standard error for the responses of its variable. */
  readonly units: Float64Array;
  /** The joint covariance of the targets. */
  readonly covariance: Float64Array;
  /** With a robust covariance, its Bartlett lags, and a way to the covariance under normality. */
  readonly robust?: { readonly lags: number; normalCovariance(): Float64Array };
  /** How far the median of each response lies from it in samples of the fitted VAR, if that can be found. */
  bias?(): Promise<Float64Array | null>;
}

const BIAS_DRAWS = 500;

/** The standard errors of all the responses and the covariance of the targets, from uncorrelated errors. */
function momentsOf(
  errors: Iterable<Float64Array>,
  arrange: (responses: Float64Array) => Float64Array,
  targets: readonly Target[],
  weight = 1,
): Pick<SampleResponses, "standardErrors" | "covariance"> {
  const size = targets.length;
  const covariance = new Float64Array(size * size);
  const picked = new Float64Array(size);
  let squares = new Float64Array(0);
  for (const raw of errors) {
    const error = arrange(raw);
    if (squares.length === 0) squares = new Float64Array(error.length);
    for (let i = 0; i < error.length; i++) squares[i] += weight * error[i] * error[i];
    for (let i = 0; i < size; i++) {
      const value = weight * (picked[i] = error[targets[i].index]);
      if (value !== 0) for (let j = 0; j <= i; j++) covariance[i * size + j] += value * picked[j];
    }
  }
  for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) covariance[j * size + i] = covariance[i * size + j];
  return { standardErrors: squares.map(Math.sqrt), covariance };
}

/** From the VAR's layout to the problem's, with the derived responses. */
function arranged(problem: Problem, { combinations, series }: Autoregression, responses: Float64Array): Float64Array {
  const [size, length] = [series.length, problem.horizon + 1];
  const paths = new Float64Array(combinations.length * size * length);
  for (let variable = 0; variable < combinations.length; variable++) {
    for (let shock = 0; shock < size; shock++) {
      const at = pathIndex(problem, { variable, shock });
      const read = (of: number, h: number): number => responses[responseIndex(size, h, of, shock)];
      if (variable < size) for (let h = 0; h < length; h++) paths[at + h] = read(variable, h);
      else addCombination(paths.subarray(at, at + length), combinations[variable], read);
    }
  }
  return paths;
}

function givenResponses({ options }: Problem, source: GivenResponses, targets: readonly Target[]): SampleResponses {
  const units = Float64Array.from(targets, ({ index }) => source.standardErrors[index]);
  const covariance = new Float64Array(units.length ** 2);
  units.forEach((unit, i) => (covariance[i * (units.length + 1)] = unit ** 2));
  return { ...source, rows: options.responses.observations ?? NaN, dynamics: null, targets, units, covariance };
}

/** γ and its covariance. `share` is the part of the run that they make up. */
export async function estimateResponses(
  problem: Problem,
  context: RunContext,
  share: number,
): Promise<SampleResponses> {
  const { source, theory } = problem;
  const pairs = theory?.pairs ?? [];
  const targets = pairs.flatMap((candidate, pair) =>
    matchableHorizons(problem, candidate).map((horizon) => ({
      pair,
      horizon,
      index: pathIndex(problem, candidate) + horizon,
    })),
  );
  if (source.kind === "given") return givenResponses(problem, source, targets);

  const { series, specification, combinations } = source;
  const { covariance, draws, variance } = problem.options.responses;
  context.progress("Estimating the sample responses", 0);
  const estimate = estimateVar(series, specification);
  const responses = sampleResponses(series, specification, estimate);
  if (!estimate || !responses?.every(Number.isFinite)) {
    throw new InputError(
      "The responses cannot be computed: the VAR has an exact unit root, or its series are collinear over part of the sample. Difference or leave out a series.",
      ["series"],
    );
  }
  const dynamics = dynamicsOf(estimate, specification.lags);
  const arrange = (raw: Float64Array): Float64Array => arranged(problem, source, raw);
  const values = arrange(responses);
  const unitOf = ({ pair }: Target): number => {
    const variances = combinations[pairs[pair].variable].map(
      ({ variable, factor }) => factor ** 2 * dynamics.covariance[variable * (dynamics.size + 1)],
    );
    return Math.sqrt(sum(variances) / estimate.rows);
  };
  const common = { rows: estimate.rows, dynamics, values, targets, units: Float64Array.from(targets, unitOf) };
  const biasIn = (samples: readonly Float64Array[]): Float64Array =>
    values.map((value, index) => {
      const drawn = Float64Array.from(samples, (sample) => sample[index]).sort();
      return quantileOfSorted(drawn, 0.5) - value;
    });
  const draw = async (count: number, stage: string): Promise<Float64Array[] | undefined> => {
    const plan = { draws: count, resampled: covariance !== "simulated" };
    return (await drawResponses(source, estimate, plan, context, { stage, span: [0, share] }))?.map(arrange);
  };

  if (isDrawn(covariance)) {
    const samples = await draw(draws, "Simulating the covariance of the responses");
    if (!samples) {
      const message = "Samples drawn from the fitted VAR explode or are collinear. Use the delta-method covariance.";
      throw new InputError(message, ["responses", "covariance"]);
    }
    const centre = new Float64Array(values.length);
    for (const sample of samples) addScaled(centre, 1 / samples.length, sample);
    const centred = (sample: Float64Array): Float64Array => {
      const error = sample.slice();
      addScaled(error, -1, centre);
      return error;
    };
    const moments = momentsOf(samples, centred, targets, 1 / (samples.length - 1));
    return { ...common, ...moments, bias: () => Promise.resolve(biasIn(samples)) };
  }

  const bias = async (): Promise<Float64Array | null> => {
    const samples = await draw(Math.min(draws, BIAS_DRAWS), "Simulating the bias of the responses");
    return samples ? biasIn(samples) : null;
  };
  const errors = new ResponseErrors(series, estimate, specification);
  const normal = (): ReturnType<typeof momentsOf> => momentsOf(errors.normal(), arrange, targets);
  if (covariance === "delta") return { ...common, ...normal(), bias };
  const lags = variance.lags ?? errors.automaticLags();
  const robust = { lags, normalCovariance: () => normal().covariance };
  return { ...common, ...momentsOf(errors.robust(lags), arrange, targets), robust, bias };
}
