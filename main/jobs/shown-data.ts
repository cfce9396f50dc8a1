import { rowsOrProblem } from "../../shared/data/sample-range";
import type { DataSettings } from "../../shared/data/settings";
import type { Dataset } from "../../shared/data/table";
import { shownTable } from "../../shared/data/table-edits";
import type { JobHost } from "./job";

/** A job's data as the data screen shows them. A faulty sample range is told at its own field, so here it is left out. */
export function shownData(settings: DataSettings, { table }: JobHost): Dataset {
  if (!table) throw new Error("The data screen's jobs need their table.");
  const usable = typeof rowsOrProblem(table, settings.sample) === "object";
  return { ...settings, table: shownTable(table, settings), sample: usable ? settings.sample : undefined };
}
