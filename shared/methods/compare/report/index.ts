import { isDoubtful } from "../../../inference/comparison/caveats";
import type { SeriesNamer } from "../../../report/series-names";
import type { Findings, Section } from "../../../report/tree";
import type { Plan, RunResult } from "../run";
import { answerOf } from "./answer";
import { cumulativeChart, forecastChart, lossChart, verdictChart } from "./charts";
import { coefficientTable } from "./coefficients";
import { reliabilityFollowUp } from "./follow-up";
import { horizonTable } from "./horizons";
import { methodsOf } from "./methods";
import { outlookBlocks } from "./outlook";
import { seriesTable } from "./series";
import { fittedModels, pairTable, rankingTable } from "./tables";

export function report(result: RunResult, plan: Plan, nameOf: SeriesNamer): Findings {
  const problem = { ...plan.problem, nameOf };
  const ranked = fittedModels(result).sort((a, b) => a.lackOfFit - b.lackOfFit);
  const order = ranked.map(({ name }) => name);
  const compared = ranked.length > 1;
  const sections: Section[] = [
    {
      title: "Ranking",
      blocks: [
        ...(compared ? [lossChart(result, problem, ranked)] : []),
        rankingTable(result, problem, ranked),
        ...horizonTable(result.horizons, problem.options, order, isDoubtful(result)),
      ],
    },
    {
      title: "Pairwise tests",
      blocks: compared ? [verdictChart(result, problem, ranked), pairTable(result, problem)] : [],
    },
    {
      title: "Where the difference arose",
      blocks: compared ? [cumulativeChart(result, problem, ranked), ...forecastChart(problem, ranked)] : [],
    },
    { title: "Forecasts", blocks: outlookBlocks(result.outlook, problem, order) },
    { title: "Estimates", blocks: coefficientTable(result, problem) },
  ];
  return {
    answer: answerOf(result, problem),
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    ...methodsOf(result, problem),
    data: seriesTable(result, problem, result.outlook),
    followUps: reliabilityFollowUp(result, problem),
  };
}
