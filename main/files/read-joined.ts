import type { JoinOptions } from "../../shared/data/join-options";
import type { ReadOptions } from "../../shared/data/read-options";
import type { Table } from "../../shared/data/table";
import type { Warning } from "../../shared/input-error";
import type { FileSource } from "./disk";
import { fingerprintOf } from "./fingerprint";
import { matched } from "./join";
import { readData } from "./read-data";
import type { Origin } from "./reading/idle-options";
import type { NewerRule } from "./reading/reading";
import { withinFile } from "./within-file";

export interface FileToRead {
  readonly source: FileSource;
  readonly options: ReadOptions;
}

export interface JoinedFiles extends FileToRead {
  readonly joins?: readonly (FileToRead & JoinOptions)[];
}

export interface Joined {
  readonly table: Table;
  readonly fingerprint: string;
  readonly warnings: readonly Warning[];
  /** For each further file, the names that it added, and how a report speaks of it. */
  readonly joins: readonly { readonly columns: string[]; readonly account: string }[];
}

/** A data file, with further ones matched to its dates. */
export async function readJoined(
  { source, options, joins = [] }: JoinedFiles,
  origin: Origin,
  newerRules?: Set<NewerRule>,
): Promise<Joined> {
  const first = await readData(source, options, origin, newerRules);
  let { table } = first;
  const warnings = [...first.warnings];
  const outcomes: Joined["joins"][number][] = [];
  for (const join of joins) {
    const { name } = join.source;
    const further = await readData(join.source, join.options, origin === "study" ? "typed" : origin);
    const added = await withinFile(name, [], () => matched(table, further.table, join));
    table = { ...table, columns: [...table.columns, ...added.columns] };
    for (const { code, message } of [...further.warnings, ...added.warnings])
      warnings.push({ code, message: `${name}: ${message}` });
    outcomes.push({
      columns: added.columns.map((column) => column.name),
      account: added.change ? `${name} (${added.change})` : name,
    });
  }
  return { table, fingerprint: fingerprintOf(table), warnings, joins: outcomes };
}
