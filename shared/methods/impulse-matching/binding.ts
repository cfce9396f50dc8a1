import { isFault, modelSimulator, ModelSolver, responsesTo } from "../../model-file/index";
import { cumulate, responseIndex } from "../../models/var/dynamics";
import { sampleResponses, type ResponseSpecification } from "../../models/var/responses";
import { Random } from "../../numerics/random";
import { addScaled, range } from "../../numerics/vector";
import type { Theory } from "./problem";
import { STREAMS } from "./streams";

const BURN_IN = 200;

/**
 * g: the model's responses at given values of the estimated parameters, up to a horizon, laid out as the sample's are.
 * Null where the model has no unique stable solution.
 */
export type Binding = (values: ArrayLike<number>, horizon: number) => Float64Array | null;

function parameterNames({ parameters, fixed }: Theory): string[] {
  return [...parameters.map(({ name }) => name), ...fixed.map(([name]) => name)];
}

const withFixed = ({ fixed }: Theory, values: ArrayLike<number>): number[] => [
  ...Array.from(values),
  ...fixed.map(([, value]) => value),
];

function exactBinding(theory: Theory, { cumulated }: ResponseSpecification): Binding {
  const { model, pairs, variables, shocks } = theory;
  const size = variables.length;
  const solver = new ModelSolver(model, parameterNames(theory));
  const tied = range(0, size).filter((variable) => model.variables.includes(variables[variable]));
  const positions = tied.map((variable) => model.variables.indexOf(variables[variable]));
  const matched = [...new Set(pairs.map(({ shock }) => shock))];
  return (values, horizon) => {
    const solution = solver.solve(withFixed(theory, values));
    if (isFault(solution)) return null;
    const responses = new Float64Array((horizon + 1) * size * size);
    for (const shock of matched) {
      const paths = responsesTo(solution, model.shocks.indexOf(shocks[shock]), positions, horizon);
      for (let i = 0; i < tied.length; i++) {
        for (let h = 0; h <= horizon; h++) responses[responseIndex(size, h, tied[i], shock)] = paths[i][h];
      }
    }
    return cumulate(responses, size, cumulated);
  };
}

/** Section 4.2: the mean response of the VAR over samples of the model, whose shocks are drawn once. */
function simulatedBinding(
  theory: Theory,
  specification: ResponseSpecification,
  seed: number,
  paths: number,
  length: number,
): Binding {
  const simulator = modelSimulator(theory.model, { parameters: parameterNames(theory), observed: theory.variables });
  const draws = range(0, paths).map((path) =>
    new Random(seed, STREAMS.modelShocks, path).fillNormal(new Float64Array((BURN_IN + length) * simulator.shockCount)),
  );
  const series = theory.variables.map(() => new Float64Array(length));
  return (values, horizon) => {
    const all = withFixed(theory, values);
    const mean = new Float64Array((horizon + 1) * series.length ** 2);
    for (const shocks of draws) {
      const responses =
        simulator.simulate(all, shocks, BURN_IN, series) && sampleResponses(series, { ...specification, horizon });
      if (!responses) return null;
      addScaled(mean, 1 / paths, responses);
    }
    return mean;
  };
}

export function bindingOf(theory: Theory, specification: ResponseSpecification, seed: number): Binding {
  const { simulation } = theory;
  return simulation
    ? simulatedBinding(theory, specification, seed, simulation.paths, simulation.length)
    : exactBinding(theory, specification);
}
