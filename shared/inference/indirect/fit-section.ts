import { parameterLabel } from "../../models/common/parameter-label";
import { range } from "../../numerics/vector";
import type { Chart, Layer, PlotPanel } from "../../report/chart";
import type { ReportTable, Section } from "../../report/tree";
import { subscript } from "../../wording";
import type { Match } from "./matches";
import { NORMAL_95 } from "./precision";
import type { Estimator } from "./schema";

/** An auxiliary parameter as a symbol: θ₃ for theta3, and φ₁(2,3) for the entry ar1_2_3 of a VAR's matrix. */
function labelOf({ name }: Match): string {
  const entry = /^(ar\d+)_(\d+)_(\d+)$|^(sigma)(\d+)_(\d+)$/.exec(name)?.slice(1).filter(Boolean);
  if (entry) return `${parameterLabel(entry[0])}(${entry[1]},${entry[2]})`;
  return parameterLabel(name).replace(
    /^(theta|a|q)(\d+)$/,
    (_, stem: string, order: string) => stem.replace("theta", "θ") + subscript(order),
  );
}

function estimatePanel(matches: readonly Match[]): PlotPanel {
  const at = range(0, matches.length);
  const ends = (side: number): number[] =>
    matches.map(({ observed, standardError }) => observed + side * NORMAL_95 * (standardError ?? NaN));
  const name = "Observed, with 95% interval";
  return {
    x: { categories: matches.map(labelOf) },
    y: {},
    layers: [
      { kind: "intervals", name, along: "y", at, lower: ends(-1), upper: ends(1) },
      { kind: "points", name, x: at, y: matches.map(({ observed }) => observed) },
      {
        kind: "points",
        name: "Simulated",
        x: at,
        y: matches.map(({ simulated }) => simulated),
        colour: 1,
        hollow: true,
      },
    ],
  };
}

/** Parameters of one kind, such as the AR coefficients, share a panel and its units. */
function matchChart(name: string, matches: readonly Match[]): Chart {
  const keyOf = (match: Match): string => /^ar\d+(?=_)|^\D+/.exec(match.name)?.[0] ?? "";
  const panels = [...new Set(matches.map(keyOf))].map((key) =>
    estimatePanel(matches.filter((match) => keyOf(match) === key)),
  );
  return {
    kind: "chart",
    id: "observed-and-simulated",
    title: `${name} on the data and on the model`,
    guide: "A simulated estimate outside its interval is a feature of the data that the model does not reproduce.",
    panels,
    columns: panels.length === 4 ? 2 : Math.min(3, panels.length),
  };
}

function tRatioChart(name: string, matches: readonly Match[]): Chart {
  const reach = 1.1 * Math.max(2.5, ...matches.map(({ tRatio }) => Math.abs(tRatio ?? 0)));
  return {
    kind: "chart",
    id: "t-ratios",
    title: `The scores of ${name} on the model`,
    caption:
      "Each mean score over its standard error, without the correction for estimation, so the ratios are on the small side.",
    guide: "A bar beyond the lines is a feature of the data that the model does not reproduce.",
    panels: [
      {
        x: { categories: matches.map(labelOf) },
        y: { label: "t-ratio", domain: [-reach, reach] },
        layers: [
          { kind: "bars", x: range(0, matches.length), y: matches.map(({ tRatio }) => tRatio) },
          ...[-1, 1].map((side): Layer => ({ kind: "rule", axis: "y", value: side * NORMAL_95, dashed: true })),
        ],
      },
    ],
  };
}

function matchesTable(name: string, matches: readonly Match[], byEstimates: boolean): ReportTable {
  const held = matches.some(({ constrained }) => constrained);
  return {
    kind: "table",
    id: "auxiliary-fit",
    title: `The parameters of ${name}`,
    columns: [
      { label: "Auxiliary parameter", format: "text" },
      { label: "Observed", format: "number" },
      { label: "Standard error", format: "number" },
      byEstimates ? { label: "Simulated", format: "number" } : { label: "t-ratio", format: "number", digits: 2 },
    ],
    rows: matches.map((match) => [
      match.constrained ? `${labelOf(match)} †` : labelOf(match),
      match.observed,
      match.standardError,
      byEstimates ? match.simulated : match.tRatio,
    ]),
    notes: held
      ? ["† On a constraint of the auxiliary model, so its Lagrange multiplier is matched in its place."]
      : [],
  };
}

/** Which features of the data the model reproduces, as the auxiliary model called `name` sees them. */
export function fitSection(name: string, matches: readonly Match[], estimator: Estimator): Section {
  const byEstimates = estimator === "indirect-inference";
  const chart = byEstimates ? matchChart(name, matches) : tRatioChart(name, matches);
  return { title: "Fit", blocks: [chart, matchesTable(name, matches, byEstimates)] };
}
