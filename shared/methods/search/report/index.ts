import { familyOf, type ModelOptions } from "../../../models/fitted";
import { formatPercent } from "../../../report/format";
import type { SeriesNamer } from "../../../report/series-names";
import type { Findings, FollowUp, Section } from "../../../report/tree";
import { countOf } from "../../../wording";
import { PAPERS, CONFIDENCE_SET } from "../../papers";
import type { SearchProblem } from "../compute";
import { shortlistOf } from "../held-out";
import type { SearchedModel, SearchResult } from "../result";
import { CRITERIA, CRITERION_LABELS } from "../schema";
import { answerOf } from "./answer";
import { coefficientTable, differencingBlocks, equationsOf, heldOutTable, residualBlocks } from "./checks";
import { forecastBlocks } from "./forecasts";
import { namesOf } from "./names";
import { choiceTable, inclusionChart, inclusionTable, orderTable, rankingChart, rankingTable } from "./ranking";
import { REFERENCES } from "./references";

/** On the rows that chose them, the comparison's tests would flatter the shortlist, so it is handed on with a holdout. */
function comparisonFollowUp(
  { candidates, selected, holdout, observations }: SearchResult,
  { options, space }: SearchProblem,
): FollowUp[] {
  const { response, level, criterion, knownInAdvance } = options;
  const shortlist = shortlistOf<{ model: SearchedModel }>(
    candidates,
    CRITERIA.map((one) => ({ model: selected[one] })),
  );
  const models = (shortlist.length > 1 ? shortlist : candidates.slice(0, 2)).map(({ model }) => model);
  if (options.space.kind === "var" || models.length < 2) return [];
  const rows = holdout?.rows ?? Math.floor(observations / 5);
  const judged =
    rows >= 5
      ? { kind: holdout?.loss ?? space.loss, holdout: rows, scheme: "fixed" }
      : { kind: "likelihood", penalty: criterion === "aicc" ? "aic" : criterion };
  const title = holdout ? "The shortlist on held-out rows" : "The shortlist, on rows that also helped to choose it";
  return [
    {
      label: "Compare the shortlist",
      title,
      analysis: { method: "compare", response, models, criterion: judged, level, knownInAdvance, harvey: rows >= 5 },
    },
  ];
}

export function report(result: SearchResult, problem: SearchProblem, labelOf: SeriesNamer): Findings {
  const { options, space } = problem;
  const { criterion, level } = options;
  const { best, holdout, differencing, orders, inclusion } = result;
  const names = namesOf(result, options, labelOf);
  const { heldBy, nameOf } = names;
  const label = CRITERION_LABELS[criterion];
  const inBest = heldBy(best.name);
  const equations = equationsOf(result, space.responses[0].name).map((one) => ({
    ...one,
    series: labelOf(one.series),
  }));
  const legend = orders
    ? []
    : (familyOf(best.model as ModelOptions).legend?.(best.parameters.map(({ name }) => name)) ?? []);
  const forecasts = forecastBlocks(result, space, labelOf);
  const tables = orders
    ? [orderTable(result, formatPercent(level))]
    : [rankingTable(result, criterion, ({ name }) => nameOf(name)), choiceTable(result, ({ name }) => nameOf(name))];

  const sections: Section[] = [
    { title: "Forecasts", blocks: forecasts.charts },
    { title: "Held-out check", blocks: holdout ? [heldOutTable(holdout, level, nameOf)] : [] },
    {
      title: "Ranking",
      blocks: [
        inBest ? inclusionChart(result, labelOf) : rankingChart(result, criterion),
        ...tables,
        ...(orders || inclusion.length === 0 ? [] : [inclusionTable(result, inBest, labelOf)]),
      ],
    },
    {
      title: holdout ? `The best model by ${label}, before the held-out rows` : "The best model",
      blocks: [
        ...coefficientTable(equations, inBest ? "the best model" : best.name, legend, result, labelOf),
        ...residualBlocks(equations, space.sample.timeSeries),
      ],
    },
    { title: "Differences", blocks: differencing ? differencingBlocks(differencing) : [] },
    { title: "Forecast tables", blocks: forecasts.tables },
  ];

  const own = space.describe(result, labelOf);
  const sentences = [
    own.methods,
    `The models were ranked by ${label} and weighted by exp(−gap/2) (Buckland, Burnham and Augustin 1997).`,
    holdout &&
      `The last ${countOf(holdout.rows, "row")} were held out of the search. On them the leading models (five at most), the choices of the other criteria and a ` +
        `benchmark were compared by ${holdout.loss === "likelihood" ? "their log scores" : "squared error"}, with tests of equal loss (Rivers and Vuong 2002) and the model confidence set (Hansen, Lunde and Nason 2011).`,
    space.steps > 0 && "Forecasts were averaged by weight, with the variance of the mixture.",
  ];
  return {
    answer: answerOf(result, options, names),
    sections: sections.filter(({ blocks }) => blocks.length > 0),
    methods: sentences.filter(Boolean).join(" "),
    settings: [
      ...(orders ? [] : [{ label: "Response", value: labelOf(space.responses[0].name) }]),
      ...own.settings,
      { label: "Criterion", value: label },
      ...(holdout ? [{ label: "Held out", value: countOf(holdout.rows, "row") }] : []),
    ],
    references: [...own.references, REFERENCES.weights, ...(holdout ? [PAPERS.compare, CONFIDENCE_SET] : [])],
    followUps: [...comparisonFollowUp(result, problem), ...space.reliability(result)],
  };
}
