import { isFault, ModelSolver } from "../../../model-file/index";
import { MOST_OBSERVED } from "../../../models/common/simulable/schema";
import type { FollowUp } from "../../../report/tree";
import type { Problem, Theory } from "../problem";
import type { Matched } from "../result";

/** Operations for a whole experiment, in the units of `cost`: about a minute. */
const BUDGET = 1.2e6;

function cost(
  { virsc, rirsc }: Matched,
  { options }: Problem,
  { parts: [{ model }], parameters, simulation }: Theory,
): number {
  const solves = (2 + (virsc?.tried ?? 0) + (rirsc?.tried ?? 0)) * (options.starts + 1) * (parameters.length + 1);
  const simulated = simulation ? (simulation.paths * simulation.length) / 50 : 0;
  return solves * (2 + model.form.rows.length ** 2 / 50 + simulated);
}

/** The same analysis on samples of the fitted model, if it has enough shocks for a VAR in these series. */
export function reliabilityExperiment(matched: Matched, problem: Problem, theory: Theory): FollowUp[] {
  const { options, source } = problem;
  const [{ model, fixed }] = theory.parts;
  // Samples of the file have neither observed expressions nor another file's responses.
  if (source.kind === "given" || theory.parts.length > 1 || model.declared < model.variables.length) return [];
  const { series } = source;
  const variables = problem.variables.slice(0, series.length);
  const { parameters, status } = matched.estimates.selected;
  const isObserved = variables.length <= MOST_OBSERVED && variables.every((name) => model.variables.includes(name));
  if (!options.model || !isObserved || status === "unidentified" || status === "failed") return [];
  const truth = [...parameters.map(({ name, estimate }) => [name, estimate] as const), ...fixed];
  const solution = new ModelSolver(
    model,
    truth.map(([name]) => name),
  ).solve(truth.map(([, value]) => value));
  if (isFault(solution) || solution.active.filter(Boolean).length < variables.length) return [];
  const analysis = {
    method: "experiment",
    replications: Math.min(500, 20 * Math.ceil(BUDGET / cost(matched, problem, theory) / 20)),
    generate: {
      model: { family: "file", file: options.model.file, observed: variables, estimate: truth.map(([name]) => name) },
      parameters: Object.fromEntries(truth),
      length: series[0].length,
    },
    analysis: {
      ...options,
      series: Object.fromEntries(variables.map((name) => [name, name])),
    },
  };
  return [{ label: "How reliable is this choice?", title: "Reliability of the choice of responses", analysis }];
}
