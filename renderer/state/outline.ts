import { useMemo } from "react";
import { textFor } from "../../shared/data/settings";
import type { DatasetEntry } from "../../shared/project/project";
import type { TableOutline, WindowState } from "../../shared/protocol/bridge";
import { useStore } from "./store";

/** A data set's table as the user knows it: corrected, and under their names and labels. */
export function outlineOf(tables: WindowState["tables"], { id, table, rename, labels }: DatasetEntry): TableOutline {
  const outline = tables[id] ?? tables[table];
  const columns = outline.columns.map((column) => {
    const name = textFor(rename, column.name) ?? column.name;
    return { ...column, name, label: textFor(labels, name) ?? column.label };
  });
  return { ...outline, columns };
}

export function useOutline<Given extends DatasetEntry | undefined>(
  dataset: Given,
): TableOutline | Extract<Given, undefined> {
  const tables = useStore((store) => store.tables);
  return useMemo(() => dataset && outlineOf(tables, dataset), [tables, dataset]) as TableOutline;
}
