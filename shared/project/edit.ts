import type { Project } from "./project";

export type Shelf = keyof Project;

/** A place in the project. */
export interface Item {
  readonly shelf: Shelf;
  readonly id: string;
}

/** `put` replaces the entry of the same id, or adds it. Applying an edit twice is the same as applying it once. */
export type Edit =
  | { [S in Shelf]: { readonly type: "put"; readonly shelf: S; readonly entry: Project[S][number] } }[Shelf]
  | ({ readonly type: "remove" } & Item);

export function applyEdit(project: Project, edit: Edit): Project {
  const entries: readonly { id: string }[] = project[edit.shelf];
  if (edit.type === "remove") return { ...project, [edit.shelf]: entries.filter(({ id }) => id !== edit.id) };
  const position = entries.findIndex(({ id }) => id === edit.entry.id);
  return { ...project, [edit.shelf]: position < 0 ? [...entries, edit.entry] : entries.with(position, edit.entry) };
}

export function newId(): string {
  const word = (): string => ((Math.random() * 2 ** 32) >>> 0).toString(16).padStart(8, "0");
  return word() + word();
}

/** The name itself if it is free, else "name 2", "name 3"..., the number going before any `extension`. */
export function freeName(name: string, taken: readonly string[], extension = ""): string {
  const stem = extension && name.endsWith(extension) ? name.slice(0, -extension.length) : name;
  let candidate = name;
  for (let number = 2; taken.includes(candidate); number++) candidate = `${stem} ${number}${extension}`;
  return candidate;
}

/** The entries of `after` that are new or differ from those of `before`, analyses first. */
export function changedItems(before: Project, after: Project): Item[] {
  return (["analyses", "datasets", "models"] as const).flatMap((shelf) => {
    const earlier = new Set(before[shelf].map((entry) => JSON.stringify(entry)));
    return after[shelf].filter((entry) => !earlier.has(JSON.stringify(entry))).map(({ id }) => ({ shelf, id }));
  });
}
