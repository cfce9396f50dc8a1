import {
  citedEstimator,
  estimationSettings,
  estimatorReferences,
  experimentOn,
} from "../../../inference/indirect/description";
import { fitSection } from "../../../inference/indirect/fit-section";
import { estimationWork } from "../../../inference/indirect/setup";
import { freePositions } from "../../../models/common/simulable/model";
import { formatNumber, formatPercent } from "../../../report/format";
import type { SeriesNamer } from "../../../report/series-names";
import type { Findings, FollowUp, Section } from "../../../report/tree";
import { countOf, listOf } from "../../../wording";
import { PAPERS } from "../../papers";
import type { ExactTestProblem } from "../problem";
import type { ExactTestResult } from "../result";
import { STATISTIC_NAMES } from "../schema";
import { answerOf, statisticName, subjectOf } from "./answer";
import { curveChart, distributionChart, searchChart } from "./charts";
import { estimatesTable, guarantees, intervalTable, labelOf, nuisanceTable, pValueTable } from "./tables";

/** The work of an experiment of under a minute. */
const EXPERIMENT_BUDGET = 1e9;

function sectionsOf(result: ExactTestResult, problem: ExactTestProblem): Section[] {
  const { interval, nuisance, parameters, search, pValues, matches } = result;
  const sections: Section[] = [
    {
      title: "The test",
      blocks: [distributionChart(result, problem), pValueTable(result, problem), ...guarantees(result)],
    },
  ];
  if (interval) {
    const chart = curveChart(interval.curve, labelOf(problem, interval.parameter), problem.options.level);
    sections.push({ title: "Confidence interval", blocks: [chart, intervalTable(interval, problem)] });
  }
  if (nuisance.length > 0) {
    const restricted = nuisance.map(
      ({ name }) => parameters.find((parameter) => parameter.name === name)?.restricted ?? NaN,
    );
    const chart = searchChart(search, nuisance, restricted, pValues.local, problem);
    sections.push({ title: "Nuisance parameters", blocks: [chart, nuisanceTable(result, problem)] });
  }
  if (!problem.calibrated) sections.push({ title: "Estimates", blocks: [estimatesTable(result, problem)] });
  if (matches.length > 0) sections.push(fitSection(problem.auxiliaries[0].name, matches, problem.setup.estimator));
  return sections;
}

function methodsOf(
  { nuisance, search, interval, maximizedIsBound }: ExactTestResult,
  problem: ExactTestProblem,
): string {
  const { model, setup, options, auxiliaries } = problem;
  const box = listOf(
    nuisance.map(
      ({ name, lower, upper }) => `${labelOf(problem, name)} in [${formatNumber(lower)}, ${formatNumber(upper)}]`,
    ),
  );
  const how = nuisance.filter(({ lower, upper }) => upper > lower).length > 1 ? "by simulated annealing" : "on a grid";
  return [
    `The ${model.name} model was ${problem.calibrated ? "held at its calibration and set against the data" : "estimated"} by ${citedEstimator(setup)} through the auxiliary model ${auxiliaries[0].name},`,
    `with H = ${setup.paths} simulated ${setup.paths === 1 ? "path" : "paths"} and ${options.weighting} weights.`,
    `The ${statisticName(problem)} statistic for ${subjectOf(problem)} was compared with those of N = ${options.replications} samples`,
    "simulated under the null, each treated by the same procedure as the data (Dufour, Gouriéroux and Valéry 2000).",
    "The p-value is one plus the number of simulated statistics at least as large, over N + 1; ties were broken at random,",
    "and a failed estimation counted against rejection.",
    nuisance.length > 0
      ? `The local test simulates at the restricted estimate. The maximized test takes the largest p-value over ${box}, ` +
        `sought ${how} at ${countOf(search.length, "point")} with the shocks held fixed${maximizedIsBound ? ", stopping once it passed the level" : ""}.`
      : "There is no nuisance parameter, so the test is exact.",
    interval ? "The confidence intervals hold the values that each test does not reject." : "",
  ]
    .filter(Boolean)
    .join(" ");
}

/** The three tests on samples in which the hypothesis is true. Stopping early changes no verdict at the level. */
function followUpOf(
  { parameters }: ExactTestResult,
  { model, setup, options, planned, auxiliaries }: ExactTestProblem,
): FollowUp {
  const free = freePositions(model.fixed);
  const values = model.fixed.map((value, j) => value ?? parameters[free.indexOf(j)].restricted);
  const replications = Math.min(options.replications, Math.max(19, Math.ceil(1 / options.level) - 1));
  const cost = replications * (1 + options.level * planned.test) * estimationWork(setup, model, auxiliaries[0]);
  const samples = Math.min(1000, Math.max(50, 50 * Math.floor(EXPERIMENT_BUDGET / cost / 50)));
  const analysis = { ...options, replications, stopEarly: true, interval: false };
  return {
    label: "How reliable is this choice?",
    title: "How often do these tests reject a true hypothesis?",
    analysis: { ...experimentOn(analysis, values, setup, model, samples), level: options.level },
  };
}

export function report(result: ExactTestResult, problem: ExactTestProblem, nameOf: SeriesNamer): Findings {
  const { setup, model, options, hypothesis, auxiliaries } = problem;
  return {
    answer: answerOf(result, problem),
    sections: sectionsOf(result, problem),
    methods: methodsOf(result, problem),
    settings: [
      ...estimationSettings(options.series, setup, model, nameOf),
      { label: "Auxiliary model", value: auxiliaries[0].name },
      { label: "Weights", value: options.weighting === "optimal" ? "Optimal" : "Identity" },
      { label: "Hypothesis", value: hypothesis.statements.join("; ") || "The model holds" },
      { label: "Statistic", value: STATISTIC_NAMES[options.statistic] },
      { label: "Replications (N)", value: String(options.replications) },
      { label: "Level", value: formatPercent(options.level) },
    ],
    references: [PAPERS["exact-test"], ...estimatorReferences(setup, [auxiliaries[0].options])],
    followUps: [followUpOf(result, problem)],
  };
}
