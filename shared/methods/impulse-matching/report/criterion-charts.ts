import { range } from "../../../numerics/vector";
import type { Chart, Layer, PlotPanel } from "../../../report/chart";
import type { NamedPair } from "../problem";
import type { Ranking } from "../result";
import type { Labelled } from "./labels";
import { Z_95 } from "./response-charts";
import { criterionNote, subsetPhrase } from "./wording";

const MOST_DRAWN = 10;
const HORIZON_AXIS = { label: "Last horizon matched", scale: "integer" } as const;

const chosenPoint = (x: number, y: number): Layer => ({ kind: "points", x: [x], y: [y], name: "Chosen", colour: 1 });

/** A criterion over subsets: the best few, best first. */
export function subsetChart(
  name: "VIRSC" | "RIRSC",
  { candidates, tried }: Ranking,
  all: readonly NamedPair[],
): Chart[] {
  const shown = candidates.slice(0, MOST_DRAWN);
  if (shown.length < 2) return [];
  const x = shown.map(({ criterion }) => criterion);
  const panel: PlotPanel = {
    x: { label: name },
    y: { categories: shown.map(({ pairs }) => subsetPhrase(pairs, all)) },
    layers: [
      { kind: "points", x: x.slice(1), y: range(1, x.length), hollow: true, name: "Other subsets" },
      chosenPoint(x[0], 0),
    ],
  };
  const caption = `${criterionNote(name)}${tried > shown.length ? ` These are the best ${shown.length} of the ${tried} subsets fitted.` : ""}`;
  return [{ kind: "chart", id: name.toLowerCase(), title: `${name} by subset of responses`, caption, panels: [panel] }];
}

/** RIRSC, and then each estimate, against the horizon. */
export function horizonCharts({ candidates }: Ranking, chosen: number, { parameterOf }: Labelled): Chart[] {
  const usable = candidates.filter(({ criterion }) => !Number.isNaN(criterion));
  const best = usable.find(({ horizon }) => horizon === chosen);
  if (!best || usable.length < 2) return [];
  const x = candidates.map(({ horizon }) => horizon);
  const criterion: PlotPanel = {
    x: HORIZON_AXIS,
    y: { label: "RIRSC" },
    layers: [
      { kind: "line", x, y: candidates.map((one) => one.criterion), markers: true, name: "RIRSC" },
      chosenPoint(chosen, best.criterion),
    ],
  };
  const panels = best.parameters.map(({ name, estimate }, j): PlotPanel => {
    const line = (errors: number): number[] =>
      candidates.map(({ parameters }) => parameters[j].estimate + errors * parameters[j].standardError);
    const style = { name: "Estimate, with 95% band" };
    // A band many times wider than the rest would flatten the line, so it is left as a gap.
    const widths = usable.map(({ parameters }) => parameters[j].standardError).sort((a, b) => a - b);
    const widest = Math.max(5 * widths[widths.length >> 1], best.parameters[j].standardError);
    const edge = (errors: number): number[] =>
      line(errors).map((value, i) =>
        candidates[i].parameters[j].onBound || candidates[i].parameters[j].standardError > widest ? NaN : value,
      );
    const layers: Layer[] = [
      { kind: "band", x, lower: edge(-Z_95), upper: edge(Z_95), ...style },
      { kind: "line", x, y: line(0), ...style },
      chosenPoint(chosen, estimate),
    ];
    return { title: parameterOf(name).description ?? parameterOf(name).symbol, x: HORIZON_AXIS, y: {}, layers };
  });
  return [
    {
      kind: "chart",
      id: "rirsc",
      title: "RIRSC by horizon",
      caption: criterionNote("RIRSC"),
      guide: "It falls while further horizons add enough precision to pay their penalty.",
      panels: [criterion],
    },
    {
      kind: "chart",
      id: "estimates-by-horizon",
      title: "Estimates by horizon",
      guide: "An estimate that drifts with the horizon suggests that the model misses the shape of the responses.",
      caption: "There is no band for an estimate on a bound, or where it would be over five times the usual width.",
      columns: panels.length === 4 ? 2 : Math.min(3, panels.length),
      panels,
    },
  ];
}
