import { Download } from "lucide-react";
import type { ReactElement } from "react";
import type { ExportFormat } from "../../shared/report/export-request";
import { Button } from "../components/button";
import { Menu, MenuCheck, MenuChoice, MenuItem, MenuSection } from "../components/menu";
import { call } from "../state/edits";
import { announce, exportReport } from "../state/file-actions";
import { usePreferences } from "../state/preferences";
import { attempt } from "../state/store";

const LABELS: Record<ExportFormat, string> = {
  pdf: "PDF",
  docx: "Word document",
  latex: "LaTeX document",
  "latex-fragment": "LaTeX fragment",
  html: "Web page",
  xlsx: "Tables as an Excel workbook",
  csv: "Tables as CSV",
  svg: "Charts as SVG",
  png: "Charts as PNG",
  bibtex: "References as BibTeX",
};

interface ExportMenuProps {
  /** Null stands for every report of the project. */
  readonly analysis: string | null;
  readonly label: string;
  readonly hasReport: boolean;
}

export function ExportMenu({ analysis, label, hasReport }: ExportMenuProps): ReactElement {
  const { paper, forPaper = false } = usePreferences();
  const button = (
    <Button look={analysis ? "plain" : "quiet"} icon={Download} disabled={!hasReport && !analysis}>
      {label}
    </Button>
  );
  return (
    <Menu button={button}>
      <MenuCheck checked={forPaper} onChange={(checked) => usePreferences.setState({ forPaper: checked })}>
        For a paper: no teaching notes
      </MenuCheck>
      <MenuSection />
      {(Object.keys(LABELS) as ExportFormat[]).map((format) => (
        <MenuItem key={format} disabled={!hasReport} onSelect={() => exportReport(analysis, format)}>
          {LABELS[format]}
        </MenuItem>
      ))}
      {analysis && (
        <>
          <MenuSection />
          <MenuItem
            onSelect={() => attempt(async () => announce(await call("exportStudy", { analysis })), "Exporting")}
          >
            Study for the command line
          </MenuItem>
        </>
      )}
      <MenuSection>Page size</MenuSection>
      <MenuChoice
        value={paper}
        labels={{ a4: "A4", letter: "Letter" }}
        onChange={(size) => usePreferences.setState({ paper: size })}
      />
    </Menu>
  );
}
