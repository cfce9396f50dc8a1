import { readFile } from "node:fs/promises";
import type { ReadOptions } from "../../../shared/data/read-options";
import { InputError } from "../../../shared/input-error";
import { applyEdit, freeName, newId, type Item } from "../../../shared/project/edit";
import type { DatasetEntry } from "../../../shared/project/project";
import { fileAt, type FileSource } from "../../files/disk";
import { hashOf } from "../../files/fingerprint";
import { freeMemory } from "../../files/free-memory";
import { held } from "../../files/project/parts";
import { stampOf } from "../data-links";
import { gridPage } from "../grid-page";
import type { Handlers, Session } from "../session";

type Names = "pasteData" | "previewImport" | "importData" | "dataSource" | "gridPage" | "describeSeries";

async function importData(session: Session, source: FileSource, options: ReadOptions, replace?: string): Promise<Item> {
  freeMemory();
  const stamp = "path" in source ? await stampOf(source.path) : null;
  const { table, fingerprint, warnings } = await session.errands.run("import-data", { source, options });
  freeMemory();
  const bytes = "path" in source ? await readFile(source.path) : source.bytes;
  if ("path" in source && stamp !== (await stampOf(source.path))) {
    throw new InputError(`${source.name} changed while it was being read. Import it again.`);
  }

  const { document } = session;
  const taken = document.project.datasets.map(({ name }) => name);
  const entry: DatasetEntry = {
    ...(replace ? document.find("datasets", replace) : { id: newId(), name: freeName(source.name, taken) }),
    table: fingerprint,
    source: { name: source.name, hash: hashOf(bytes) },
    options,
    warnings: [...warnings],
  };
  document.tables.set(fingerprint, table);
  document.sources.set(entry.source.hash, bytes);
  document.change(applyEdit(document.project, { type: "put", shelf: "datasets", entry }));
  if ("path" in source && stamp) await session.links.link(entry, source.path, stamp);
  await session.watchDataFiles();
  await session.changed();
  freeMemory();
  return { shelf: "datasets", id: entry.id };
}

export function dataCalls(session: Session): Handlers<Names> {
  const { picked, errands } = session;
  const entryOf = (dataset: string): DatasetEntry => session.document.find("datasets", dataset);
  return {
    pasteData: ({ text, name = "pasted.txt" }) => picked.grant({ name, bytes: Buffer.from(text) }),
    previewImport: ({ file, options }) => errands.run("preview-import", { source: picked.sourceOf(file), options }),
    importData: ({ file, options, replace }) => importData(session, picked.sourceOf(file), options, replace),
    dataSource({ dataset, from }) {
      const entry = entryOf(dataset);
      const { name, hash } = entry.source;
      if (from === "project") return picked.grant({ name, bytes: held(session.document.sources, hash) });
      const path = session.links.pathOf(entry);
      return path ? picked.grant(fileAt(path)) : null;
    },
    gridPage({ dataset, first, count }) {
      const { table, sample, derived } = entryOf(dataset);
      return gridPage(
        errands,
        { key: table, value: held(session.document.tables, table) },
        { sample, derived },
        first,
        count,
      );
    },
    describeSeries: ({ dataset, query }) =>
      errands.run("describe-series", query, { table: session.document.attachment(entryOf(dataset).table) }),
  };
}
