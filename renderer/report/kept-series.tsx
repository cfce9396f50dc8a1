import { Download, Table2 } from "lucide-react";
import type { ReactElement } from "react";
import type { KeptOutline } from "../../shared/protocol/bridge";
import { countOf } from "../../shared/wording";
import { Button } from "../components/button";
import { exportReport, importKeptSeries } from "../state/file-actions";

/** Series that are too long to print. */
export function KeptSeries({ table, analysis }: { table: KeptOutline; analysis: string }): ReactElement {
  return (
    <section>
      <h3>{table.title}</h3>
      <p>
        {countOf(table.rows, "row")} of {countOf(table.columns, "column")}, which are not printed.
      </p>
      <div className="follow-ups">
        <Button icon={Table2} onClick={() => void importKeptSeries(analysis, table.id)}>
          Add as a data set
        </Button>
        <Button icon={Download} onClick={() => void exportReport(analysis, "csv", table.id)}>
          Save as CSV
        </Button>
      </div>
    </section>
  );
}
