import { Ellipsis } from "lucide-react";
import { memo, type ReactElement } from "react";
import type { Chart } from "../../shared/report/chart";
import { tableTsv } from "../../shared/report/table-data";
import { tableHtml } from "../../shared/report/table-html";
import { tableLatexSnippet } from "../../shared/report/table-latex";
import type { Block, ReportTable } from "../../shared/report/tree";
import { IconButton } from "../components/button";
import { FittedChart } from "../components/fitted-chart";
import { Menu, MenuItem } from "../components/menu";
import { exportReport } from "../state/file-actions";
import { copy } from "./clipboard";
import { TableView } from "./table-view";

function BlockMenu({ block, analysis }: { block: Chart | ReportTable; analysis: string }): ReactElement {
  const formats = block.kind === "chart" ? (["svg", "png"] as const) : (["csv"] as const);
  return (
    <Menu
      button={
        <IconButton icon={Ellipsis} label={block.kind === "chart" ? "Save this chart" : "Copy or save this table"} />
      }
    >
      {block.kind === "table" && (
        <>
          <MenuItem onSelect={() => copy("the table for Word", tableTsv(block), tableHtml(block))}>
            Copy for Word
          </MenuItem>
          <MenuItem onSelect={() => copy("the table for Excel", tableTsv(block))}>Copy for Excel</MenuItem>
          <MenuItem onSelect={() => copy("the table as LaTeX", tableLatexSnippet(block))}>Copy as LaTeX</MenuItem>
        </>
      )}
      {formats.map((format) => (
        <MenuItem key={format} onSelect={() => exportReport(analysis, format, block.id)}>
          Save as {format.toUpperCase()}
        </MenuItem>
      ))}
    </Menu>
  );
}

/** Without `analysis`, as in a preview, there is nothing to export. */
export const BlockView = memo(function BlockView({
  block,
  analysis,
}: {
  block: Block;
  analysis?: string;
}): ReactElement {
  if (block.kind === "paragraph") return <p>{block.text}</p>;
  const notes = block.kind === "chart" ? block.caption : block.notes?.join(" ");
  return (
    <figure>
      <figcaption>
        <span>{block.title}</span>
        {analysis && <BlockMenu block={block} analysis={analysis} />}
      </figcaption>
      {block.kind === "chart" ? <FittedChart chart={block} /> : <TableView table={block} />}
      {notes && <p className="notes">{notes}</p>}
    </figure>
  );
});
