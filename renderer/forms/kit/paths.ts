import type { FieldPath } from "../../../shared/input-error";

/** A key, or the keys of a nested field, from the enclosing `Scope`. `[]` is the scope's own value. */
export type At = string | number | FieldPath;

export const toPath = (at: At): FieldPath => (typeof at === "object" ? at : [at]);

export function valueAt(value: unknown, path: FieldPath): unknown {
  const inside = (outer: unknown, key: string | number): unknown =>
    typeof outer === "object" && outer !== null && Object.hasOwn(outer, key) ? Reflect.get(outer, key) : undefined;
  return path.reduce(inside, value);
}

/** A copy with `replacement` at the path. Undefined removes the key, and with it a group that is left empty. */
export function withValueAt(value: unknown, path: FieldPath, replacement: unknown): unknown {
  if (path.length === 0) return replacement;
  const [key, ...rest] = path;
  const inner = withValueAt(valueAt(value, [key]), rest, replacement);
  if (typeof key === "number") {
    const list: unknown[] = Array.isArray(value) ? [...value] : [];
    while (list.length < key) list.push(null);
    list[key] = inner ?? null;
    return list;
  }
  const entries = Object.entries({ ...(typeof value === "object" ? value : {}), [key]: inner });
  const kept = entries.filter(([, entry]) => entry !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

export const startsWith = (path: FieldPath, start: FieldPath): boolean =>
  start.length <= path.length && start.every((key, position) => key === path[position]);
