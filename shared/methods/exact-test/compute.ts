import { InputError } from "../../input-error";
import { trendRemedy } from "../../inference/indirect/suitability";
import { freePositions } from "../../models/common/simulable/model";
import { positionOfParameter } from "../../models/common/simulable/parameters";
import type { RunContext } from "../../tasks";
import { invert } from "./interval";
import { rejects } from "./p-value";
import type { ExactTestProblem } from "./problem";
import { Replicator } from "./replication";
import { curveChart, searchChart } from "./report/charts";
import type { ExactTestResult, SearchPoint } from "./result";
import { largest, type Visit } from "./search";
import { SampleAnalysis } from "./statistics";
import { Trial } from "./trial";
import { warningsOf } from "./warnings";
import { workspaceOf, type SharedRun } from "./workspace";

const searchPointOf = ({ point, pValue, failures }: Visit): SearchPoint => ({ values: point, pValue, failures });

/** The fault lies with the series if it trends, or if the auxiliary model is the usual one. */
function unfitted(cause: string, { setup, options }: ExactTestProblem): InputError {
  const trend = trendRemedy(setup);
  if (!trend && options.auxiliary) return new InputError(`${cause} Choose another auxiliary model.`, ["auxiliary"]);
  const remedy = trend ?? "Check that the model suits this series, or choose an auxiliary model of your own.";
  return new InputError(`${cause} ${remedy}`, ["series"]);
}

export async function compute(problem: ExactTestProblem, context: RunContext): Promise<ExactTestResult> {
  const { setup, options, model, planned } = problem;
  const [auxiliary] = problem.auxiliaries;
  const shared: SharedRun = { setup, auxiliary: auxiliary.options, options, seed: context.seed };
  const workspace = workspaceOf(shared);

  context.progress("Estimating on the data", 0);
  const observed = SampleAnalysis.of(setup.sample, workspace);
  if (typeof observed === "string")
    throw unfitted(`${auxiliary.name} cannot be used on this sample. ${observed}`, problem);
  const trial = Trial.of(options.hypothesis, observed, workspace);
  const free = observed.fit();
  if (typeof trial === "string" || (options.interval && !free)) {
    const where = trial === "restricted" ? "under the hypothesis" : "on the data";
    const what = problem.calibrated ? "set against the data" : `estimated ${where}`;
    throw unfitted(`The model could not be ${what} through ${auxiliary.name}.`, problem);
  }
  const errors = free && observed.standardErrors(free);

  const replicator = new Replicator(shared, context, planned.total);
  const local = await trial.local(replicator, "Simulating at the restricted estimate");

  const seen: SearchPoint[] = [];
  const show = (visit: Visit): void => {
    seen.push(searchPointOf(visit));
    context.preview(() => [searchChart(seen, trial.box, trial.origin, local.visit.pValue, problem)]);
  };
  const visits = await trial.maximized(local.visit, replicator, "Maximizing the p-value", options.stopEarly, show);
  const maximum = largest(visits);
  if (!maximum) {
    throw new InputError(
      `The nuisance set is empty: the model cannot be simulated at any point tried in it. ${model.failure()}`,
      ["nuisance"],
    );
  }

  replicator.done = planned.test;
  let interval = null;
  if (options.interval && free && errors) {
    const position = positionOfParameter(model.parameters, Object.keys(options.hypothesis)[0]);
    interval = await invert({
      workspace,
      observed,
      replicator,
      position,
      estimate: free.values[position],
      standardError: errors[position],
      onProgress: (curve) =>
        context.preview(() => [curveChart(curve, model.parameters[position].label, options.level)]),
    });
  }

  const findings = {
    statistic: trial.statistic,
    degrees: trial.degrees,
    weights: trial.weights,
    pValues: { asymptotic: trial.asymptotic, local: local.visit.pValue, maximized: maximum.pValue },
    maximizedIsBound:
      options.stopEarly && trial.box.length > 0 && maximum.pValue < 1 && !rejects(maximum.pValue, options.level),
    parameters: freePositions(model.fixed).map((j) => ({
      name: model.parameters[j].name,
      estimate: free && free.values[j],
      standardError: errors && free.onBound.length === 0 ? errors[j] : null,
      restricted: trial.restricted.values[j],
    })),
    nuisance: trial.box.map(({ lower, upper, given }, i) => ({
      name: model.parameters[trial.hypothesis.nuisance[i]].name,
      lower,
      upper,
      given,
      atMaximum: maximum.point[i],
    })),
    search: visits.map(searchPointOf),
    failures: { local: local.visit.failures, maximized: maximum.failures },
    simulated: Array.from(local.statistics, (value) => (Number.isFinite(value) ? value : null)),
    interval,
    matches: free && options.statistic === "specification" && !context.brief ? observed.matches(free) : [],
  };
  const warnings = [...problem.warnings, ...warningsOf(findings, trial, visits, free, problem)];
  return { observations: setup.sample[0].length, sample: problem.summary, ...findings, warnings };
}
