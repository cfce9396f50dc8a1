import { isInputError } from "../../input-error";
import { readerOf } from "../../model-file/companions";
import type { SimulableModel } from "../../models/common/simulable/model";
import { normalQuantile } from "../../numerics/distributions";
import { Random } from "../../numerics/random";
import { serialContext, type Task } from "../../tasks";
import type { Method } from "../method";
import { DATA_METHODS } from "../registry";
import type { Block, Design, DesignCell } from "./design";
import { sampleSource, trueModel } from "./simulation";
import { addFailure, addReplication, emptyTally, type Standards, type Tally } from "./tally";

export interface SeededDesign {
  readonly design: Design;
  readonly seed: number;
}

const models = new WeakMap<Design, Map<number | null, SimulableModel>>();

function modelFor(design: Design, { degrees }: DesignCell): SimulableModel {
  const known = models.get(design) ?? new Map<number | null, SimulableModel>();
  const model = known.get(degrees) ?? trueModel(design, degrees);
  models.set(design, known.set(degrees, model));
  return model;
}

function standardsOf({ level, regressors, parameterNames }: Design, { values }: DesignCell): Standards {
  const truth = new Map(regressors.map(({ name, coefficient }) => [name, coefficient]));
  parameterNames.forEach((name, i) => truth.set(name, values[i]));
  return { level, critical: normalQuantile(1 - level / 2), truth };
}

/**
 * Simulates and analyses a block of samples. A replication's stream is named by its number alone, so all cells meet
 * the same shocks, and differences between cells are sharper than their standard errors suggest.
 */
export const replicateBlock: Task<SeededDesign, Block, Tally> = {
  name: "replicate",
  async run({ design, seed }, { cell: position, first, end }) {
    const method: Method = (await DATA_METHODS[design.method]()).method;
    const cell = design.cells[position];
    const draw = sampleSource(design, modelFor(design, cell), cell);
    const standards = standardsOf(design, cell);
    const readFile = readerOf(design.files);
    const tally = emptyTally(position);
    for (let replication = first; replication < end; replication++) {
      const random = new Random(seed, replication);
      const context = serialContext(random.integer(2 ** 48), true);
      try {
        const data = draw(random);
        const problem = await method.prepare(cell.options, { data: () => data, readFile });
        addReplication(tally, method.outcomes(await method.compute(problem, context)), standards);
      } catch (error) {
        if (!isInputError(error)) throw error;
        addFailure(tally, error.message);
      }
    }
    return tally;
  },
};
