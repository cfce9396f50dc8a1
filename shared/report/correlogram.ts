import { range } from "../numerics/vector";
import type { Chart, PlotPanel } from "./chart";

type Correlations = Readonly<Record<"autocorrelations" | "partialAutocorrelations", readonly number[]>>;

export function correlogram(check: Correlations, observations: number): Chart {
  const bound = 1.96 / Math.sqrt(observations);
  const x = range(1, check.autocorrelations.length + 1);
  const ends = [0.5, x.length + 0.5] as const;
  const reach = 1.15 * Math.max(bound, ...[...check.autocorrelations, ...check.partialAutocorrelations].map(Math.abs));
  const panel = (title: string, y: readonly number[]): PlotPanel => ({
    title,
    x: { label: "Lag", scale: "integer", domain: ends },
    y: { domain: [-reach, reach] },
    layers: [
      { kind: "band", name: "± 1.96/√T", x: ends, lower: [-bound, -bound], upper: [bound, bound], colour: "muted" },
      { kind: "bars", x, y, width: 0.5 },
    ],
  });
  return {
    kind: "chart",
    id: "residual-correlogram",
    title: "Residual ACF and PACF",
    guide: "If the model is adequate, about 19 bars in 20 stay inside the band.",
    columns: 2,
    panels: [
      panel("Autocorrelation", check.autocorrelations),
      panel("Partial autocorrelation", check.partialAutocorrelations),
    ],
  };
}
