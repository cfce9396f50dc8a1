import type { ReactElement } from "react";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";

export function DataScreen({ dataset, table }: { dataset: DatasetEntry; table: TableOutline }): ReactElement {
  return (
    <p>
      The data screen is not built yet: {dataset.name}, {table.rows} rows.
    </p>
  );
}
