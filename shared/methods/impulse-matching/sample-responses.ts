import { InputError } from "../../input-error";
import { responseErrors } from "../../models/var/delta-method";
import { dynamicsOf, responseIndex, type VarDynamics } from "../../models/var/dynamics";
import { estimateVar } from "../../models/var/estimate";
import type { VarFit } from "../../models/var/fit";
import { recursiveImpact } from "../../models/var/identification";
import { sampleResponses, simulateVar, type ResponseSpecification } from "../../models/var/responses";
import { Random } from "../../numerics/random";
import { addScaled, range } from "../../numerics/vector";
import type { RunContext, Task } from "../../tasks";
import { isZeroByConstruction, type Problem } from "./problem";
import { STREAMS } from "./streams";

/** One candidate response at one horizon. */
export interface Target {
  /** Its position among the candidate pairs. */
  readonly pair: number;
  readonly horizon: number;
  /** Its position among all the responses. */
  readonly index: number;
}

export interface SampleResponses {
  /** T: the rows of the VAR regression. */
  readonly rows: number;
  readonly dynamics: VarDynamics;
  /** Of all the responses, in the order of `responseIndex`. */
  readonly values: Float64Array;
  readonly standardErrors: Float64Array;
  readonly targets: readonly Target[];
  /** The joint covariance of the targets. */
  readonly covariance: Float64Array;
}

/** Sums of squares of all the responses' errors, and of cross-products of the targets'. */
class Moments {
  readonly squares: Float64Array;
  readonly products: Float64Array;
  private readonly picked: Float64Array;

  constructor(
    length: number,
    private readonly targets: readonly Target[],
  ) {
    this.squares = new Float64Array(length);
    this.products = new Float64Array(targets.length ** 2);
    this.picked = new Float64Array(targets.length);
  }

  add(error: Float64Array, weight: number): void {
    const { squares, products, picked, targets } = this;
    for (let i = 0; i < squares.length; i++) squares[i] += weight * error[i] * error[i];
    for (let i = 0; i < picked.length; i++) {
      const value = weight * (picked[i] = error[targets[i].index]);
      for (let j = 0; j <= i; j++)
        products[j * picked.length + i] = products[i * picked.length + j] += value * picked[j];
    }
  }
}

interface Bootstrap {
  readonly seed: number;
  readonly series: readonly Float64Array[];
  readonly fit: VarFit;
  readonly specification: ResponseSpecification;
}

/** The responses of samples drawn from the fitted VAR. */
export const drawTask: Task<Bootstrap, readonly number[], Float64Array[]> = {
  name: "draw-responses",
  run({ seed, series, fit, specification }, draws) {
    const factor = recursiveImpact(dynamicsOf(fit, specification.lags));
    const path = series.map((values) => values.slice());
    return draws.flatMap((draw) => {
      if (factor) simulateVar(path, fit, factor, new Random(seed, STREAMS.covariance, draw));
      const responses = sampleResponses(path, specification);
      return responses ? [responses] : [];
    });
  },
};

const DRAWS_A_TASK = 50;

async function addSimulatedErrors(
  moments: Moments,
  shared: Bootstrap,
  draws: number,
  context: RunContext,
  share: number,
): Promise<void> {
  const batches = range(0, Math.ceil(draws / DRAWS_A_TASK)).map((i) =>
    range(i * DRAWS_A_TASK, Math.min(draws, (i + 1) * DRAWS_A_TASK)),
  );
  const stage = "Simulating the covariance of the responses";
  const samples = (await context.map(drawTask, shared, batches, { stage, span: [0, share] })).flat();
  if (samples.length < 0.9 * draws) {
    const message = "Samples drawn from the fitted VAR explode or are collinear. Use the delta-method covariance.";
    throw new InputError(message, ["responses", "covariance"]);
  }
  const centre = new Float64Array(moments.squares.length);
  for (const sample of samples) addScaled(centre, 1 / samples.length, sample);
  for (const sample of samples) {
    addScaled(sample, -1, centre);
    moments.add(sample, 1 / (samples.length - 1));
  }
}

function targetsOf({ theory, options, specification, series }: Problem): Target[] {
  return (theory?.pairs ?? []).flatMap(({ variable, shock }, pair) =>
    range(options.firstHorizon, specification.horizon + 1)
      .filter((horizon) => !isZeroByConstruction(specification, { variable, shock }, horizon))
      .map((horizon) => ({ pair, horizon, index: responseIndex(series.length, horizon, variable, shock) })),
  );
}

/** γ and its covariance. `share` is the part of the run that they make up. */
export async function estimateResponses(
  problem: Problem,
  context: RunContext,
  share: number,
): Promise<SampleResponses> {
  const { series, specification, options } = problem;
  context.progress("Estimating the sample responses", 0);
  const estimate = estimateVar(series, specification);
  const values = sampleResponses(series, specification, estimate);
  if (!estimate || !values?.every(Number.isFinite)) {
    throw new InputError(
      "The responses cannot be computed: the VAR has an exact unit root, or its series are collinear over part of the sample. Difference or leave out a series.",
      ["series"],
    );
  }
  const targets = targetsOf(problem);
  const moments = new Moments(values.length, targets);
  if (options.responses.covariance === "delta") {
    for (const error of responseErrors(series, estimate, specification)) moments.add(error, 1);
  } else {
    const { size, rows, width, coefficients, residualProducts } = estimate;
    const shared = {
      seed: context.seed,
      series,
      fit: { size, rows, width, coefficients, residualProducts },
      specification,
    };
    await addSimulatedErrors(moments, shared, options.responses.draws, context, share);
  }
  const dynamics = dynamicsOf(estimate, specification.lags);
  return {
    rows: estimate.rows,
    dynamics,
    values,
    standardErrors: moments.squares.map(Math.sqrt),
    targets,
    covariance: moments.products,
  };
}
