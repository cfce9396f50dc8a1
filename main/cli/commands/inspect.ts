import { Option, type Command } from "commander";
import type { ReadOptions } from "../../../shared/data/read-options";
import {
  DATE_ORDERS,
  DECIMAL_MARKS,
  LAYOUTS,
  SEPARATORS,
  WRITTEN_FREQUENCIES,
} from "../../../shared/data/read-choices";
import { spanPhrase } from "../../../shared/data/table-summary";
import type { Inspection } from "../../../shared/data/views";
import { tableLines } from "../../../shared/report/text";
import { fileAt } from "../../files/disk";
import { print, printJson } from "../terminal";
import { wholeNumber, withWorkers } from "../workers";

interface InspectFlags extends ReadOptions {
  readonly json?: boolean;
  readonly dates: boolean;
}

function inspectionText(name: string, inspection: Inspection): string {
  const { columns, settings, sheets, tables, notes, warnings } = inspection;
  const table = tableLines({
    kind: "table",
    id: "columns",
    title: `${name}: ${spanPhrase(inspection)}`,
    columns: [
      { label: "Column", format: "text" },
      { label: "Type", format: "text" },
      { label: "Missing", format: "integer" },
      { label: "Mean", format: "number" },
      { label: "First", format: "number" },
      ...(columns.some(({ label }) => label) ? [{ label: "Description", format: "text" as const }] : []),
    ],
    rows: columns.map(({ name, type, missing, mean, first, label }, _, all) => [
      ...[name, type, missing, mean, first === null ? null : String(first).replace(/(?<=^.{29}).{2,}/u, "…")],
      ...(all.some((other) => other.label) ? [label ?? ""] : []),
    ]),
  });
  const account = [
    ...(sheets.length > 1 ? [`Sheets: ${sheets.join(", ")}`] : []),
    ...tables.map((meaning, i) => `Table ${i + 1}: ${meaning}`),
    `Read options: ${JSON.stringify(settings)}`,
    ...notes,
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ];
  return [...table, "", ...account].join("\n");
}

async function inspect(file: string, { json, dates, ...given }: InspectFlags): Promise<void> {
  const source = fileAt(file);
  const options = dates ? given : { ...given, dateColumn: false };
  const inspection = await withWorkers((pool) => pool.run("inspect", { source, options }), 1);
  if (json) printJson(inspection);
  else print(inspectionText(source.name, inspection));
}

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function addInspect(program: Command): void {
  program
    .command("inspect")
    .description("say what a data file is read as; each flag is also a read option of a study")
    .argument("<file>", "text, a workbook, Stata, gretl, SPSS, R or MATLAB, or a zip of one")
    .option("--json", "print one line of JSON")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--table <n>", "which of several tables on the sheet or in the file, from 1", wholeNumber(1, 1e9))
    .option("--encoding <name>", "such as utf-8 or windows-1252")
    .addOption(new Option("--separator <name>", "what stands between cells").choices(SEPARATORS))
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices(DECIMAL_MARKS))
    .option("--header-row <n>", "the line or row of the names; 0 if there is none", wholeNumber(0, 1e9))
    .option("--last-row <n>", "the last line or row of the table", wholeNumber(1, 1e9))
    .addOption(new Option("--layout <way>", "series in columns, in rows, or as years by months").choices(LAYOUTS))
    .option("--date-column <name>", "the column of dates")
    .addOption(new Option("--no-dates", "leave the rows undated").conflicts("dateColumn"))
    .addOption(new Option("--date-order <order>", "for dates such as 03/04/20").choices(DATE_ORDERS))
    .addOption(
      new Option("--frequency <name>", "the rows to keep where the dates are of several kinds").choices(
        WRITTEN_FREQUENCIES,
      ),
    )
    .option("--first-year <year>", "the earliest year that two digits can mean", wholeNumber(1000, 2900))
    .option("--missing <mark>", "a further mark for a missing value; may be repeated", collect)
    .option("--text <column>", "a column to read as categories; may be repeated", collect)
    .option("--where <condition>", `the rows to keep, such as 'geo == "AT" & year >= 1990'`)
    .option(
      "--split-by <column>",
      "make a series for each category of this column; may be repeated",
      (name: string, earlier?: string | string[]) => (earlier === undefined ? name : [earlier, name].flat()),
    )
    .option("--unit <column>", "the column of a panel's units")
    .option("--no-unit", "say that the rows are no panel")
    .option("--skip-empty-rows", "leave out dates without values, such as market holidays")
    .option("--add-skipped-periods", "give each period that the dates skip an empty row")
    .option("--rules <version>", "1.0 finds the table, its names and its dates as that version did")
    .action(inspect);
}
