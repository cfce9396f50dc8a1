import { isBinary, isModelText, steadyStateFileOf } from "../model-file/companions";
import type { ModelEntry } from "./project";

/** Code that makes up the name of a file as it runs. */
const COMPUTES_NAMES =
  /\b(load|csvread|dlmread|readmatrix|run) *\((?! *'[^'\n]*' *[,)])|\bload\b.{0,200}@\{|\b(feval|str2func) *\( *(\[|sprintf|strcat)|\beval *\(.{0,200}\bload\b/;

const words = new WeakMap<ModelEntry, ReadonlySet<string>>();

function mentions(entry: ModelEntry, file: string): boolean {
  const stem = file.replace(/\.[^.]*$/, "");
  if (!words.has(entry)) words.set(entry, new Set(entry.text.match(/\w+/g)));
  return /^\w+$/.test(stem) ? words.get(entry)?.has(stem) === true : entry.text.includes(stem);
}

/** The files of code and data that these model files may use: their steady-state files, and whatever any of them names. */
export function companionsOf(models: readonly ModelEntry[], own: readonly ModelEntry[]): ModelEntry[] {
  const candidates = models.filter(({ name }) => !isModelText(name) && !own.some((entry) => entry.name === name));
  const found = new Set(candidates.filter(({ name }) => own.some((entry) => steadyStateFileOf(entry.name) === name)));
  const unread = candidates.length > 0 ? [...own, ...found] : [];
  for (const entry of unread) {
    if (isBinary(entry.name)) continue;
    const computes = COMPUTES_NAMES.test(entry.text);
    for (const other of candidates) {
      if (found.has(other) || !(mentions(entry, other.name) || (computes && !other.name.endsWith("_steadystate.m"))))
        continue;
      found.add(other);
      unread.push(other);
    }
  }
  return candidates.filter((entry) => found.has(entry));
}

/** The named model files and their companions, by name; all if one includes others, since a macro may compute their names. */
export function modelFiles(models: readonly ModelEntry[], names: readonly string[]): Record<string, string> {
  const named = models.filter(({ name }) => names.includes(name));
  const needed = named.some(({ text }) => /@#\s*include/i.test(text))
    ? models
    : [...named, ...companionsOf(models, named)];
  return Object.fromEntries(needed.map(({ name, text }) => [name, text]));
}

/** The model file that a file of code or data belongs to, if any does. */
export function ownerOf(models: readonly ModelEntry[], name: string): ModelEntry | undefined {
  const owners = models.filter((model) => isModelText(model.name));
  return (
    owners.find((model) => steadyStateFileOf(model.name) === name) ??
    owners.find((model) => companionsOf(models, [model]).some((entry) => entry.name === name))
  );
}
