import {
  citedEstimator,
  CONSTRAINED_ESTIMATION,
  estimationSettings,
  estimatorReferences,
  experimentOn,
} from "../../../inference/indirect/description";
import { fitSection } from "../../../inference/indirect/fit-section";
import { estimationWork } from "../../../inference/indirect/setup";
import { usualHypothesis } from "../../../models/common/simulable/parameters";
import { modelFileOf } from "../../../models/simulable";
import type { SeriesNamer } from "../../../report/series-names";
import type { Findings, FollowUp, Section } from "../../../report/tree";
import { countOf } from "../../../wording";
import { PAPERS } from "../../papers";
import { valuesOf, type IndirectProblem } from "../problem";
import type { Candidate, IndirectResult } from "../result";
import { answerOf } from "./answer";
import { criteriaChart, estimatesChart } from "./charts";
import {
  chosenTable,
  commonTable,
  drawsTable,
  estimatesTable,
  rankingTable,
  reasonsTable,
  unfixedTable,
} from "./tables";

/** The work of an experiment of under a minute, and that of finding one W. */
const EXPERIMENT_BUDGET = 1.5e9;
const LONG_SIMULATION_WORK = 2e6;

/** In a maximized test at its defaults, roughly. */
const TEST_ESTIMATIONS = 5000;
/** For a test that would take minutes at its defaults. With fewer replications it is just as exact. */
const QUICK_TEST = { replications: 19, searchPoints: 12, stopEarly: true } as const;

function sectionsOf(result: IndirectResult, chosen: Candidate | null, problem: IndirectProblem): Section[] {
  const { candidates, selected, common } = result;
  const reasons = candidates.some(({ status }) => status !== "ok") ? [reasonsTable(candidates)] : [];
  const estimates = candidates.some(({ parameters }) => parameters.length > 0) ? [estimatesTable(result, problem)] : [];
  const unfixed = candidates.some((one) => one.unfixed.length > 0) ? [unfixedTable(candidates, problem)] : [];
  if (!chosen) return [{ title: "Candidates", blocks: [...reasons, ...unfixed, ...estimates] }];

  const ranking = [rankingTable(candidates, selected), ...reasons];
  const estimate = {
    title: "Estimates",
    blocks: [
      chosenTable(chosen, problem),
      ...(common ? [estimatesChart(result, chosen, problem)] : []),
      ...estimates,
      ...unfixed,
    ],
  };
  const fit = fitSection(chosen.name, chosen.matches, problem.setup.estimator);
  if (!common) return [estimate, fit, { title: "Ranking", blocks: ranking }];
  return [
    { title: "Ranking", blocks: [criteriaChart(result), ...ranking] },
    estimate,
    { title: "How firm the choice is", blocks: [drawsTable(result), commonTable(candidates, common)] },
    fit,
  ];
}

function methodsOf(
  { candidates, observations }: IndirectResult,
  { model, setup, options }: IndirectProblem,
  constrained: boolean,
): string {
  const through =
    candidates.length === 1
      ? `the auxiliary model ${candidates[0].name}`
      : `each of ${candidates.length} auxiliary models`;
  const most = Math.max(...candidates.map(({ paths }) => paths));
  const lags = setup.lags === undefined ? "an automatic bandwidth" : countOf(setup.lags, "lag");
  return [
    `The ${model.name} model was estimated by ${citedEstimator(setup)} through ${through}, on H = ${setup.paths} simulated`,
    `${setup.paths === 1 ? "path" : "paths"} of ${countOf(observations, "observation")} whose shocks were held fixed.`,
    `The weights were the optimal ones, from a Bartlett estimate of the long-run variance of the auxiliary scores with ${lags}.`,
    candidates.some(({ varianceInflation }) => (varianceInflation ?? 1) !== 1)
      ? "Where a long simulation of the fitted model showed dependence that this bandwidth misses, the variance was scaled to match and the model estimated again."
      : "",
    constrained
      ? "Auxiliary parameters on a constraint were matched through their multipliers (Calzolari, Fiorentini and Sentana 2004)."
      : "",
    most > setup.paths ? `Where simulation error could decide the choice, H was raised, to ${most} at most.` : "",
    "The asymptotic variance W uses a Jacobian taken on a long simulation, and variances include the factor 1 + 1/H.",
    candidates.some(({ parameters }) => parameters.some(({ widening }) => (widening ?? 1) > 1))
      ? "Standard errors were widened for the sampling error of W, by Satterthwaite's approximation, and where the sample's own Hessian gives a larger variance."
      : "",
    `The candidates were ranked by the information criteria for auxiliary, or instrumental, models of Barigozzi, Halbleib and Veredas (2014): the Akaike criterion (AIC_IM) and that with the heavier penalty K (IC_IM), with N = ${options.draws} and`,
    `K = (ln N)${options.penaltyPower === 2 ? "²" : ` to the power ${options.penaltyPower}`}, leaving out any whose estimate was unidentified or on a boundary, or whose Jacobian was unstable.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function followUpsOf(position: number, chosen: Candidate, problem: IndirectProblem): FollowUp[] {
  const { options, model, setup, auxiliaries } = problem;
  const { series, estimator, paths, variance, plain } = options;
  const free = model.parameters.filter((_, j) => model.fixed[j] === null);
  const question = chosen.specificationTest
    ? { statistic: "specification" }
    : { hypothesis: usualHypothesis(modelFileOf(options.model) !== undefined, free) };
  const isLong = TEST_ESTIMATIONS * estimationWork(setup, model, auxiliaries[position]) > EXPERIMENT_BUDGET;
  const cost = auxiliaries.reduce(
    (total, auxiliary) => total + 2 * estimationWork(setup, model, auxiliary) + LONG_SIMULATION_WORK,
    0,
  );
  const replications = Math.min(500, Math.max(20, 10 * Math.floor(EXPERIMENT_BUDGET / cost / 10)));
  return [
    {
      label: "Test it exactly",
      title: `Exact test through ${chosen.name}`,
      analysis: {
        method: "exact-test",
        series,
        model: options.model,
        auxiliary: auxiliaries[position].options,
        estimator,
        paths,
        variance,
        ...(plain && { plain }),
        ...question,
        ...(isLong && QUICK_TEST),
      },
    },
    {
      label: "How reliable is this choice?",
      title: `How often is ${chosen.name} chosen?`,
      analysis: experimentOn(options, valuesOf(problem, chosen), setup, model, replications),
    },
  ];
}

export function report(result: IndirectResult, problem: IndirectProblem, nameOf: SeriesNamer): Findings {
  const { setup, model, options, auxiliaries } = problem;
  const position = result.selected.ic;
  const chosen = position === null ? null : result.candidates[position];
  const constrained = result.candidates.some(({ matches }) => matches.some((match) => match.constrained));
  return {
    answer: answerOf(result, problem),
    sections: sectionsOf(result, chosen, problem),
    methods: methodsOf(result, problem, constrained),
    settings: [
      ...estimationSettings(options.series, setup, model, nameOf),
      { label: "Budget of paths", value: String(result.mostPaths) },
      { label: "Draws (N)", value: String(options.draws) },
      { label: "Penalty power (b)", value: String(options.penaltyPower) },
    ],
    references: [
      PAPERS.indirect,
      ...estimatorReferences(
        setup,
        auxiliaries.map((auxiliary) => auxiliary.options),
      ),
      ...(constrained ? [CONSTRAINED_ESTIMATION] : []),
    ],
    followUps: position === null || !chosen ? [] : followUpsOf(position, chosen, problem),
  };
}
