import type { SeriesNamer } from "../../../report/series-names";
import type { Findings, Section } from "../../../report/tree";
import type { Problem } from "../problem";
import { isMatched, type Matched, type Result } from "../result";
import { answer } from "./answer";
import { horizonCharts, subsetChart } from "./criterion-charts";
import { reliabilityExperiment } from "./follow-up";
import { labelledProblem, labelledResult, type Labelled } from "./labels";
import { methods } from "./methods";
import { references } from "./references";
import { responseCharts } from "./response-charts";
import { settings } from "./settings";
import {
  estimatesTable,
  functionTable,
  lagTable,
  responseTables,
  rirscTable,
  skippedTable,
  virscTable,
} from "./tables";

function matchingSections(matched: Result & Matched, problem: Labelled): Section[] {
  const { virsc, rirsc, selected, estimates } = matched;
  const { pairs } = estimates.all;
  const sections: Section[] = [
    { title: "Estimates", blocks: [estimatesTable(matched, problem), ...functionTable(matched, problem)] },
  ];
  if (virsc && virsc.candidates.length > 0 && pairs.length > 1) {
    sections.push({
      title: "Which responses are valid?",
      blocks: [...subsetChart("VIRSC", virsc, pairs), virscTable(virsc, pairs, problem)],
    });
  }
  if (rirsc && rirsc.candidates.length > 0 && rirsc.tried > 1) {
    const charts =
      rirsc.over === "horizons"
        ? horizonCharts(rirsc, selected.horizon, problem)
        : subsetChart("RIRSC", rirsc, selected.valid);
    sections.push({ title: "Which are worth matching?", blocks: [...charts, rirscTable(rirsc, matched, problem)] });
  }
  return sections;
}

export function report(computed: Result, given: Problem, nameOf: SeriesNamer): Findings {
  const { theory } = given;
  const problem = labelledProblem(given, nameOf);
  const result = labelledResult(computed, problem);
  return {
    answer: answer(result, problem),
    sections: [
      { title: "Responses", blocks: responseCharts(result, problem) },
      ...(isMatched(result) ? matchingSections(result, problem) : []),
      {
        title: "Details",
        blocks: [...responseTables(result, problem), ...lagTable(problem), ...skippedTable(problem)],
      },
    ],
    methods: methods(result, problem),
    settings: settings(result, problem),
    references: references(problem),
    followUps: theory && isMatched(computed) ? reliabilityExperiment(computed, given, theory) : [],
  };
}
