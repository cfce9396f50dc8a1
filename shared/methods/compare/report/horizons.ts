import type { CompareOptions } from "../../../inference/comparison/schema";
import { formatPercent } from "../../../report/format";
import type { Cell, ReportTable } from "../../../report/tree";
import { countOf, listOf } from "../../../wording";
import type { HorizonResult } from "../horizons";
import { column, only } from "./tables";
import { lossName, named, verdictText, winnerOf } from "./wording";

const stepsPhrase = (steps: readonly number[]): string =>
  steps.length > 1 ? `${listOf(steps.map(String))} steps` : countOf(steps[0], "step");

/** Which model has the lowest loss at the horizons that the rest of the answer is not about. */
export function horizonSentence(horizons: readonly HorizonResult[], own: number): string {
  const others = horizons.filter(({ horizon }) => horizon !== own);
  if (others.length === 0) return "";
  const leaders = [...new Set(others.map(({ best }) => best))].map((name, i) => {
    const steps = stepsPhrase(others.filter(({ best }) => best === name).map(({ horizon }) => horizon));
    return i === 0 ? `At ${steps} ${named(name)} has the lowest loss` : `at ${steps} ${named(name)}`;
  });
  const clear = others.filter(({ best, pairs, confidenceSet }) =>
    pairs.length === 1
      ? winnerOf(pairs[0]) === best
      : pairs.length > 1 && confidenceSet.filter(({ included }) => included).length === 1,
  );
  const where = clear.length === others.length ? "" : ` only at ${stepsPhrase(clear.map(({ horizon }) => horizon))}`;
  const lead = clear.length === 0 ? "is not significant" : `is significant${where}`;
  return ` That is ${countOf(own, "step")} ahead. ${listOf(leaders)}; the lead over all rivals ${lead}.`;
}

function laggedNote(horizons: readonly HorizonResult[]): string[] {
  const names = new Set(
    horizons.flatMap(({ models }) => models.filter(({ lagged }) => lagged > 0).map(({ name }) => name)),
  );
  return only(
    names.size > 0,
    `For the longer horizons, some regressors of ${listOf([...names].map(named))} were lagged further, as far as was needed for them to be known, and the coefficients estimated anew.`,
  );
}

export function horizonTable(
  horizons: readonly HorizonResult[],
  options: CompareOptions,
  order: readonly string[],
  doubtful: boolean,
): ReportTable[] {
  if (horizons.length === 0) return [];
  const withSet = order.length > 2;
  const cellsOf = (name: string, { models, confidenceSet, best }: HorizonResult): Cell[] => {
    const member = confidenceSet.find((one) => one.name === name);
    const value = models.find((one) => one.name === name)?.lackOfFit ?? null;
    const strong = withSet ? member?.included : name === best;
    return [{ value, style: strong ? "strong" : undefined }, ...only(withSet, member?.pValue ?? null)];
  };
  const verdicts = horizons.map(
    ({ horizon, pairs }) =>
      `${countOf(horizon, "step")}: ${pairs.length > 0 ? verdictText(pairs[0], doubtful) : "No pair"}.`,
  );
  return [
    {
      kind: "table",
      id: "horizons",
      title: "Lack of fit at each horizon",
      columns: [
        column("Model", "text"),
        ...horizons.flatMap(({ horizon }) => [
          column(countOf(horizon, "step"), "number"),
          ...only(withSet, column(`Set p (${horizon})`, "p-value")),
        ]),
      ],
      rows: order.map((name) => [name, ...horizons.flatMap((one) => cellsOf(name, one))]),
      notes: [
        `The ${lossName(options)} ${options.criterion.holdout > 0 ? "of the same held-out rows" : "in sample"}. ` +
          (withSet
            ? `Bold: in the ${formatPercent(1 - options.level)} model confidence set of that horizon.`
            : `Bold: the least. Verdicts at the ${formatPercent(options.level)} level, for ${verdicts.join(" ")}`),
        ...laggedNote(horizons),
        "The tests take one horizon at a time.",
      ],
    },
  ];
}
