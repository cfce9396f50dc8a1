import { atField, InputError } from "../../input-error";
import { auxiliaryModel } from "../../inference/indirect/auxiliary";
import { candidateCount, candidatesOf, defaultAuxiliaries, MOST_CANDIDATES } from "../../models/auxiliaries";
import type { AuxiliaryOptions } from "../../models/auxiliaries";
import type { Auxiliary } from "../../inference/indirect/auxiliary";
import { bindEstimation, pathsInMemory, type BoundEstimation } from "../../inference/indirect/setup";
import { freePositions } from "../../models/common/simulable/model";
import type { Inputs } from "../method";
import type { CandidateFit } from "./result";
import type { IndirectOptions } from "./schema";
import { furtherPaths, GROWTH } from "./settle";

export interface ListedAuxiliary extends Auxiliary {
  readonly options: AuxiliaryOptions;
}

export interface IndirectProblem extends BoundEstimation<readonly ListedAuxiliary[]> {
  readonly options: IndirectOptions;
  readonly mostPaths: number;
}

/** By default, a candidate gets the whole rounds that stay within both of these. */
const USUAL_BUDGET = { paths: 160, observations: 200_000 } as const;

function budgetOf({ paths, mostPaths, plain }: IndirectOptions, { model, setup }: BoundEstimation<unknown>): number {
  if (plain) return paths;
  const room = pathsInMemory(model, setup.sample);
  if (mostPaths === undefined) {
    const most = Math.min(USUAL_BUDGET.paths, USUAL_BUDGET.observations / setup.sample[0].length, room);
    return furtherPaths(paths, GROWTH * most).findLast((more) => more <= most) ?? paths;
  }
  if (mostPaths < paths)
    throw new InputError(`The budget is below the ${paths} paths of the first round. Raise it.`, ["mostPaths"]);
  if (mostPaths > room)
    throw new InputError(`So many paths would not fit in memory. Take at most ${room}.`, ["mostPaths"]);
  return mostPaths;
}

/** Candidates that would share a name are numbered from the second on. */
function withDistinctNames(auxiliaries: readonly ListedAuxiliary[]): ListedAuxiliary[] {
  return auxiliaries.map((auxiliary, position) => {
    const earlier = auxiliaries.slice(0, position).filter(({ name }) => name === auxiliary.name).length;
    return earlier === 0 ? auxiliary : { ...auxiliary, name: `${auxiliary.name} #${earlier + 1}` };
  });
}

export function prepare(options: IndirectOptions, inputs: Inputs): IndirectProblem {
  const bound = bindEstimation(options, inputs, (model) => {
    const parameters = freePositions(model.fixed).length;
    if (parameters === 0) {
      throw new InputError(
        "The model has no free parameter, so there is nothing to estimate. Free one, or test the calibration with an exact test.",
        ["model", "fixed"],
      );
    }
    if (options.draws <= parameters) {
      throw new InputError(`The model has ${parameters} free parameters. Take more draws than that.`, ["draws"]);
    }
    const groups = options.auxiliaries ?? defaultAuxiliaries(options.model, parameters);
    const count = groups.reduce((total, group) => total + candidateCount(group), 0);
    if (count > MOST_CANDIDATES) {
      throw new InputError(`These make ${count} candidates, and the limit is ${MOST_CANDIDATES}. List fewer orders.`, [
        "auxiliaries",
      ]);
    }
    const listed = groups.flatMap((group, position) =>
      candidatesOf(group).map((one) => ({
        ...atField(["auxiliaries", position], () => auxiliaryModel(one, model)),
        options: one,
      })),
    );
    return withDistinctNames(listed);
  });
  return { ...bound, options, mostPaths: budgetOf(options, bound) };
}

/** All the parameters of the model, with a candidate's estimates for the free ones. */
export function valuesOf({ model }: IndirectProblem, { parameters }: CandidateFit): Float64Array {
  const free = freePositions(model.fixed);
  return Float64Array.from(model.fixed, (value, j) => value ?? parameters[free.indexOf(j)].estimate);
}
