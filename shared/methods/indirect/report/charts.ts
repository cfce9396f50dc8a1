import { NORMAL_95 } from "../../../inference/indirect/precision";
import { range } from "../../../numerics/vector";
import type { Chart, Layer, PlotPanel } from "../../../report/chart";
import type { IndirectProblem } from "../problem";
import type { Candidate, IndirectResult } from "../result";
import { freeLabels } from "./tables";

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
    caption: "AIC_IM is the Akaike criterion for auxiliary models. IC_IM charges more for each auxiliary parameter.",
    guide: "The point furthest to the left wins.",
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
    guide: "If the model is right, every candidate estimates the same values, and they differ only in precision.",
    panels,
    columns: panels.length === 4 ? 2 : Math.min(3, panels.length),
  };
}
