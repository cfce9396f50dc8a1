import { settingsOf } from "../../../shared/data/settings";
import type { Table } from "../../../shared/data/table";
import { findCell } from "../../../shared/data/table-edits";
import { InputError } from "../../../shared/input-error";
import { applyEdit, freeName, newId, type Item } from "../../../shared/project/edit";
import type { DatasetEntry } from "../../../shared/project/project";
import { fileAt, type FileSource } from "../../files/disk";
import { freeMemory } from "../../files/free-memory";
import { held } from "../../files/project/parts";
import type { JoinedFiles } from "../../files/read-joined";
import { stampOf } from "../data-links";
import { gridPage } from "../grid-page";
import { filesOf, keeping, keptFile } from "../kept-files";
import type { Handlers, Session } from "../session";

type Names =
  | "pasteData"
  | "previewImport"
  | "importData"
  | "joinData"
  | "dataSource"
  | "gridPage"
  | "describeSeries"
  | "examineSeries"
  | "findCell";

/** A file that is read again may have lost a column, or gained one under a name that the user had given. */
function stillRenamed({ rename = {} }: DatasetEntry, { columns }: Table): DatasetEntry["rename"] {
  const names = columns.map(({ name }) => name);
  const present = Object.entries(rename).filter(([old]) => names.includes(old));
  const kept = present.filter(([, name]) => !names.includes(name) || present.some(([old]) => old === name));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Reads the files of a new data set, or of the one to `replace`. `fresh` is the one of them that the user has just picked. */
async function importData(
  session: Session,
  files: JoinedFiles,
  fresh: FileSource | null,
  replace?: string,
): Promise<Item> {
  freeMemory();
  const path = fresh && "path" in fresh ? fresh.path : null;
  const stamp = path && (await stampOf(path));
  const imported = await session.errands.run("import-data", files);
  freeMemory();
  const keepIn = await keeping(files, imported);
  if (path && stamp !== (await stampOf(path))) {
    throw new InputError(`${fresh?.name} changed while it was being read. Import it again.`);
  }

  const { document } = session;
  const taken = document.project.datasets.map(({ name }) => name);
  const entry: DatasetEntry = {
    ...(replace ? document.find("datasets", replace) : { id: newId(), name: freeName(files.source.name, taken) }),
    ...keepIn(document),
  };
  entry.rename = stillRenamed(entry, held(document.tables, entry.table));
  document.change(applyEdit(document.project, { type: "put", shelf: "datasets", entry }));
  if (path && stamp && fresh === files.source) await session.links.link(entry, path, stamp);
  await session.watchDataFiles();
  await session.changed();
  freeMemory();
  return { shelf: "datasets", id: entry.id };
}

export function dataCalls(session: Session): Handlers<Names> {
  const { picked, errands } = session;
  const entryOf = (dataset: string): DatasetEntry => session.document.find("datasets", dataset);
  const tableOf = (dataset: string): Table => held(session.document.tables, entryOf(dataset).table);
  const attached = (dataset: string): { table: { key: string; value: Table } } => ({
    table: { key: entryOf(dataset).table, value: tableOf(dataset) },
  });
  return {
    pasteData: ({ text }) => picked.grant({ name: "pasted.txt", bytes: Buffer.from(text) }),
    previewImport({ file, options, join }) {
      const source = picked.sourceOf(file);
      if (!join) return errands.run("preview-import", { source, options });
      const { table, joins } = entryOf(join.dataset);
      const replaced = joins?.[join.position]?.columns ?? [];
      const beside = { table: session.document.attachment(table) };
      return errands.run("preview-import", { source, options, join: { ...join, replaced } }, beside);
    },
    importData({ file, options, replace }) {
      const source = picked.sourceOf(file);
      const joins = replace ? filesOf(session.document, entryOf(replace)).joins : [];
      return importData(session, { source, options, joins }, source, replace);
    },
    joinData({ file, options, join: { dataset, position, ...how } }) {
      const files = filesOf(session.document, entryOf(dataset));
      const source = file && picked.sourceOf(file);
      const joins = files.joins.toSpliced(position, 1, ...(source ? [{ source, options, ...how }] : []));
      return importData(session, { ...files, joins }, source, dataset);
    },
    dataSource({ dataset, from }) {
      const entry = entryOf(dataset);
      const kept = from === "project" ? entry.source : from === "disk" ? undefined : entry.joins?.[from]?.source;
      if (from !== "disk") return kept ? picked.grant(keptFile(session.document, kept)) : null;
      const path = session.links.pathOf(entry);
      return path ? picked.grant(fileAt(path)) : null;
    },
    gridPage({ dataset, first, count }) {
      return gridPage(errands, attached(dataset).table, settingsOf(entryOf(dataset)), first, count);
    },
    describeSeries: ({ dataset, expression }) =>
      errands.run("describe-series", { settings: settingsOf(entryOf(dataset)), expression }, attached(dataset)),
    examineSeries: ({ dataset, asked }) =>
      errands.run("examine-series", { settings: settingsOf(entryOf(dataset)), asked }, attached(dataset)),
    findCell({ dataset, ...place }) {
      const { row, cell } = findCell(tableOf(dataset), place);
      return { row, cell };
    },
  };
}
