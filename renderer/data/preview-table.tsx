import type { ReactElement } from "react";
import type { ReadOptions } from "../../shared/data/read-options";
import type { GridPage, ImportPreview, TableSummary } from "../../shared/data/views";
import { countOf } from "../../shared/wording";
import { DataCell, decimalsFor } from "./cells";

interface PreviewTableProps {
  readonly table: TableSummary;
  readonly page: GridPage;
  /** The file's own columns, which alone can be turned into text. */
  readonly names: ImportPreview["names"];
  readonly text: readonly string[];
  onChange(changes: ReadOptions): void;
}

/** The first rows as they will be imported. A column of numbers can be switched to categories, and back. */
export function PreviewTable({ table, page, names, text, onChange }: PreviewTableProps): ReactElement {
  const columns = table.columns.slice(0, page.rows[0].length);
  const decimals = columns.map((_, position) => decimalsFor(page.rows.map((row) => row[position])));
  const setType = (name: string, type: string): void => {
    const chosen = type === "text" ? [...text, name] : text.filter((other) => other !== name);
    onChange({ text: chosen.length > 0 ? chosen : undefined });
  };
  return (
    <table className="data-table">
      <thead>
        <tr>
          <th scope="col">{table.frequency === "undated" ? "Row" : "Date"}</th>
          {columns.map(({ name, type, label, missing }) => (
            <th key={name} scope="col" className={type} title={label ? `${name}: ${label}` : name}>
              <div>{name}</div>
              {names.includes(name) && (type === "number" || text.includes(name)) ? (
                <select
                  aria-label={`Type of ${name}`}
                  value={type}
                  onChange={({ target }) => setType(name, target.value)}
                >
                  <option value="number">Numbers</option>
                  <option value="text">Text</option>
                </select>
              ) : (
                <div className="help">{type === "text" ? "Text" : "Numbers"}</div>
              )}
              {missing > 0 && <div className="help">{countOf(missing, "missing", "missing")}</div>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {page.rows.map((row, i) => (
          <tr key={i}>
            <th scope="row">{page.labels[i]}</th>
            {columns.map(({ name, type }, position) => (
              <DataCell key={name} value={row[position]} type={type} decimals={decimals[position]} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
