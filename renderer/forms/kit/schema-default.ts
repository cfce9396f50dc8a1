import type * as z from "zod";
import type { FieldPath } from "../../../shared/input-error";
import { valueAt } from "./paths";

/** Whether a form of a union is the one that the value's discriminating key names. */
export function suits(option: z.core.$ZodType, discriminator: string | undefined, value: unknown): boolean {
  const allowed = discriminator === undefined ? undefined : option._zod.propValues?.[discriminator];
  return !allowed || allowed.has(valueAt(value, [discriminator ?? ""]) as string);
}

/** What the schema would fill in at a path of `value`, so that no form repeats a default. */
export function schemaDefault(schema: z.core.$ZodType | undefined, value: unknown, path: FieldPath): unknown {
  if (!schema) return undefined;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [key, ...rest] = path;
  const below = (inner: z.core.$ZodType | undefined): unknown =>
    path.length === 0 ? undefined : schemaDefault(inner, valueAt(value, [key]), rest);
  switch (def.type) {
    case "default":
    case "prefault": {
      const whole = value === undefined || path.length === 0 ? valueAt(def.defaultValue, path) : undefined;
      return whole ?? schemaDefault(def.innerType, value, path);
    }
    case "optional":
    case "nullable":
    case "readonly":
      return schemaDefault(def.innerType, value, path);
    case "pipe":
      return schemaDefault(def.in, value, path) ?? schemaDefault(def.out, value, path);
    case "object":
      return below(def.shape[key]);
    case "array":
      return below(def.element);
    case "union":
      return def.options
        .filter((option) => suits(option, (def as { discriminator?: string }).discriminator, value))
        .map((option) => schemaDefault(option, value, path))
        .find((found) => found !== undefined);
    default:
      return undefined;
  }
}
