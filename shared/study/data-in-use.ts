import { filtered } from "../data/row-filter";
import { rowsInRange } from "../data/sample-range";
import { textFor, type DataSettings } from "../data/settings";
import type { Dataset } from "../data/table";
import { cellText, editedTable, findCell, rowText } from "../data/table-edits";
import { atField } from "../input-error";
import { sum } from "../numerics/vector";
import type { Setting } from "../report/tree";
import { countOf } from "../wording";

/** A table as it was read, with all that the user has laid over it. */
export interface GivenData extends Dataset, Pick<DataSettings, "rename" | "corrections"> {
  /** A condition for the rows of one analysis. */
  readonly filter?: string;
}

const MOST_LISTED = 20;

/** The data as a method sees them: corrected, renamed and filtered. Input errors have paths that start with "data". */
export function dataInUse<Data extends GivenData>(given: Data): Data {
  const data = { ...given, table: atField(["data"], () => editedTable(given.table, given)) };
  atField(["data", "sample"], () => rowsInRange(data.table, data.sample));
  const filter = given.filter?.trim();
  return filter ? atField(["data", "filter"], () => filtered(data, filter)) : data;
}

/** What a report says of the filter and of the changes to the file's data. */
export function changesStated(given: GivenData, { kept }: Dataset): Setting[] {
  const { table, sample, filter, corrections = [], rename } = given;
  const { first, end } = rowsInRange(table, sample);
  const cells = corrections.slice(0, MOST_LISTED).map((correction) => {
    const { column, row, value } = correction;
    return `${textFor(rename, column) ?? column} at ${rowText(row)}, from ${cellText(findCell(table, correction).cell)} to ${cellText(value)}`;
  });
  if (corrections.length > MOST_LISTED) cells.push(`and ${corrections.length - MOST_LISTED} more`);
  return [
    {
      label: "Row filter",
      value: kept ? `${filter?.trim()}, which leaves out ${countOf(end - first - sum(kept), "row")}` : "",
    },
    { label: "Corrected cells", value: cells.join("; ") },
    {
      label: "Renamed columns",
      value: Object.entries(rename ?? {})
        .map((names) => names.join(" to "))
        .join("; "),
    },
  ].filter(({ value }) => value !== "");
}

/** For the end of a methods paragraph, which is copied without the settings. */
export function changesSentence(given: GivenData | null): string {
  const [filter, count] = [given?.filter?.trim(), given?.corrections?.length];
  const corrected = count ? ` We corrected ${countOf(count, "value")} of the source data.` : "";
  return (filter ? ` The sample is restricted to the rows where ${filter}.` : "") + corrected;
}
