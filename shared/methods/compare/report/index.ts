import type { Findings, Section } from "../../../report/tree";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult } from "../../../inference/comparison/result";
import { answerOf } from "./answer";
import { cumulativeChart, forecastChart, lossChart, verdictChart } from "./charts";
import { coefficientTable } from "./coefficients";
import { reliabilityFollowUp } from "./follow-up";
import { methodsOf } from "./methods";
import { fittedModels, pairTable, rankingTable } from "./tables";

export function report(result: CompareResult, problem: Problem): Findings {
  const ranked = fittedModels(result).sort((a, b) => a.lackOfFit - b.lackOfFit);
  const compared = ranked.length > 1;
  const sections: Section[] = [
    {
      title: "Ranking",
      blocks: [...(compared ? [lossChart(result, problem, ranked)] : []), rankingTable(result, problem, ranked)],
    },
    {
      title: "Pairwise tests",
      blocks: compared ? [verdictChart(result, problem, ranked), pairTable(result, problem)] : [],
    },
    {
      title: "Where the difference arose",
      blocks: compared ? [cumulativeChart(result, problem, ranked), ...forecastChart(problem, ranked)] : [],
    },
    { title: "Estimates", blocks: coefficientTable(result, problem) },
  ];
  return {
    answer: answerOf(result, problem),
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    ...methodsOf(result, problem),
    followUps: reliabilityFollowUp(result, problem),
  };
}
