import { rowTime } from "../../../data/calendar";
import { isDoubtful } from "../../../inference/comparison/caveats";
import { normalQuantile } from "../../../numerics/distributions";
import type { Axis, Chart, Layer, MatrixCell } from "../../../report/chart";
import { formatPercent } from "../../../report/format";
import { thin } from "../../../report/thin";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult, PairResult } from "../../../inference/comparison/result";
import { judgesVariance } from "../../../inference/comparison/schema";
import { proxyOf } from "../../../inference/comparison/variance-loss";
import { capitalized } from "../../../wording";
import type { RankedModel } from "./tables";
import { lossName, named, winnerOf, type Labelled } from "./wording";

const MOST_LINES = 6;

function pairOf({ pairs }: CompareResult, a: string, b: string): PairResult | undefined {
  return pairs.find(({ first, second }) => (first === a && second === b) || (first === b && second === a));
}

/** The horizontal axis of the judged rows, and the place of each on it. */
function timeAxis({ sample, judged }: Problem): { axis: Axis; at(row: number): number } {
  const dated = sample.timeSeries && sample.calendar.frequency !== "undated";
  return {
    axis: dated ? { scale: "year" } : { label: "Observation", scale: "integer" },
    at: (row) => (dated ? rowTime(sample.calendar, judged.first + row) : judged.first + row + 1),
  };
}

export function lossChart(result: CompareResult, { options }: Problem, ranked: readonly RankedModel[]): Chart {
  const confidence = formatPercent(1 - options.level);
  const withSet = ranked.length > 2;
  const inSet = (name: string): boolean =>
    !withSet || result.confidenceSet.some((member) => member.name === name && member.included);
  const points = (included: boolean): { x: number[]; y: number[] } => {
    const y = ranked.flatMap(({ name }, i) => (inSet(name) === included ? [i] : []));
    return { x: y.map((i) => ranked[i].lackOfFit), y };
  };
  const margins = ranked.map(
    ({ name }) => normalQuantile(1 - options.level / 2) * (pairOf(result, name, result.best)?.standardError ?? NaN),
  );
  const whiskers = ranked.flatMap((_, i) => (margins[i] > 0 ? [i] : []));
  const ends = (sign: number): number[] => whiskers.map((i) => ranked[i].lackOfFit + sign * margins[i]);
  const layers: Layer[] = [
    { kind: "rule", axis: "x", value: ranked[0].lackOfFit, dashed: true },
    { kind: "intervals", along: "x", at: whiskers, lower: ends(-1), upper: ends(1), colour: "muted" },
    { kind: "points", name: withSet ? `In the ${confidence} confidence set` : undefined, ...points(true) },
  ];
  if (points(false).x.length > 0)
    layers.push({ kind: "points", name: "Outside the set", hollow: true, colour: "alert", ...points(false) });
  return {
    kind: "chart",
    id: "losses",
    title: withSet ? "Each model's loss, and the confidence set" : "Each model's loss",
    caption:
      `A whisker is the ${confidence} interval of a model's gap to the best (dashed), taken one pair at a time. ` +
      "Nested and identical models have none.",
    guide: "Lower is better. If a whisker crosses the dashed line, the gap is within noise.",
    panels: [
      { x: { label: capitalized(lossName(options)) }, y: { categories: ranked.map(({ name }) => name) }, layers },
    ],
  };
}

export function cumulativeChart(result: CompareResult, problem: Problem, ranked: readonly RankedModel[]): Chart {
  const { axis, at } = timeAxis(problem);
  const lines = ranked.slice(1, MOST_LINES + 1).flatMap(({ name }, i) =>
    result.cumulativeLoss
      .filter((one) => one.name === name)
      .map(({ rows, values }): Layer => ({
        kind: "line",
        name,
        colour: i + 1,
        dashed: ranked.length > 2,
        x: rows.map(at),
        y: values,
      })),
  );
  const which = ranked.length > MOST_LINES + 1 ? `the ${MOST_LINES} nearest rivals' losses` : "each rival's losses";
  return {
    kind: "chart",
    id: "cumulative-loss",
    title: `Cumulative loss, less that of ${result.best}`,
    caption: `The running total of ${which} less those of ${named(result.best)}, which is ahead where a line rises.`,
    guide: `A steady climb is a lasting advantage; a jump comes from a few ${problem.sample.timeSeries ? "periods" : "rows"}.`,
    panels: [
      {
        x: axis,
        y: { label: "Cumulative loss difference" },
        layers: [{ kind: "rule", axis: "y", value: 0 }, ...lines],
      },
    ],
  };
}

