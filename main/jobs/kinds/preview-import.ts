import type { ReadOptions } from "../../../shared/data/read-options";
import { pageOf, summariseTable } from "../../../shared/data/table-summary";
import { isInputError } from "../../../shared/input-error";
import type { ImportPreview } from "../../../shared/data/views";
import type { FileSource } from "../../files/disk";
import { readTable } from "../../files/read-data";
import { idleMessage, idleOptions } from "../../files/reading/idle-options";
import { Reading } from "../../files/reading/reading";

const SHOWN = { rows: 50, columns: 100 };

/** A file that cannot be read still has a preview, so that the user can correct what was detected. */
export async function run({ source, options }: { source: FileSource; options: ReadOptions }): Promise<ImportPreview> {
  const reading = new Reading(options);
  let outcome: Pick<ImportPreview, "table" | "page" | "problem" | "idle">;
  try {
    const table = await readTable(source, reading);
    const page = pageOf({ ...table, columns: table.columns.slice(0, SHOWN.columns) }, 0, SHOWN.rows);
    const idle = reading.questions.length > 0 ? [] : idleOptions(table, reading);
    const problem = idle.map((name) => idleMessage(name, table)).join("\n") || null;
    outcome = { table: summariseTable(table), page, problem, idle };
  } catch (error) {
    if (!isInputError(error)) throw error;
    outcome = { table: null, page: null, problem: error.message, idle: [] };
  }
  const { questions, lines, names } = reading;
  return { ...reading.account(), questions, lines, names, ...outcome };
}
