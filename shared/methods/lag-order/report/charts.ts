import type { Chart, Layer, PlotPanel } from "../../../report/chart";
import type { LagOrderResult, LagTest } from "../result";
import { CRITERIA, RULE_LABELS } from "../schema";

export function tauChart(lags: readonly LagTest[]): Chart {
  const edges = lags.flatMap(({ lag }) => [lag - 0.5, lag + 0.5]);
  const lower = lags.flatMap(({ level }) => [level, level]);
  const points = (rejected: boolean, name: string): Layer[] => {
    const some = lags.filter((test) => test.tau !== null && test.rejected === rejected);
    const [x, y] = [some.map(({ lag }) => lag), some.map(({ tau }) => tau)];
    return some.length > 0 ? [{ kind: "points", name, x, y, hollow: !rejected, colour: rejected ? "alert" : 0 }] : [];
  };
  const layers: Layer[] = [
    { kind: "band", name: "From c to 1 − c", x: edges, lower, upper: lower.map((level) => 1 - level), colour: "muted" },
    {
      kind: "bars",
      x: lags.map(({ lag }) => lag),
      y: lags.map(({ tau }) => tau),
      base: 0.5,
      width: 0.012 * lags.length ** 0.7,
    },
    ...points(false, "Not rejected"),
    ...points(true, "Rejected"),
  ];
  return {
    kind: "chart",
    id: "tau-by-lag",
    title: "Conditional probability τ by lag",
    caption: "τ is the probability of an autocorrelation below the one observed, given those at shorter lags.",
    guide: "It is uniform if the lag is not needed; a point outside the band says that it is.",
    panels: [
      {
        x: { label: "Lag", scale: "integer", domain: [0.5, lags.length + 0.5] },
        y: { label: "τ", domain: [0, 1] },
        layers,
      },
    ],
  };
}

export function criteriaChart({ fits, rules }: LagOrderResult): Chart {
  const x = fits.map(({ order }) => order);
  const layers = CRITERIA.filter((criterion) => rules.includes(criterion)).map((criterion, colour): Layer => {
    const values = fits.map((fit) => (criterion === "fpe" ? Math.log(fit.fpe) : fit[criterion]));
    const least = Math.min(...values.filter(Number.isFinite));
    const name = criterion === "fpe" ? "ln FPE" : RULE_LABELS[criterion];
    return { kind: "line", name, colour, markers: true, x, y: values.map((value) => value - least) };
  });
  const panel = (from: number, title?: string): PlotPanel => ({
    title,
    x: { label: "AR order", scale: "integer" },
    y: { label: "Excess over the minimum" },
    layers: layers.map((layer) => ("y" in layer ? { ...layer, x: x.slice(from), y: layer.y.slice(from) } : layer)),
  });
  // Low orders can fit so badly that the rest look flat beside them.
  const heightFrom = (from: number): number =>
    Math.max(...layers.flatMap((layer) => ("y" in layer ? layer.y.slice(from) : [])).map((value) => value || 0));
  const closer = x.find((from) => from <= x.length - 3 && heightFrom(from) < heightFrom(0) / 4);
  const panels = closer ? [panel(0, "All orders"), panel(closer, `From order ${closer}`)] : [panel(0)];
  return {
    kind: "chart",
    id: "criteria-by-order",
    title: "Information criteria by order",
    caption: "Each criterion is shown less its own minimum.",
    guide: "It chooses the order at which it touches zero.",
    columns: panels.length,
    panels,
  };
}
