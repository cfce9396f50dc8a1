import type { Family } from "./common/family";
import * as registry from "./registry";

type Role = Exclude<keyof Family, "name">;
type Registered = (typeof registry)[keyof typeof registry];

/** The schemas of the families that have a role, as a union. */
export type SchemaOf<Name extends Role> = Registered extends infer One
  ? One extends Record<Name, { readonly schema: infer Schema }>
    ? Schema
    : never
  : never;

/** The part that each family has for a role, by the family's name, in the order of their labels. */
export function familiesWith<Name extends Role>(role: Name): ReadonlyMap<string, NonNullable<Family[Name]>> {
  const parts = Object.values<Family>(registry).flatMap(({ name, [role]: part }) =>
    part ? [[name, part] as const] : [],
  );
  return new Map(parts.sort(([, a], [, b]) => (a.label < b.label ? -1 : 1)));
}

/** The schemas of some parts, as a discriminated union takes them. */
export function schemasOf<Name extends Role>(
  parts: ReadonlyMap<string, NonNullable<Family[Name]>>,
): [SchemaOf<Name>, ...SchemaOf<Name>[]] {
  return [...parts.values()].map(({ schema }) => schema) as [SchemaOf<Name>, ...SchemaOf<Name>[]];
}
