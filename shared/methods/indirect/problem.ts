import { atField, InputError } from "../../input-error";
import { auxiliaryModel } from "../../inference/indirect/auxiliary";
import { candidateCount, candidatesOf, defaultAuxiliaries, MOST_CANDIDATES } from "../../models/auxiliaries";
import type { AuxiliaryOptions } from "../../models/auxiliaries";
import type { Auxiliary } from "../../inference/indirect/auxiliary";
import { bindEstimation, type BoundEstimation } from "../../inference/indirect/setup";
import { freePositions } from "../../models/common/simulable/model";
import type { Inputs } from "../method";
import type { CandidateFit } from "./result";
import type { IndirectOptions } from "./schema";

export interface ListedAuxiliary extends Auxiliary {
  readonly options: AuxiliaryOptions;
}

export interface IndirectProblem extends BoundEstimation<readonly ListedAuxiliary[]> {
  readonly options: IndirectOptions;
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
  return { ...bound, options };
}

/** All the parameters of the model, with a candidate's estimates for the free ones. */
export function valuesOf({ model }: IndirectProblem, { parameters }: CandidateFit): Float64Array {
  const free = freePositions(model.fixed);
  return Float64Array.from(model.fixed, (value, j) => value ?? parameters[free.indexOf(j)].estimate);
}
