import type { Chart, Panel } from "./chart";
import { STARS_NOTE, styled } from "./format";
import type { ReportStyle } from "./style";
import type { Block, Report, ReportTable } from "./tree";

const takesStars = (block: Block): boolean =>
  block.kind === "table" && block.rows.some((row) => row.some((cell) => styled(cell).pValue !== undefined));

/** Whether asking for stars would change anything. */
export const offersStars = ({ sections }: Report): boolean => sections.some(({ blocks }) => blocks.some(takesStars));

function presentedTable({ guide, ...table }: ReportTable, style: ReportStyle, forPaper: boolean): ReportTable {
  const stars = style.stars === true && takesStars(table);
  const notes = [...(table.notes ?? []), ...(stars ? [STARS_NOTE] : []), ...(guide && !forPaper ? [guide] : [])];
  return { ...table, stars, notes };
}

function presentedChart({ guide, ...chart }: Chart, style: ReportStyle, forPaper: boolean): Chart {
  const { title, xLabel, yLabel } = style.charts?.[chart.id] ?? {};
  const relabelled = (panel: Panel): Panel =>
    "layers" in panel
      ? {
          ...panel,
          x: { ...panel.x, label: xLabel ?? panel.x.label },
          y: { ...panel.y, label: yLabel ?? panel.y.label },
        }
      : panel;
  return {
    ...chart,
    title: title?.trim() || chart.title,
    caption: [chart.caption, !forPaper && guide].filter(Boolean).join(" ") || undefined,
    panels: chart.panels.map(relabelled),
    greyscale: style.greyscale,
  };
}

/**
 * A report as it is shown or written: in its style, and with each guide joined to the notes. For a paper, the guides
 * and asides are left out. The answer and the warnings always stay.
 */
export function presented({ style = {}, ...report }: Report, forPaper = false): Report {
  const present = (block: Block): Block => {
    if (block.kind === "paragraph") return block;
    return block.kind === "table" ? presentedTable(block, style, forPaper) : presentedChart(block, style, forPaper);
  };
  const sections = report.sections.map(({ title, blocks }) => ({
    title,
    blocks: blocks.filter((block) => !(forPaper && block.kind !== "chart" && block.aside)).map(present),
  }));
  return { ...report, sections: sections.filter(({ blocks }) => blocks.length > 0) };
}

/** Every table as a paper would print it, by its id. */
export function tablesForPaper({ sections, style = {} }: Report): Map<string, ReportTable> {
  const tables = sections.flatMap(({ blocks }) => blocks).filter((block) => block.kind === "table");
  return new Map(tables.map((table) => [table.id, presentedTable(table, style, true)]));
}
