import { Ellipsis } from "lucide-react";
import { memo, useState, type ReactElement } from "react";
import type { Chart } from "../../shared/report/chart";
import { tableTsv } from "../../shared/report/table-data";
import { tableHtml } from "../../shared/report/table-html";
import { tableLatexSnippet } from "../../shared/report/table-latex";
import type { Block, ReportTable } from "../../shared/report/tree";
import { IconButton } from "../components/button";
import { FittedChart } from "../components/fitted-chart";
import { Menu, MenuItem } from "../components/menu";
import { exportReport } from "../state/file-actions";
import { usePreferences } from "../state/preferences";
import { ChartWordingDialog } from "./chart-wording-dialog";
import { copy, copyChart } from "./clipboard";
import { scripted } from "./scripted";
import { TableView } from "./table-view";

interface BlockMenuProps {
  readonly block: Chart | ReportTable;
  readonly plain?: ReportTable;
  readonly analysis: string;
  onEdit(): void;
}

function BlockMenu({ block: shown, plain, analysis, onEdit }: BlockMenuProps): ReactElement {
  const forPaper = usePreferences((preferences) => preferences.forPaper);
  const block = (forPaper && plain) || shown;
  const formats = block.kind === "chart" ? (["svg", "png"] as const) : (["csv"] as const);
  return (
    <Menu
      button={
        <IconButton
          icon={Ellipsis}
          label={block.kind === "chart" ? "Copy, edit or save this chart" : "Copy or save this table"}
        />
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
      {block.kind === "chart" && (
        <>
          <MenuItem onSelect={() => copyChart(analysis, block.id)}>Copy as a picture</MenuItem>
          <MenuItem onSelect={onEdit}>Edit title and axis labels…</MenuItem>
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
  plain,
  analysis,
}: {
  block: Block;
  /** The table without its teaching notes, which is what is copied for a paper. */
  plain?: ReportTable;
  analysis?: string;
}): ReactElement {
  const [editing, setEditing] = useState(false);
  if (block.kind === "paragraph") return <p>{scripted(block.text)}</p>;
  const notes = block.kind === "chart" ? block.caption : block.notes?.join(" ");
  return (
    <figure>
      <figcaption>
        <span>{scripted(block.title)}</span>
        {analysis && <BlockMenu block={block} plain={plain} analysis={analysis} onEdit={() => setEditing(true)} />}
      </figcaption>
      {block.kind === "chart" ? <FittedChart chart={block} /> : <TableView table={block} />}
      {notes && <p className="notes">{scripted(notes)}</p>}
      {editing && analysis && block.kind === "chart" && (
        <ChartWordingDialog chart={block} analysis={analysis} onClose={() => setEditing(false)} />
      )}
    </figure>
  );
});
