import { isFault, modelSimulator, ModelSolver, responsesTo } from "../../model-file/index";
import type { Probes, Solution } from "../../model-file/index";
import { responseIndex } from "../../models/var/dynamics";
import { sampleResponses } from "../../models/var/responses";
import { Random } from "../../numerics/random";
import { addScaled, range } from "../../numerics/vector";
import { addCombination } from "./combinations";
import { differenceSteps, partNames, partValues } from "./parameters";
import type { ModelPart, Simulation, Theory } from "./problem";
import { STREAMS } from "./streams";

const BURN_IN = 200;
/** Up to this many equations times parameters, solving the model again is quicker than differentiating it. */
const SMALL_MODEL = 40;

/** g: the model's responses at given values of the estimated parameters, by candidate pair and then horizon. */
export interface Binding {
  /** Null where the model has no unique stable solution. */
  responses(point: ArrayLike<number>, horizon: number): Float64Array | null;
  /** dg/dθ', a parameter an entry. Null where it must be found by differences. */
  slopes(point: ArrayLike<number>, horizon: number): Float64Array[] | null;
}

const pathOf = (responses: Float64Array, pair: number, horizon: number): Float64Array =>
  responses.subarray(pair * (horizon + 1), (pair + 1) * (horizon + 1));

/** Writes the responses that one model file answers for. */
class PartBinding {
  private readonly solver: ModelSolver;
  /** The file's variables that the matched responses are made of. */
  private readonly needed: number[];
  private last: { readonly values: readonly number[]; readonly solution: Solution | null } | undefined;

  constructor(
    private readonly theory: Theory,
    private readonly part: ModelPart,
  ) {
    this.solver = new ModelSolver(part.model, partNames(theory, part));
    this.needed = [
      ...new Set(theory.pairs.flatMap(({ variable }) => part.ties[variable] ?? []).map(({ variable }) => variable)),
    ];
  }

  private solve(point: ArrayLike<number>): Solution | null {
    const values = partValues(this.part, point);
    if (!this.last?.values.every((value, i) => value === values[i])) {
      const outcome = this.solver.solve(values);
      this.last = { values, solution: isFault(outcome) ? null : outcome };
    }
    return this.last?.solution ?? null;
  }

  private write(
    into: Float64Array,
    horizon: number,
    shock: number,
    sign: number,
    paths: readonly Float64Array[],
  ): void {
    const byVariable: Float64Array[] = [];
    this.needed.forEach((variable, i) => (byVariable[variable] = paths[i]));
    const read = (variable: number, h: number): number => sign * byVariable[variable][h];
    this.theory.pairs.forEach((pair, i) => {
      if (pair.shock === shock) addCombination(pathOf(into, i, horizon), this.part.ties[pair.variable] ?? [], read);
    });
  }

  addResponses(point: ArrayLike<number>, horizon: number, into: Float64Array): boolean {
    const solution = this.solve(point);
    if (!solution) return false;
    for (const { shock, position, sign } of this.part.shocks)
      this.write(into, horizon, shock, sign, responsesTo(solution, position, this.needed, horizon));
    return true;
  }

  addSlopes(point: ArrayLike<number>, horizon: number, into: readonly Float64Array[]): boolean {
    const { theory, part } = this;
    const steps = differenceSteps(theory, point);
    const probes: Probes = {
      steps: part.estimated.map((j) => steps[j]),
      lower: part.estimated.map((j) => theory.parameters[j].lower),
      upper: part.estimated.map((j) => theory.parameters[j].upper),
    };
    const slopes = this.solve(point) && this.solver.slopes(probes, this.needed);
    if (!slopes) return false;
    for (const { shock, position, sign } of part.shocks) {
      slopes(position, horizon).forEach((paths, k) => this.write(into[part.estimated[k]], horizon, shock, sign, paths));
    }
    return true;
  }
}

function exactBinding(theory: Theory): Binding {
  const parts = theory.parts.filter(({ shocks }) => shocks.length > 0).map((part) => new PartBinding(theory, part));
  const isSmall = theory.parts.every(
    ({ model, estimated }) => model.form.rows.length * estimated.length <= SMALL_MODEL,
  );
  const empty = (horizon: number): Float64Array => new Float64Array(theory.pairs.length * (horizon + 1));
  return {
    responses(point, horizon) {
      const responses = empty(horizon);
      return parts.every((part) => part.addResponses(point, horizon, responses)) ? responses : null;
    },
    slopes(point, horizon) {
      if (isSmall) return null;
      const slopes = theory.parameters.map(() => empty(horizon));
      return parts.every((part) => part.addSlopes(point, horizon, slopes)) ? slopes : null;
    },
  };
}

/** Section 4.2: the mean response of the VAR over samples of the model, whose shocks are drawn once. */
function simulatedBinding(theory: Theory, simulation: Simulation, seed: number): Binding {
  const { paths, length, observed, specification, combinations } = simulation;
  const [part] = theory.parts;
  const size = observed.length;
  const simulator = modelSimulator(part.model, { parameters: partNames(theory, part), observed });
  const draws = range(0, paths).map((path) =>
    new Random(seed, STREAMS.modelShocks, path).fillNormal(new Float64Array((BURN_IN + length) * simulator.shockCount)),
  );
  const series = observed.map(() => new Float64Array(length));
  return {
    responses(point, horizon) {
      const values = partValues(part, point);
      const mean = new Float64Array((horizon + 1) * size ** 2);
      for (const shocks of draws) {
        const one =
          simulator.simulate(values, shocks, BURN_IN, series) && sampleResponses(series, { ...specification, horizon });
        if (!one) return null;
        addScaled(mean, 1 / paths, one);
      }
      const responses = new Float64Array(theory.pairs.length * (horizon + 1));
      theory.pairs.forEach(({ variable, shock }, i) =>
        addCombination(
          pathOf(responses, i, horizon),
          combinations[variable],
          (of, h) => mean[responseIndex(size, h, of, shock)],
        ),
      );
      return responses;
    },
    slopes: () => null,
  };
}

export function bindingOf(theory: Theory, seed: number): Binding {
  return theory.simulation ? simulatedBinding(theory, theory.simulation, seed) : exactBinding(theory);
}
