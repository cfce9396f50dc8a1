import type { ReadOptions } from "../../../shared/data/read-options";
import type { Table } from "../../../shared/data/table";
import { InputError } from "../../../shared/input-error";
import { option, type Reading } from "./reading";

type Name = keyof ReadOptions;

/**
 * Where the options come from. What is `typed` now must have an effect. A `study` may have been written by release 1.0,
 * whose dialog offered some options whatever the file held. A `project` only reads again what it has once accepted.
 */
export type Origin = "typed" | "study" | "project";

const OF_CELLS: readonly Name[] = ["dateOrder", "firstYear", "frequency", "skipEmptyRows"];
const OFFERED_REGARDLESS: Readonly<Record<string, readonly Name[]>> = {
  text: OF_CELLS,
  xlsx: OF_CELLS,
  xls: OF_CELLS,
  ods: OF_CELLS,
  stata: ["encoding", "skipEmptyRows"],
  gretl: ["skipEmptyRows"],
};

function reasonFor(name: Name, { calendar: { frequency } }: Table): string {
  const reasons: Partial<Record<Name, string>> = {
    sheet: "the file is no workbook",
    table: "there is only one table",
    separator: "the file is not text",
    encoding: "this format states its own",
    dateOrder: "no dates are written like 03/04/2020",
    firstYear: "no years are written with two digits",
    frequency: `the rows are ${frequency}, and it does not convert them`,
    skipEmptyRows: "the rows are undated",
  };
  return reasons[name] ?? "this format has no use for it";
}

/** The options that were given and changed nothing. One that only says what is so is not among them. */
export function idleOptions(table: Table, reading: Reading): Name[] {
  const { options, detected } = reading;
  const { frequency } = table.calendar;
  const truths: Partial<Record<Name, unknown>> = {
    table: 1,
    layout: "columns",
    dateOrder: frequency === "undated" ? undefined : "ymd",
    frequency,
    skipEmptyRows: false,
    unit: false,
    rules: "1.0",
    ...detected,
  };
  return (Object.keys(options) as Name[]).filter(
    (name) => options[name] !== undefined && !reading.hasUsed(name) && options[name] !== truths[name],
  );
}

export const idleMessage = (name: Name, table: Table): string =>
  `Here ${option(name)} has no effect: ${reasonFor(name, table)}. Leave it out.`;

/** Refuses an option that has no effect, or warns of it where the options were saved. */
export function refuseIdleOptions(table: Table, reading: Reading, origin: Origin): void {
  const offered = origin === "study" ? OFFERED_REGARDLESS[reading.format ?? ""] : undefined;
  for (const name of idleOptions(table, reading)) {
    if (origin !== "project" && !offered?.includes(name)) throw new InputError(idleMessage(name, table));
    reading.warn("idle-option", idleMessage(name, table));
  }
}
