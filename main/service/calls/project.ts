import { InputError } from "../../../shared/input-error";
import { applyEdit } from "../../../shared/project/edit";
import { projectSchema } from "../../../shared/project/project";
import type { Delivery, WindowState } from "../../../shared/protocol/bridge";
import { fileStem } from "../../../shared/wording";
import { fileAt, writeAtomically, type FileSource } from "../../files/disk";
import { stampOf } from "../data-links";
import { Document, type Place } from "../document";
import type { Handlers, Session } from "../session";

type Names = "state" | "edit" | "undo" | "redo" | "newProject" | "openProject" | "openRecent" | "recover" | "save";

async function stamped({ name, path }: Place): Promise<Place> {
  return { name, path, stamp: path ? await stampOf(path) : null };
}

/** A co-author in a shared folder, or another window, may have saved to the same file. */
async function refuseIfChanged(place: Place): Promise<void> {
  const { stamp } = await stamped(place);
  if (!stamp || !place.stamp || stamp === place.stamp) return;
  throw new InputError(
    `${place.name} has been changed elsewhere since you opened it, and saving would erase that. Use Save as.`,
  );
}

async function open(session: Session, source: FileSource, from: Place): Promise<WindowState> {
  const place = await stamped(from);
  const contents = await session.errands.run("open-project", source);
  await session.recent.add(place);
  return session.replace(new Document(contents, place));
}

async function save(session: Session, choosePlace: boolean): Promise<Delivery | null> {
  const { document } = session;
  const contents = document.snapshot();
  let bytes: Uint8Array | undefined;
  const pack = async (): Promise<Uint8Array> => (bytes = await session.errands.run("pack-project", contents));

  let saved: (Delivery & Place) | null = document.place;
  if (saved?.path && !choosePlace) {
    await refuseIfChanged(saved);
    await writeAtomically(saved.path, await pack());
  } else {
    const title = contents.project.analyses.at(0)?.title ?? "project";
    saved = await session.host.deliver(saved?.name ?? `${fileStem(title)}.parsimony`, pack);
  }
  if (!saved) return null;
  const place = await stamped(saved);
  await session.recent.add(place, bytes);
  document.markSaved(contents, place);
  await session.changed();
  return { name: saved.name, download: saved.download };
}

export function projectCalls(session: Session): Handlers<Names> {
  let saving: Promise<unknown> = Promise.resolve();
  return {
    state: () => session.state(),
    edit({ edits, merge }) {
      const { document } = session;
      const project = edits.reduce(applyEdit, document.project);
      const isWhole = projectSchema
        .safeParse(project)
        .data?.datasets.every(({ table, source }) => document.tables.has(table) && document.sources.has(source.hash));
      if (!isWhole) throw new InputError("That change does not fit the open project. Reload the window and try again.");
      document.change(project, merge);
      return session.changed();
    },
    undo() {
      session.document.undo();
      return session.changed();
    },
    redo() {
      session.document.redo();
      return session.changed();
    },
    newProject: () => session.replace(new Document()),
    openProject({ file }) {
      const source = session.picked.sourceOf(file);
      return open(session, source, { name: source.name, path: "path" in source ? source.path : undefined });
    },
    openRecent({ id }) {
      const { file, place } = session.recent.locate(id);
      return open(session, { ...fileAt(file), name: place.name }, place);
    },
    async recover({ id }) {
      const document = await session.recovery.adopt(id);
      session.recoverable = session.recovery.abandoned();
      return session.replace(document);
    },
    save({ choosePlace }) {
      const saved = saving.then(() => save(session, choosePlace));
      saving = saved.catch(() => undefined);
      return saved;
    },
  };
}
