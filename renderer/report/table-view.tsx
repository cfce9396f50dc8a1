import { useMemo, type ReactElement } from "react";
import { alignDecimals, numberMeasure } from "../../shared/report/alignment";
import { formatTable } from "../../shared/report/format";
import { opensSummary } from "../../shared/report/table-fit";
import type { ReportTable } from "../../shared/report/tree";
import { scripted } from "./scripted";

/** Short text stays on one line; the rest wraps where the table would otherwise be too wide. */
const lengthOf = ({ length }: string): string => (length > 40 ? "long" : length > 18 ? "phrase" : "");

/** Inter, with tabular figures. */
const measure = numberMeasure(0.648, { ".": 0.269, ")": 0.365, "*": 0.5, "%": 0.98 });

export function TableView({ table }: { table: ReportTable }): ReactElement {
  const rows = useMemo(() => alignDecimals(formatTable(table), table.columns, measure), [table]);
  const align = (column: number): string => (table.columns[column].format === "text" ? "text" : "number");
  return (
    <div className="table-frame" tabIndex={0} role="group" aria-label={table.title}>
      <table className="journal" aria-label={table.title}>
        <thead>
          <tr>
            {table.columns.map(({ label }, column) =>
              label ? (
                <th key={column} scope="col" className={align(column)}>
                  {label.length <= 12 ? <span className="unbroken">{scripted(label)}</span> : scripted(label)}
                </th>
              ) : (
                <td key={column} />
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, position) => (
            <tr key={position} className={opensSummary(table, position) ? "summary" : undefined}>
              {row.map(({ text, below, style = "", pad, padBelow }, column) => (
                <td key={column} className={`${align(column)} ${style} ${lengthOf(text)}`}>
                  {pad > 0 ? <span style={{ marginRight: `${pad}em` }}>{text}</span> : scripted(text)}
                  {below && (
                    <span className="below" style={{ marginRight: `${padBelow}em` }}>
                      {below}
                    </span>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
