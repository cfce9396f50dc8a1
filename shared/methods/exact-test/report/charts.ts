import { chiSquareDensity, chiSquareTail } from "../../../numerics/distributions";
import { quantileOfSorted, range } from "../../../numerics/vector";
import { weightedChiSquareTail } from "../../../numerics/weighted-chi-square";
import type { Chart, Layer, PlotPanel } from "../../../report/chart";
import { formatPercent } from "../../../report/format";
import { countOf } from "../../../wording";
import type { ExactTestProblem } from "../problem";
import { P_VALUE_KINDS, P_VALUE_NAMES, type CurvePoint, type ExactTestResult, type SearchPoint } from "../result";
import { STATISTIC_NAMES } from "../schema";

const DENSITY_POINTS = 80;

const levelRule = (level: number): Layer => ({
  kind: "rule",
  name: `Level, ${formatPercent(level)}`,
  axis: "y",
  value: level,
  colour: "alert",
  dashed: true,
});

/** A histogram of the statistics simulated at the restricted estimate, against the asymptotic law. */
export function distributionChart(
  { simulated, statistic, degrees, weights }: ExactTestResult,
  { options, calibrated }: ExactTestProblem,
): Chart {
  const sorted = Float64Array.from(simulated.filter((value) => value !== null)).sort();
  const usual = sorted.length > 0 ? quantileOfSorted(sorted, 0.97) : statistic;
  // A statistic far beyond all the simulated ones would squeeze them into one bar.
  const inView = statistic <= 5 * usual;
  const end = 1.15 * Math.max(usual, inView ? statistic : 0) || 1;
  const bins = Math.min(60, Math.ceil((1.5 * Math.sqrt(sorted.length + 1) * end) / (usual || end)));
  const width = end / bins;
  const heights = range(0, bins).map(
    (bin) => sorted.filter((value) => Math.floor(value / width) === bin).length / (simulated.length * width),
  );
  const tail = (x: number): number => (weights ? weightedChiSquareTail(x, weights) : chiSquareTail(x, degrees));
  const density = (x: number): number =>
    weights ? (tail(0.99 * x) - tail(1.01 * x)) / (0.02 * x) : chiSquareDensity(x, degrees);
  const x = range(0, DENSITY_POINTS + 1).map((i) => width / 4 + ((end - width / 4) * i) / DENSITY_POINTS);
  const beyond = sorted.filter((value) => value >= end).length;
  const layers: Layer[] = [
    {
      kind: "bars",
      name: "Simulated",
      x: range(0, bins).map((bin) => (bin + 0.5) * width),
      y: heights,
      width,
      colour: "muted",
    },
    { kind: "line", name: weights ? "Weighted χ²" : `χ²(${degrees})`, x, y: x.map(density) },
  ];
  if (inView) layers.push({ kind: "rule", name: "Observed", axis: "x", value: statistic, colour: "alert" });
  return {
    kind: "chart",
    id: "simulated-statistics",
    title: "The statistic under the hypothesis",
    caption: [
      `The bars are ${countOf(sorted.length, "statistic")} simulated at the ${calibrated ? "calibration" : "restricted estimate"}, and the curve is the asymptotic density.`,
      beyond > 0 ? `${beyond} of them ${beyond === 1 ? "lies" : "lie"} beyond the right edge.` : "",
      inView ? "" : "The observed statistic is far to the right of the chart.",
    ]
      .filter(Boolean)
      .join(" "),
    panels: [
      {
        x: { label: `${STATISTIC_NAMES[options.statistic]} statistic`, domain: [0, end] },
        y: { label: "Density" },
        layers,
      },
    ],
  };
}

/** The p-value over each nuisance parameter. It is drawn while the search goes on, too. */
export function searchChart(
  search: readonly SearchPoint[],
  box: readonly { readonly lower: number; readonly upper: number }[],
  restricted: readonly number[],
  local: number,
  { model, hypothesis, options }: ExactTestProblem,
): Chart {
  const best = search.reduce((most, point) => (point.pValue > most.pValue ? point : most));
  const top = Math.min(1, 1.25 * Math.max(best.pValue, local, options.level));
  const panels = hypothesis.nuisance.map((j, i): PlotPanel => {
    const ordered = search.toSorted((a, b) => a.values[i] - b.values[i]);
    const tried = {
      name: "Values tried",
      x: ordered.map(({ values }) => values[i]),
      y: ordered.map(({ pValue }) => pValue),
    };
    const [lower, upper] = [Math.min(box[i].lower, restricted[i]), Math.max(box[i].upper, restricted[i])];
    return {
      x: { label: model.parameters[j].label, domain: upper > lower ? [lower, upper] : undefined },
      y: { label: "p-value", domain: [0, top] },
      layers: [
        levelRule(options.level),
        box.length === 1 ? { kind: "line", ...tried, markers: true } : { kind: "points", ...tried, hollow: true },
        { kind: "points", name: "Restricted estimate", x: [restricted[i]], y: [local], colour: 2 },
        { kind: "points", name: "Largest", x: [best.values[i]], y: [best.pValue], colour: 1 },
      ],
    };
  });
  return {
    kind: "chart",
    id: "nuisance-search",
    title: "The p-value over the nuisance set",
    caption:
      box.length > 1
        ? "Each panel shows every point of the search against one parameter, while the others vary too."
        : undefined,
    guide: "The maximized test rejects only if no point lies above the level.",
    panels,
    columns: Math.min(panels.length === 4 ? 2 : 3, panels.length),
  };
}

export function curveChart(curve: readonly CurvePoint[], label: string, level: number): Chart {
  const layers = P_VALUE_KINDS.map((kind, colour): Layer => {
    const known = curve.filter((point) => point[kind] !== null);
    const style = {
      name: P_VALUE_NAMES[kind],
      x: known.map(({ value }) => value),
      y: known.map((point) => point[kind]),
    };
    if (kind === "maximized") return { kind: "points", ...style, colour: 1 };
    return { kind: "line", ...style, colour: colour === 0 ? "muted" : 0 };
  });
  return {
    kind: "chart",
    id: "p-value-curve",
    title: `The p-value of each value of ${label}`,
    caption:
      "An interval holds the values whose p-value is above the level. The maximized test is run only near the ends, " +
      "and stops once it passes the level, so its points above the line are lower bounds.",
    panels: [{ x: { label }, y: { label: "p-value", domain: [0, 1] }, layers: [levelRule(level), ...layers] }],
  };
}