function verdictCell(pair: PairResult | undefined, row: string, doubtful = false): MatrixCell {
  if (!pair) return { text: "", tone: "blank" };
  const winner = winnerOf(pair);
  const open = pair.conflict || (pair.pValue === null && !pair.identical);
  if (winner === null) return { text: open ? "open" : pair.verdict === "tie" ? "tie" : "alike", tone: "neutral" };
  return winner === row
    ? { text: doubtful ? "ahead" : "better", tone: "positive" }
    : { text: doubtful ? "behind" : "worse", tone: "negative" };
}

export function verdictChart(result: CompareResult, { options }: Problem, ranked: readonly RankedModel[]): Chart {
  const names = ranked.map(({ name }) => name);
  return {
    kind: "chart",
    id: "verdicts",
    title: "Pairwise verdicts",
    caption:
      `How the model of the row compares with that of the column, at the ${formatPercent(options.level)} level and one pair at a time. ` +
      "Tie: the models differ, but neither is significantly better. Alike: they cannot be told apart." +
      (result.pairs.some((pair) => verdictCell(pair, "").text === "open")
        ? " Open: the tests conflict, or there is none."
        : ""),
    panels: [
      {
        rowLabels: names,
        columnLabels: names,
        cells: names.map((row) =>
          names.map((column) => verdictCell(pairOf(result, row, column), row, isDoubtful(result))),
        ),
      },
    ],
  };
}

/** The held-out rows with the best models' forecasts: of the size of the response if all of them model its variance. */
export function forecastChart(problem: Labelled, ranked: readonly RankedModel[]): Chart[] {
  const shown = ranked.filter(({ forecasts, forecastVariances }) => forecasts ?? forecastVariances).slice(0, 3);
  if (shown.length === 0) return [];
  const { axis, at } = timeAxis(problem);
  const line = (values: readonly number[], name: string, colour: number | "muted"): Layer => {
    const rows = thin(values);
    return { kind: "line", name, colour, x: rows.map(at), y: rows.map((row) => values[row]) };
  };
  const volatility = shown.every(({ forecastVariances }) => forecastVariances);
  const outcomes = Array.from(problem.response.subarray(problem.judged.first));
  const layers = [
    judgesVariance(problem.options.criterion)
      ? line(
          Array.from(proxyOf(problem), Math.sqrt),
          problem.realized ? "Root of the realized measure" : "Absolute response",
          "muted",
        )
      : volatility
        ? line(
            outcomes.map((y, t) => Math.abs(y - (shown[0].forecasts?.[t] ?? 0))),
            "Absolute error",
            "muted",
          )
        : line(outcomes, "Outcome", "muted"),
    ...shown.map((model) =>
      line(
        (volatility ? model.forecastVariances?.map(Math.sqrt) : model.forecasts) ?? [],
        model.name,
        ranked.indexOf(model),
      ),
    ),
  ];
  const title = volatility ? "Forecast standard deviations" : "Forecasts and outcomes";
  const caption =
    shown.length < ranked.length
      ? `The ${shown.length > 1 ? `${shown.length} models` : "model"} with the least loss.`
      : undefined;
  return problem.sample.timeSeries
    ? [
        {
          kind: "chart",
          id: "forecasts",
          title,
          caption,
          panels: [
            { x: axis, y: { label: problem.options.response && problem.nameOf(problem.options.response) }, layers },
          ],
        },
      ]
    : [];
}
