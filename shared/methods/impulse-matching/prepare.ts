import type { Inputs } from "../method";
import { prepareGiven } from "./prepare-given";
import { prepareSeries } from "./prepare-series";
import { prepareTheory } from "./prepare-theory";
import type { Problem } from "./problem";
import type { Options } from "./schema";

export function prepare(options: Options, inputs: Inputs): Problem {
  const evidence = (options.responses.estimator === "given" ? prepareGiven : prepareSeries)(options, inputs);
  return { ...evidence, theory: prepareTheory(evidence, inputs) };
}
