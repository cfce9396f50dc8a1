import { readFileSync } from "node:fs";
import { rowLabel } from "../../shared/data/calendar";
import { readData } from "../../main/files/read-data";

/** A table as plain arrays: `{frequency, dates, columns: {name: cells}}`, with null for a missing cell. */
function plainTable({ rows, calendar, columns }) {
  const cells = (column) =>
    column.type === "text"
      ? Array.from(column.codes, (code) => column.levels[code] ?? null)
      : Array.from(column.values, (value) => (Number.isNaN(value) ? null : value));
  return {
    frequency: calendar.frequency,
    dates: calendar.frequency === "undated" ? null : Array.from({ length: rows }, (_, row) => rowLabel(calendar, row)),
    columns: Object.fromEntries(columns.map((column) => [column.name, cells(column)])),
  };
}

/** Reads text or bytes as a data file, and gives the plain table beside the account of the reading. */
export async function read(contents, options = {}, name = "data.csv") {
  const { table, ...account } = await readData({ name, bytes: Buffer.from(contents) }, options);
  return { ...plainTable(table), ...account, table, codes: account.warnings.map(({ code }) => code) };
}

/** The message with which a file is refused. Anything but an input error fails the test. */
export async function refusal(contents, options, name) {
  try {
    await read(contents, options, name);
  } catch (error) {
    if (error.name === "InputError") return error.message;
    throw error;
  }
  throw new Error("The file was not refused.");
}

/** A file of test/fixtures/data, where the scripts that made it also stand. */
export const dataFixture = (name) => readFileSync(new URL(`../fixtures/data/${name}`, import.meta.url));

export const readFixture = (name, options) => read(dataFixture(name), options, name);
