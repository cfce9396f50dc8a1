import { atField, InputError } from "../../input-error";
import { auxiliaryModel, type Auxiliary } from "../../inference/indirect/auxiliary";
import { candidatesOf, defaultAuxiliaries, type AuxiliaryOptions } from "../../models/auxiliaries";
import { bindEstimation, estimationWork, type BoundEstimation } from "../../inference/indirect/setup";
import { sampler } from "../../models/simulable";
import { freePositions, type SimulableModel } from "../../models/common/simulable/model";
import { Random } from "../../numerics/random";
import { countOf } from "../../wording";
import type { Inputs } from "../method";
import { hypothesisOf, valuesUnder, type Hypothesis } from "./hypothesis";
import { plannedForInterval } from "./interval";
import { givenRanges } from "./nuisance";
import type { ExactTestOptions } from "./schema";
import { usualPoints } from "./search";

export interface ChosenAuxiliary extends Auxiliary {
  readonly options: AuxiliaryOptions;
}

export interface ExactTestProblem extends BoundEstimation<readonly [ChosenAuxiliary]> {
  readonly options: ExactTestOptions;
  readonly hypothesis: Hypothesis;
  /** Whether the model has no free parameter. */
  readonly calibrated: boolean;
  /** The sets of N replications that the test takes at most, and the whole run about. */
  readonly planned: { readonly test: number; readonly total: number };
}

/** About two days on one core. */
const MOST_WORK = 5e12;

/** The user's, or else the first of the model's usual ones that has enough parameters. */
function auxiliaryFor(options: ExactTestOptions, model: SimulableModel): ChosenAuxiliary {
  const parameters = freePositions(model.fixed).length;
  const needed = parameters + Number(options.statistic === "specification" || parameters === 0);
  const listed = options.auxiliary
    ? [options.auxiliary]
    : defaultAuxiliaries(options.model, parameters).flatMap(candidatesOf);
  const built = listed.map((one) => ({ ...atField(["auxiliary"], () => auxiliaryModel(one, model)), options: one }));
  const auxiliary = built.find(({ free }) => free.length >= needed) ?? built[0];
  const has = `${auxiliary.name} has ${countOf(auxiliary.free.length, "parameter")} and the model has ${parameters}`;
  if (auxiliary.free.length < parameters) {
    throw new InputError(`${has}, so the model is not identified. Choose a larger auxiliary model.`, ["auxiliary"]);
  }
  if (auxiliary.free.length < needed) {
    const remedy = "Choose a larger auxiliary model, or another statistic.";
    throw new InputError(`${has}, so nothing is over-identified and there is no specification test. ${remedy}`, [
      "statistic",
    ]);
  }
  return auxiliary;
}

function refuseIncomplete(
  { statistic, interval, hypothesis: stated }: ExactTestOptions,
  { equations }: Hypothesis,
): void {
  if (statistic !== "specification" && equations.length === 0) {
    throw new InputError("There is no hypothesis to test. Give a value for a parameter, or type a restriction.", [
      "hypothesis",
    ]);
  }
  if (interval && statistic === "specification") {
    throw new InputError("A specification test gives no interval. Choose the Wald, score or distance statistic.", [
      "interval",
    ]);
  }
  if (interval && (equations.length > 1 || Object.keys(stated).length !== 1)) {
    throw new InputError("An interval is for one parameter. Give a value for just that one, and no restriction.", [
      "interval",
    ]);
  }
}

/** The hypothesis must leave some model that can be simulated. */
function refuseImpossible(hypothesis: Hypothesis, { model, setup }: BoundEstimation<unknown>): void {
  if (hypothesis.equations.length === 0) return;
  const draw = sampler(model, setup.sample[0].length);
  const isFeasible = (start: readonly number[]): boolean => {
    const values = valuesUnder(
      hypothesis,
      hypothesis.nuisance.map((j) => start[j]),
    );
    return values !== null && draw(values, new Random(0)) !== null;
  };
  if (!model.starts(setup.sample, hypothesis.held).some(isFeasible)) {
    const field = hypothesis.dependence ? "restriction" : "hypothesis";
    throw new InputError(`The model cannot be simulated under this hypothesis. ${model.failure()}`, [field]);
  }
}

export function prepare(given: ExactTestOptions, inputs: Inputs): ExactTestProblem {
  const bound = bindEstimation(given, inputs, (model) => [auxiliaryFor(given, model)] as const);
  const { model, setup } = bound;
  // With nothing to estimate there is one statistic, whichever is asked for: the distance from the model to the data.
  const calibrated = !model.fixed.includes(null);
  const options: ExactTestOptions = calibrated ? { ...given, statistic: "specification" } : given;
  const hypothesis = hypothesisOf(options, model, setup.sample);
  refuseIncomplete(options, hypothesis);
  givenRanges(options.nuisance, model, hypothesis);
  refuseImpossible(hypothesis, bound);

  const points =
    hypothesis.nuisance.length === 0 ? 0 : (options.searchPoints ?? usualPoints(hypothesis.nuisance.length));
  const planned = { test: 1 + points, total: 1 + points + (options.interval ? plannedForInterval(points) : 0) };
  const estimations = planned.total * options.replications;
  if (estimations * estimationWork(setup, model, bound.auxiliaries[0]) > MOST_WORK) {
    throw new InputError(
      `This test would take about ${countOf(estimations, "estimation")}, and days to run. Take fewer replications, paths or search points.`,
      ["replications"],
    );
  }
  return { ...bound, options, hypothesis, calibrated, planned };
}
