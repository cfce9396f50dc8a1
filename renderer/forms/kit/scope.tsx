import { createContext, useContext, type ReactElement, type ReactNode } from "react";
import type * as z from "zod";
import type { FieldPath } from "../../../shared/input-error";
import type { SeriesName } from "../../components/expression-input";
import type { StartingPoint } from "../method-form";
import { toPath, valueAt, type At } from "./paths";
import { schemaDefault } from "./schema-default";

export interface FormScope {
  /** The whole analysis. */
  readonly options: unknown;
  /** Where this scope lies in it. */
  readonly path: FieldPath;
  /** The schema in force, and where in the analysis it applies. */
  readonly schema: z.ZodType;
  readonly schemaPath: FieldPath;
  readonly names: readonly SeriesName[];
  readonly start: StartingPoint;
  /** `typing` merges successive changes of one field into one step to undo. */
  set(path: FieldPath, value: unknown, typing: boolean): void;
}

export const ScopeContext = createContext<FormScope | null>(null);

export function useScope(): FormScope {
  const scope = useContext(ScopeContext);
  if (!scope) throw new Error("A field must stand inside a form.");
  return scope;
}

interface ScopeProps extends Partial<Pick<FormScope, "schema" | "names" | "start">> {
  readonly at: At;
  readonly children: ReactNode;
}

/** Makes the fields inside relative to `at`. A nested analysis also brings its own schema and series. */
export function Scope({ at, schema, names, start, children }: ScopeProps): ReactElement {
  const outer = useScope();
  const path = [...outer.path, ...toPath(at)];
  const inner = { ...outer, path, names: names ?? outer.names, start: start ?? outer.start };
  return <ScopeContext value={schema ? { ...inner, schema, schemaPath: path } : inner}>{children}</ScopeContext>;
}

export interface Option<T> {
  /** What the analysis holds, which may be anything if it came from a study. */
  readonly given: T | undefined;
  readonly fallback: T | undefined;
  /** `given`, or else the schema's default. */
  readonly value: T | undefined;
  /** Undefined removes the option. */
  set(value: T | undefined): void;
  /** As `set`, for keystrokes. */
  type(value: T | undefined): void;
}

export function useOption<T>(at: At): Option<T> {
  const scope = useScope();
  const path = [...scope.path, ...toPath(at)];
  const given = (valueAt(scope.options, path) ?? undefined) as T | undefined;
  const governed = valueAt(scope.options, scope.schemaPath);
  const fallback = schemaDefault(scope.schema, governed, path.slice(scope.schemaPath.length)) as T | undefined;
  return {
    given,
    fallback,
    value: given ?? fallback,
    set: (value) => scope.set(path, value, false),
    type: (value) => scope.set(path, value, true),
  };
}
