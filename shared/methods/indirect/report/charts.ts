import { range } from "../../../numerics/vector";
import type { Chart, Layer, PlotPanel } from "../../../report/chart";
import type { IndirectProblem } from "../problem";
import type { Candidate, IndirectResult, Match } from "../result";
import { freeLabels, NORMAL_95 } from "./tables";

const isRanked = ({ status }: Candidate): boolean => status === "ok";

export function criteriaChart({ candidates, common }: IndirectResult): Chart {
  const ranked = range(0, candidates.length).filter((k) => isRanked(candidates[k]));
  const y = range(0, ranked.length);
  const layers: Layer[] = [
    { kind: "points", name: "IC_IM", x: ranked.map((k) => candidates[k].ic), y },
    { kind: "points", name: "AIC_IM", x: ranked.map((k) => candidates[k].aic), y, colour: 1 },
  ];
  if (common) {
    layers.unshift({
      kind: "points",
      name: "IC_IM at a common estimate",
      x: ranked.map((k) => common.ic[k]),
      y,
      colour: "muted",
      hollow: true,
    });
  }
  return {
    kind: "chart",
    id: "criteria",
    title: "The criteria by auxiliary model",
    caption: "The point furthest to the left wins. IC_IM charges more than AIC_IM for each auxiliary parameter.",
    panels: [
      { x: { label: "Criterion, divided by N" }, y: { categories: ranked.map((k) => candidates[k].name) }, layers },
    ],
  };
}

export function estimatesChart({ candidates }: IndirectResult, chosen: Candidate, problem: IndirectProblem): Chart {
  const ranked = candidates.filter(isRanked);
  const at = range(0, ranked.length);
  const panels = freeLabels(problem).map((label, j): PlotPanel => {
    const estimates = ranked.map(({ parameters }) => parameters[j].estimate);
    const ends = (side: number): number[] =>
      ranked.map(({ parameters }) => parameters[j].estimate + side * NORMAL_95 * (parameters[j].standardError ?? NaN));
    const name = "Estimate and 95% interval";
    return {
      title: label,
      x: {},
      y: { categories: ranked.map((candidate) => candidate.name) },
      layers: [
        {
          kind: "rule",
          name: `Estimate through ${chosen.name}`,
          axis: "x",
          value: chosen.parameters[j].estimate,
          dashed: true,
        },
        { kind: "intervals", name, along: "x", at, lower: ends(-1), upper: ends(1) },
        { kind: "points", name, x: estimates, y: at },
      ],
    };
  });
  return {
    kind: "chart",
    id: "parameters",
    title: "Each parameter across the auxiliary models",
    caption: "If the model is right, every candidate estimates the same values, and they differ only in precision.",
    panels,
    columns: panels.length === 4 ? 2 : Math.min(3, panels.length),
  };
}

function estimatePanel(matches: readonly Match[]): PlotPanel {
  const at = range(0, matches.length);
  const ends = (side: number): number[] =>
    matches.map(({ observed, standardError }) => observed + side * NORMAL_95 * (standardError ?? NaN));
  const name = "Observed, with 95% interval";
  return {
    x: { categories: matches.map((match) => match.name) },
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
export function matchChart({ name, matches }: Candidate): Chart {
  const keyOf = (match: Match): string => /^ar\d+(?=_)|^\D+/.exec(match.name)?.[0] ?? "";
  const panels = [...new Set(matches.map(keyOf))].map((key) =>
    estimatePanel(matches.filter((match) => keyOf(match) === key)),
  );
  return {
    kind: "chart",
    id: "observed-and-simulated",
    title: `${name} on the data and on the fitted model`,
    caption: "A simulated estimate outside its interval is a feature of the data that the model does not reproduce.",
    panels,
    columns: panels.length === 4 ? 2 : Math.min(3, panels.length),
  };
}

export function tRatioChart({ name, matches }: Candidate): Chart {
  const reach = 1.1 * Math.max(2.5, ...matches.map(({ tRatio }) => Math.abs(tRatio ?? 0)));
  return {
    kind: "chart",
    id: "t-ratios",
    title: `The scores of ${name} on the fitted model`,
    caption:
      "Each mean score over its standard error, without the correction for estimation, so the ratios are on the small side. " +
      "A bar beyond the lines is a feature of the data that the model does not reproduce.",
    panels: [
      {
        x: { categories: matches.map((match) => match.name) },
        y: { label: "t-ratio", domain: [-reach, reach] },
        layers: [
          { kind: "bars", x: range(0, matches.length), y: matches.map(({ tRatio }) => tRatio) },
          ...[-1, 1].map((side): Layer => ({ kind: "rule", axis: "y", value: side * NORMAL_95, dashed: true })),
        ],
      },
    ],
  };
}
