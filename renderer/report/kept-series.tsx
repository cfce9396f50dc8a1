import { Download, Table2 } from "lucide-react";
import type { ReactElement } from "react";
import { tableCsv } from "../../shared/report/table-data";
import type { ReportTable } from "../../shared/report/tree";
import { countOf } from "../../shared/wording";
import { Button } from "../components/button";
import { exportReport, pasteData } from "../state/file-actions";

/** Series that are too long to print. */
export function KeptSeries({ table, analysis }: { table: ReportTable; analysis: string }): ReactElement {
  return (
    <section>
      <h3>{table.title}</h3>
      <p>
        {countOf(table.rows.length, "row")} of {countOf(table.columns.length, "column")}, which are not printed.
      </p>
      <div className="follow-ups">
        <Button icon={Table2} onClick={() => void pasteData(tableCsv(table), "series.csv")}>
          Add as a data set
        </Button>
        <Button icon={Download} onClick={() => void exportReport(analysis, "csv", table.id)}>
          Save as CSV
        </Button>
      </div>
    </section>
  );
}
