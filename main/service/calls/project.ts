import { InputError } from "../../../shared/input-error";
import { applyEdit } from "../../../shared/project/edit";
import { projectSchema } from "../../../shared/project/project";
import type { Delivery, WindowState } from "../../../shared/protocol/bridge";
import { fileStem } from "../../../shared/wording";
import { fileAt, writeAtomically, type FileSource } from "../../files/disk";
import { Document, type Place } from "../document";
import type { Handlers, Session } from "../session";

type Names = "state" | "edit" | "undo" | "redo" | "newProject" | "openProject" | "openRecent" | "recover" | "save";

async function open(session: Session, source: FileSource, place: Place): Promise<WindowState> {
  const contents = await session.errands.run("unpack-project", source);
  await session.recent.add(place);
  return session.replace(new Document(contents, place));
}

async function save(session: Session, choosePlace: boolean): Promise<Delivery | null> {
  const { document } = session;
  const contents = document.snapshot();
  let bytes: Uint8Array | undefined;
  const pack = async (): Promise<Uint8Array> => (bytes = await session.errands.run("pack-project", contents));

  let saved: (Delivery & Place) | null = document.place;
  if (saved?.path && !choosePlace) await writeAtomically(saved.path, await pack());
  else {
    const title = contents.project.analyses.at(0)?.title ?? "project";
    saved = await session.host.deliver(saved?.name ?? `${fileStem(title)}.parsimony`, pack);
  }
  if (!saved) return null;
  const place = { name: saved.name, path: saved.path };
  await session.recent.add(place, bytes);
  document.markSaved(contents, place);
  await session.changed();
  return { name: saved.name, download: saved.download };
}

export function projectCalls(session: Session): Handlers<Names> {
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
    save: ({ choosePlace }) => save(session, choosePlace),
  };
}
