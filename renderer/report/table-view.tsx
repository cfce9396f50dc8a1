import { useMemo, type ReactElement } from "react";
import { formatTable } from "../../shared/report/format";
import type { ReportTable } from "../../shared/report/tree";

/** Short text stays on one line; the rest wraps where the table would otherwise be too wide. */
const lengthOf = ({ length }: string): string => (length > 40 ? "long" : length > 18 ? "phrase" : "");

export function TableView({ table }: { table: ReportTable }): ReactElement {
  const rows = useMemo(() => formatTable(table), [table]);
  const align = (column: number): string => (table.columns[column].format === "text" ? "text" : "number");
  return (
    <div className="table-frame" tabIndex={0} role="group" aria-label={table.title}>
      <table className="journal" aria-label={table.title}>
        <thead>
          <tr>
            {table.columns.map(({ label }, column) =>
              label ? (
                <th key={column} scope="col" className={align(column)}>
                  {label.length <= 12 ? <span className="unbroken">{label}</span> : label}
                </th>
              ) : (
                <td key={column} />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, position) => (
            <tr key={position}>
              {row.map(({ text, below, style = "" }, column) => (
                <td key={column} className={`${align(column)} ${style} ${lengthOf(text)}`}>
                  {text}
                  {below && <span className="below">{below}</span>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
