import { armaName } from "../../../models/arma/parameters";
import type { SeriesNamer } from "../../../report/series-names";
import type { Findings, Section } from "../../../report/tree";
import type { LagOrderProblem } from "../problem";
import type { ChosenModel, LagOrderResult } from "../result";
import { ruleInSentence } from "../warnings";
import { criteriaChart, tauChart } from "./charts";
import { correlogram } from "../../../report/correlogram";
import { reliabilityFollowUps } from "./follow-up";
import { answerOf, methodsOf, referencesOf, settingsOf } from "./prose";
import {
  coefficientTable,
  criteriaTable,
  iterationTable,
  likelihoodCriteriaTable,
  residualTable,
  selectionTable,
  testTable,
} from "./tables";

function modelSection(
  model: ChosenModel,
  { selected }: LagOrderResult,
  { size }: LagOrderProblem,
  nameOf: SeriesNamer,
): Section {
  const maOrder = size.knownMa + size.estimatedMa;
  const errors = model.order + maOrder === 0 ? "white-noise" : armaName(model.order, maOrder);
  const reason =
    selected[model.rule] === null ? "the smallest order of the cycle" : `as ${ruleInSentence(model.rule)} selects`;
  return {
    title: "The chosen model",
    blocks: [
      coefficientTable(model, `${errors} errors, ${reason}`, size, nameOf),
      correlogram(model.residuals, size.length),
      residualTable(model.residuals),
    ],
  };
}

export function report(result: LagOrderResult, problem: LagOrderProblem, nameOf: SeriesNamer): Findings {
  const { options } = problem;
  const labelled = {
    ...problem,
    options: { ...options, series: nameOf(options.series), regressors: options.regressors.map(nameOf) },
  };
  const { lags, fits, iteration, model } = result;
  const sections: Section[] = [];
  if (problem.size.tested) {
    const rounds = iteration ? [iterationTable(iteration)] : [];
    sections.push({ title: "The conditional test", blocks: [tauChart(lags), testTable(lags), ...rounds] });
  }
  if (fits.length > 0) {
    sections.push({
      title: "The criteria",
      blocks: [
        criteriaChart(result),
        criteriaTable(result),
        ...likelihoodCriteriaTable(result),
        selectionTable(result),
      ],
    });
  }
  if (model) sections.push(modelSection(model, result, problem, nameOf));
  return {
    answer: answerOf(result, labelled),
    sections,
    methods: methodsOf(result, labelled),
    settings: settingsOf(labelled),
    references: referencesOf(result),
    followUps: reliabilityFollowUps(model, problem),
  };
}
