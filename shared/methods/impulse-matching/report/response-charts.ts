import { normalQuantile } from "../../../numerics/distributions";
import { range } from "../../../numerics/vector";
import type { Chart, Layer, PlotPanel } from "../../../report/chart";
import type { Problem } from "../problem";
import { isMatched, pairLabel, type Response, type Result, type SampleResponse } from "../result";
import type { Labelled } from "./labels";
import { includesPair } from "./wording";

export const Z_95 = normalQuantile(0.975);
/** With more series than this, each shock has a chart of its own. */
const MOST_IN_GRID = 4;

const edges = ({ values, standardErrors }: SampleResponse): { lower: number[]; upper: number[] } => ({
  lower: values.map((value, h) => value - Z_95 * standardErrors[h]),
  upper: values.map((value, h) => value + Z_95 * standardErrors[h]),
});

/** The sample responses that the report shows: the candidates, as they were matched, or all if there is no model. */
export function shownResponses(result: Result): readonly SampleResponse[] {
  if (!isMatched(result)) return result.responses;
  return result.responses
    .filter(({ variable, shock }) => includesPair(result.estimates.all.pairs, [variable, shock]))
    .map((response) => ({ ...response, values: response.corrected ?? response.values }));
}

export const correctionNote = (result: Result): string[] =>
  isMatched(result) && result.smallSample?.biasRemoved
    ? ["The sample responses are shown as they were matched: less their median bias in samples of the fitted VAR."]
    : [];

const sameAs =
  (one: Response) =>
  (other: Response): boolean =>
    one.variable === other.variable && one.shock === other.shock;

/** The model's fits, each with its place in the legend. */
function modelFits(result: Result): { name: string; colour: number; responses: readonly Response[] }[] {
  if (!isMatched(result)) return [];
  const { all, selected } = result.estimates;
  if (all.count === selected.count) return [{ name: "Model", colour: 1, responses: all.responses }];
  return [
    { name: "Model, fitted to all", colour: 2, responses: all.responses },
    { name: "Model, fitted to selected", colour: 1, responses: selected.responses },
  ];
}

const sampleName = (result: Result, isSelected: boolean): string =>
  !isMatched(result) ? "Sample, with 95% band" : isSelected ? "Sample, selected" : "Sample, not selected";

function responsePanel(response: SampleResponse, result: Result, { options }: Problem): PlotPanel {
  const pair = [response.variable, response.shock] as const;
  const x = range(0, response.values.length);
  const { lower, upper } = edges(response);
  const stretch = (first: number, last: number, isSelected: boolean): Layer[] => {
    const part = (values: readonly number[]): number[] => values.slice(first, last + 1);
    const style = { name: sampleName(result, isSelected), colour: isSelected ? 0 : ("muted" as const) };
    const band = { lower: part(lower), upper: part(upper), ...style };
    return [
      first === last ? { kind: "intervals", along: "y", at: part(x), ...band } : { kind: "band", x: part(x), ...band },
      { kind: first === last ? "points" : "line", x: part(x), y: part(response.values), ...style },
    ];
  };
  const end = x.length - 1;
  const [first, last] = isMatched(result) ? [options.firstHorizon, result.selected.horizon] : [0, end];
  const sample =
    isMatched(result) && !includesPair(result.selected.relevant, pair)
      ? stretch(0, end, false)
      : [
          ...(first > 0 ? stretch(0, first, false) : []),
          ...(last < end ? stretch(last, end, false) : []),
          ...stretch(first, last, true),
        ];
  const model = modelFits(result).map(({ responses, ...style }): Layer => ({
    kind: "line",
    x,
    y: responses.find(sameAs(response))?.values ?? [],
    ...style,
    dashed: style.colour === 2,
  }));
  return {
    title: pairLabel(pair),
    x: { label: "Horizon", scale: "integer" },
    y: {},
    layers: [{ kind: "rule", axis: "y", value: 0 }, ...sample, ...model],
  };
}

/** With one horizon there are no paths to draw, so the responses stand in a column. */
function impactPanel(responses: readonly SampleResponse[], result: Result): PlotPanel {
  const isSelected = ({ variable, shock }: Response): boolean =>
    !isMatched(result) || includesPair(result.selected.relevant, [variable, shock]);
  const sample = [true, false].flatMap((wanted): Layer[] => {
    const group = responses.filter((response) => isSelected(response) === wanted);
    const at = group.map((response) => responses.indexOf(response));
    const style = { name: sampleName(result, wanted), colour: wanted ? 0 : ("muted" as const) };
    const [lower, upper] = (["lower", "upper"] as const).map((side) =>
      group.map((response) => edges(response)[side][0]),
    );
    if (group.length === 0) return [];
    return [
      { kind: "intervals", along: "x", at, lower, upper, ...style },
      { kind: "points", x: group.map(({ values }) => values[0]), y: at, ...style },
    ];
  });
  const model = modelFits(result).map(({ responses: fitted, ...style }, k): Layer => {
    const x = responses.map((response) => fitted.find(sameAs(response))?.values[0] ?? null);
    return { kind: "points", hollow: true, x, y: responses.map((_, i) => i + (k === 0 ? -0.22 : 0.22)), ...style };
  });
  const categories = responses.map(({ variable, shock }) => pairLabel([variable, shock]));
  return {
    x: { label: "Response on impact" },
    y: { categories },
    layers: [{ kind: "rule", axis: "x", value: 0 }, ...sample, ...model],
  };
}

export function responseCharts(result: Result, problem: Labelled): Chart[] {
  const { shocks, horizon, variables, options, source } = problem;
  const responses = shownResponses(result);
  const summed = [...new Set(options.responses.cumulate)].map(problem.labelOf.variable);
  const caption = [
    `Each is the response of the variable named first to the shock named second${source.kind === "given" ? "" : ", of one standard deviation"}, with a pointwise 95% interval.`,
    ...correctionNote(result),
    summed.length > 0 ? `Those of ${summed.join(", ")} are cumulated.` : "",
    isMatched(result) && result.estimates.selected.count < result.estimates.all.count
      ? "What the criteria leave out is grey."
      : "",
  ]
    .filter(Boolean)
    .join(" ");
  const title = isMatched(result) ? "Sample and model responses" : "Sample responses";
  const chart = (id: string, heading: string, shown: readonly SampleResponse[], columns: number): Chart =>
    horizon === 0
      ? {
          kind: "chart",
          id,
          title: heading,
          caption,
          panels: [
            impactPanel(
              shown.filter(({ standardErrors }) => standardErrors[0] > 0),
              result,
            ),
          ],
        }
      : {
          kind: "chart",
          id,
          title: heading,
          caption,
          columns,
          panels: shown.map((response) => responsePanel(response, result, problem)),
        };
  const used = shocks.filter((shock) => responses.some((response) => response.shock === shock));
  const columnsFor = (count: number): number => (count === 4 ? 2 : Math.min(3, count));
  if (used.length === 1) return [chart("responses", title, responses, columnsFor(responses.length))];
  if (Math.max(variables.length, used.length) <= MOST_IN_GRID)
    return [chart("responses", title, responses, used.length)];
  return used.map((shock, i) => {
    const shown = responses.filter((response) => response.shock === shock);
    return chart(`responses-${i + 1}`, `${title} to ${shock}`, shown, columnsFor(shown.length));
  });
}
