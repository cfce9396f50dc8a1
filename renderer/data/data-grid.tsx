import { useEffect, useEffectEvent, type ReactElement } from "react";
import type { RowRange } from "../../shared/data/sample-range";
import { textFor } from "../../shared/data/settings";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline } from "../../shared/protocol/bridge";
import { useCall } from "../state/use-call";
import { DataCell, decimalsFor } from "./cells";
import { cellAt, type CellInView } from "./corrections";
import { CELL, useGridWindow } from "./use-grid-window";

export interface GridColumn {
  readonly name: string;
  readonly type: "number" | "text";
  readonly label?: string;
  readonly derived?: boolean;
  readonly isIndex?: boolean;
}

interface DataGridProps {
  readonly dataset: DatasetEntry;
  readonly table: TableOutline;
  readonly columns: readonly GridColumn[];
  readonly sample: RowRange | undefined;
  readonly selected: number;
  onSelect(position: number): void;
  onCorrect(cell: CellInView): void;
}

const CELLS_A_PAGE = 4000;

/** The data, of which only the cells in view are fetched and drawn. Rows outside the sample are grey. */
export function DataGrid({
  dataset,
  table,
  columns,
  sample,
  selected,
  onSelect,
  onCorrect,
}: DataGridProps): ReactElement {
  const { ref, extent, size, view, onScroll, reveal } = useGridWindow(table.rows, columns.length);
  const revealSelected = useEffectEvent(() => reveal(selected));
  useEffect(() => revealSelected(), [selected]);

  const step = Math.max(1, Math.min(100, Math.floor(CELLS_A_PAGE / columns.length)));
  const first = Math.max(0, step * (Math.floor(view.row / step) - 1));
  const request = { dataset: dataset.id, first, count: Math.min(1000, view.rows + 3 * step) };
  const page = useCall("gridPage", request, { version: dataset, delay: 20 }).answer;

  const shown = columns.slice(view.column, view.column + view.columns).map((column, i) => {
    const position = view.column + i;
    return { ...column, position, decimals: decimalsFor(page?.rows.map((cells) => cells[position]) ?? []) };
  });
  const corrected = new Set(
    dataset.corrections?.map(({ column }, i) => `${table.corrected?.[i]} ${textFor(dataset.rename, column) ?? column}`),
  );
  const correct = async (row: number, position: number): Promise<void> => {
    if (!page) return;
    const at = row - page.first;
    onCorrect({ position, value: page.rows[at][position], row: await cellAt(dataset, position, row, page.labels[at]) });
  };
  return (
    <div ref={ref} className="data-grid scrolling" role="region" aria-label="Data" tabIndex={0} onScroll={onScroll}>
      <div style={extent}>
        <div className="data-view" style={size}>
          <table
            className="data-table"
            style={{ width: CELL.labelWidth + shown.length * CELL.width }}
            aria-rowcount={table.rows + 1}
            aria-colcount={columns.length + 1}
          >
            <thead>
              <tr aria-rowindex={1}>
                <th scope="col" style={{ width: CELL.labelWidth }}>
                  {table.frequency === "undated" ? "Row" : "Date"}
                </th>
                {shown.map(({ name, type, label, derived, position }) => (
                  <th key={position} scope="col" className={type} aria-colindex={position + 2}>
                    <button
                      type="button"
                      aria-pressed={position === selected}
                      title={label ? `${name}: ${label}` : name}
                      onClick={() => onSelect(position)}
                    >
                      {derived ? <i>{name}</i> : name}
                    </button>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {Array.from({ length: view.rows }, (_, i) => {
                const row = view.row + i;
                const at = row - (page?.first ?? 0);
                const outside = sample && (row < sample.first || row >= sample.end);
                return (
                  <tr key={i} aria-rowindex={row + 2} className={outside ? "outside" : undefined}>
                    <th scope="row">{page?.labels[at] ?? "…"}</th>
                    {shown.map(({ name, derived, position, type, decimals }) => (
                      <DataCell
                        key={position}
                        value={page?.rows[at]?.[position]}
                        type={type}
                        decimals={decimals}
                        corrected={corrected.has(`${row} ${name}`)}
                        onDoubleClick={derived ? undefined : () => void correct(row, position)}
                      />
                    ))}
                  </tr>
                );
              })}
            </tbody>
          </table>
        </div>
      </div>
    </div>
  );
}
