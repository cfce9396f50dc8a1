import type { JoinOptions } from "../../../shared/data/join-options";
import type { Table } from "../../../shared/data/table";
import { pageOf, summariseTable } from "../../../shared/data/table-summary";
import { isInputError } from "../../../shared/input-error";
import type { ImportPreview } from "../../../shared/data/views";
import { matched } from "../../files/join";
import { readTable } from "../../files/read-data";
import type { FileToRead } from "../../files/read-joined";
import { idleMessage, idleOptions } from "../../files/reading/idle-options";
import { Reading } from "../../files/reading/reading";
import type { JobHost } from "../job";

const SHOWN = { rows: 50, columns: 100 };

interface Previewed extends FileToRead {
  /** For a file that is to be joined to the table beside it. `replaced` are the columns that it added before. */
  readonly join?: JoinOptions & { readonly replaced: readonly string[] };
}

/** The file's columns on the dates of the data set. */
function asJoined(first: Table, further: Table, join: NonNullable<Previewed["join"]>, reading: Reading): Table {
  const kept = first.columns.filter(({ name }) => !join.replaced.includes(name));
  const { columns, change, warnings } = matched({ ...first, columns: kept }, further, join);
  for (const { code, message } of warnings) reading.warn(code, message);
  if (change) reading.note(`Shown on the ${first.calendar.frequency} dates of the data set, with ${change}.`);
  return { ...first, columns };
}

const firstFilled = ({ columns: [column] }: Table): number =>
  column.type === "number" ? Math.max(0, column.values.findIndex(Number.isFinite)) : 0;

/** A file that cannot be read still has a preview, so that the user can correct what was detected. */
export async function run({ source, options, join }: Previewed, host: JobHost): Promise<ImportPreview> {
  const reading = new Reading(options);
  let outcome: Pick<ImportPreview, "table" | "page" | "problem" | "idle">;
  try {
    const table = await readTable(source, reading);
    const shown =
      join && host.table && reading.questions.length === 0 ? asJoined(host.table, table, join, reading) : table;
    const first = join ? firstFilled(shown) : 0;
    const page = pageOf({ ...shown, columns: shown.columns.slice(0, SHOWN.columns) }, first, SHOWN.rows);
    const idle = reading.questions.length > 0 ? [] : idleOptions(table, reading);
    const problem = idle.map((name) => idleMessage(name, table)).join("\n") || null;
    outcome = { table: summariseTable(shown), page, problem, idle };
  } catch (error) {
    if (!isInputError(error)) throw error;
    outcome = { table: null, page: null, problem: error.message, idle: [] };
  }
  const { questions, lines, names } = reading;
  return { ...reading.account(), questions, lines, names, keys: reading.keys(), ...outcome };
}
