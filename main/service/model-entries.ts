import path from "node:path";
import { InputError } from "../../shared/input-error";
import { steadyStateFileOf } from "../../shared/model-file/companions";
import { freeName, newId } from "../../shared/project/edit";
import type { ModelEntry } from "../../shared/project/project";

const baseName = (file: string): string => file.replace(/.*[/\\]/, "");

/** Files that have been read together, by the names that they were asked for under. */
export interface Bundle {
  readonly files: ReadonlyMap<string, string>;
  /** The model files that were named, and not found through another. */
  readonly named: readonly string[];
  /** What was opened, for messages. */
  readonly source: string;
}

/** The name of a model file in the project: its own, unless that would mix it up with another or that one's steady state. */
function nameFor(models: readonly ModelEntry[], file: string, { files }: Bundle): string {
  const textOf = (name: string): string | undefined => models.find((model) => model.name === name)?.text;
  const [text, steady] = [files.get(file), files.get(steadyStateFileOf(file))];
  for (const passed: string[] = []; ;) {
    const name = freeName(baseName(file), passed, path.extname(file));
    const [theirs, theirSteady] = [textOf(name), textOf(steadyStateFileOf(name))];
    if (theirs === undefined ? (theirSteady ?? steady) === steady : theirs === text && theirSteady === steady)
      return name;
    passed.push(name);
  }
}

/**
 * The project's entries for a bundle, by the names in it. An entry is the project's own if that has this very file. With
 * `replaced`, the one named file takes that name, and each takes the place of any entry with its name.
 */
export function entriesFor(held: readonly ModelEntry[], bundle: Bundle, replaced?: string): Map<string, ModelEntry> {
  const entries = new Map<string, ModelEntry>();
  const models = (): ModelEntry[] => [...entries.values(), ...held];
  const add = (file: string, name: string): void => {
    const text = bundle.files.get(file);
    if (text === undefined || entries.has(file)) return;
    const before = models().find((model) => model.name === name);
    // Such a file is found by its name, so under another the model would silently get the project's own.
    if (before && before.text !== text && !(replaced && held.includes(before))) {
      const remedy = held.includes(before)
        ? "Open it in a new project, or remove that file first."
        : "Rename one of the two.";
      throw new InputError(
        `${bundle.source} includes ${name}, and the project has a different file of that name. ${remedy}`,
      );
    }
    entries.set(file, { id: before?.id ?? newId(), name, text });
  };
  for (const file of bundle.named) {
    const name = replaced ?? nameFor(models(), file, bundle);
    add(file, name);
    add(steadyStateFileOf(file), steadyStateFileOf(name));
  }
  for (const file of bundle.files.keys()) add(file, baseName(file));
  return entries;
}
