import { isDoubtful } from "../../../inference/comparison/caveats";
import { familyOf, familyTitle } from "../../../models/fitted";
import { formatPercent, formatPValue } from "../../../report/format";
import type { Cell, ReportTable, TableColumn } from "../../../report/tree";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult, ModelResult, PairResult } from "../../../inference/comparison/result";
import { listOf } from "../../../wording";
import { PENALTY_LABELS } from "../labels";
import { judgedPhrase, lossName, transformPhrase, verdictText } from "./wording";

export type RankedModel = ModelResult & { readonly lackOfFit: number };

export const fittedModels = ({ models }: CompareResult): RankedModel[] =>
  models.filter((model): model is RankedModel => model.lackOfFit !== null);

export const column = (label: string, format: TableColumn["format"], digits?: number): TableColumn => ({
  label,
  format,
  digits,
});
export const only = <T>(wanted: boolean, ...items: T[]): T[] => (wanted ? items : []);
const estimatedCount = ({ parameters }: ModelResult): number =>
  parameters.filter(({ estimate }) => estimate !== null).length;

/** Decimal places that show the losses to four digits, and the typical gap between them to two. */
function lossDigits(ranked: readonly RankedModel[]): number | undefined {
  const size = Math.max(...ranked.map(({ lackOfFit }) => Math.abs(lackOfFit)));
  const gap = ranked[ranked.length >> 1].lackOfFit - ranked[0].lackOfFit;
  const least = 3 - Math.floor(Math.log10(size));
  const digits = Math.max(0, least, Math.min(least + 2, 1 - Math.floor(Math.log10(gap))));
  return digits <= 8 ? digits : undefined;
}

export function rankingTable(result: CompareResult, { options }: Problem, ranked: readonly RankedModel[]): ReportTable {
  const withSet = ranked.length > 2;
  const digits = lossDigits(ranked);
  const { kind, holdout, horizon, penalty } = options.criterion;
  const comparable = kind === "likelihood" && holdout === 0 && horizon === 1 && ranked.some((model) => model.criteria);
  const criteria = only<"aic" | "aicc" | "sbc" | "hq">(
    comparable,
    "aic",
    "aicc",
    "sbc",
    ...only(penalty === "hq", "hq" as const),
  );
  const absent = result.models.filter(({ lackOfFit }) => lackOfFit === null);
  const rows = [...ranked, ...absent].map((model): Cell[] => {
    const { name, lackOfFit } = model;
    const position = result.models.indexOf(model);
    const given = options.models[position];
    const { pValue, included } = result.confidenceSet[position];
    const style = lackOfFit === null ? "muted" : (withSet ? included : name === result.best) ? "strong" : undefined;
    return [
      { value: name, style },
      {
        value: [familyTitle(given), transformPhrase(given)].filter(Boolean).join(" of "),
        style: lackOfFit === null ? style : undefined,
      },
      lackOfFit === null ? null : (familyOf(given).statedParameters?.(given) ?? estimatedCount(model)),
      lackOfFit,
      lackOfFit === null ? null : lackOfFit - ranked[0].lackOfFit,
      ...only<Cell>(withSet, pValue),
      ...criteria.map((key) => model.criteria?.[key] ?? null),
    ];
  });
  return {
    kind: "table",
    id: "ranking",
    title: "Models by lack of fit",
    columns: [
      column("Model", "text"),
      column("Family", "text"),
      column("Parameters", "integer"),
      column("Lack of fit", "number", digits),
      column("Gap", "number", digits),
      ...only(withSet, column("Set p", "p-value")),
      ...criteria.map((key) => column(PENALTY_LABELS[key], "number", 2)),
    ],
    rows,
    notes: [
      `Lack of fit is the ${lossName(options)} ${judgedPhrase(options, result.evaluated)}; the gap is to the least. ` +
        (withSet
          ? `Bold: in the ${formatPercent(1 - options.level)} model confidence set, where the set p-value is above ${options.level}.`
          : "Bold: the least."),
      ...only(comparable, "The information criteria are −2 log L plus the penalty, with every parameter counted."),
      ...only(absent.length > 0, "In italics: left out, for the reason given in the warnings."),
    ],
  };
}

const TEST_NAMES: Readonly<Record<PairResult["test"], string>> = {
  normal: "Rivers-Vuong",
  "weighted-chi-square": "Nested χ²",
  simulated: "Nested, simulated",
  "clark-west": "Clark-West",
  none: "None",
};

export function pairTable(result: CompareResult, { options }: Problem): ReportTable {
  const { pairs } = result;
  const several = pairs.length > 1;
  const used = (test: PairResult["test"]): boolean => pairs.some((pair) => pair.test === test);
  const imported = (name: string): boolean =>
    options.models.some((model) => model.name === name && familyOf(model).imported);
  const rows = pairs.flatMap((pair): Cell[][] => {
    const { equalLoss } = pair;
    const both = pair.test === "normal" && imported(pair.first) && imported(pair.second);
    // No simulated statistic reached the observed one, so only a bound is known.
    const isBound = pair.pValue === 1 / ((pair.simulations ?? NaN) + 1);
    const bounded = (pValue: number | null): Cell => (isBound ? `≤ ${formatPValue(pValue)}` : pValue);
    const own = [
      both ? "Diebold-Mariano" : TEST_NAMES[pair.test],
      pair.statistic ?? pair.nestedStatistic,
      bounded(pair.pValue),
      ...only(several, bounded(pair.adjustedPValue)),
      pair.nested ? null : pair.varianceTest.pValue,
    ];
    const named = [`${pair.first} − ${pair.second}`, verdictText(pair, isDoubtful(result))];
    if (!equalLoss) return [[...named, ...own]];
    return [
      [...named, "Equal loss", equalLoss.statistic, equalLoss.pValue, ...only(several, equalLoss.adjustedPValue), null],
      ["", "", ...own],
    ];
  });
  const draws = [...new Set(pairs.flatMap(({ simulations }) => simulations ?? []))].sort((a, b) => a - b);
  return {
    kind: "table",
    id: "pairs",
    title: several ? "Tests of each pair" : "Test of the pair",
    columns: [
      column("Pair", "text"),
      column("Verdict", "text"),
      column("Test", "text"),
      column("Statistic", "number", 2),
      column("p", "p-value"),
      ...only(several, column("Holm p", "p-value")),
      column("Variance p", "p-value"),
    ],
    rows,
    notes: [
      `Verdicts are at the ${formatPercent(options.level)} level${several ? ", one pair at a time; Holm p allows for testing them all" : ""}.` +
        (used("normal")
          ? " For models that are not nested, a negative statistic favours the first, and it counts only if the variance test rejects that they coincide."
          : ""),
      ...only(
        used("weighted-chi-square"),
        "Nested χ²: twice n times the fall in the estimators' own objective, against its weighted chi-square. It asks whether the larger model adds anything.",
      ),
      ...only(
        used("simulated"),
        "Nested, simulated: the same statistic where the chi-square is no guide, as with an unidentified parameter, a unit root or few clusters. " +
          `The p-value is from ${listOf(draws.map(String), "or")} samples of the smaller model, and is an upper bound (≤) if none of them reached the statistic.`,
      ),
      ...only(
        used("clark-west"),
        "Nested models raise two questions. Equal loss asks which forecasts were better; a negative statistic favours the first. " +
          "Clark-West, one-sided, asks whether the larger model would forecast better if its parameters were known. " +
          (options.criterion.scheme === "recursive"
            ? "On a growing window the first test is approximate, and the larger model is better if it has the lower loss and Clark-West rejects."
            : "The first decides the verdict."),
      ),
    ],
  };
}
