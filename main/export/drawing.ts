import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import type { Chart } from "../../shared/report/chart";
import { ChartView } from "../../shared/report/chart-view/index";
import { columnsAt, layOut } from "../../shared/report/chart-view/layout";

/** In pixels. Across a page this sets the lettering at about eight points. */
export const CHART_WIDTH = 660;
/** The tallest drawing that leaves room on a page of either size for a heading, title and caption. */
const TALLEST = 760;

export interface Drawing {
  readonly svg: string;
  readonly height: number;
}

/** A chart as an SVG document. `key` keeps its ids apart from those of other drawings in one page. */
export function draw(chart: Chart, key = ""): Drawing {
  const view = createElement(ChartView, { chart, width: CHART_WIDTH, theme: "light", still: true });
  const opening = `<svg xmlns="http://www.w3.org/2000/svg" font-family="'DejaVu Sans Condensed', Arial, Helvetica, sans-serif"`;
  const svg = renderToStaticMarkup(view, { identifierPrefix: key }).replace("<svg", opening);
  return { svg, height: layOut(chart, CHART_WIDTH).height };
}

/** A chart in drawings that each fit on a page: a tall grid is cut between its rows, into about equal pieces. */
export function drawInPages(chart: Chart): Drawing[] {
  const columns = columnsAt(chart, CHART_WIDTH);
  const rows = Math.max(1, Math.ceil(chart.panels.length / columns));
  for (let count = 1; ; count++) {
    const size = columns * Math.ceil(rows / count);
    const pieces = Array.from({ length: Math.max(1, Math.ceil(chart.panels.length / size)) }, (_, at) => ({
      ...chart,
      panels: chart.panels.slice(at * size, (at + 1) * size),
    }));
    // One that is a little too tall is better shrunk than cut.
    const fit = pieces.every((piece) => layOut(piece, CHART_WIDTH).height <= 1.15 * TALLEST);
    if (fit || size === columns) return pieces.map((piece) => draw(piece));
  }
}

/** The size in points at which a drawing is set in a line of `width` points. */
export function sizeOnPage({ height }: Drawing, width: number): { width: number; height: number } {
  const scale = (width / CHART_WIDTH) * Math.min(1, TALLEST / height);
  return { width: scale * CHART_WIDTH, height: scale * height };
}

export const continued = (label: string, piece: number): string => (piece > 0 ? `${label}, continued` : label);
