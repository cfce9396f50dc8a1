import type * as z from "zod";
import { seriesSchema } from "../../../shared/data/series-schema";
import { formulaText } from "../../../shared/models/common/fitted/options";
import { suits } from "./schema-default";

/** The options, which may be unfinished, with `change` applied wherever their schema has an expression over the data. */
export function mapSeries(
  schema: z.core.$ZodType | undefined,
  value: unknown,
  change: (source: string) => string,
): unknown {
  if (!schema || value === undefined || value === null) return value;
  if (schema === seriesSchema || schema === formulaText) return typeof value === "string" ? change(value) : value;
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const members = (schemaOf: (key: string) => z.core.$ZodType | undefined): unknown =>
    typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, mapSeries(schemaOf(key), inner, change)]))
      : value;
  switch (def.type) {
    case "default":
    case "prefault":
    case "optional":
    case "nullable":
    case "readonly":
      return mapSeries(def.innerType, value, change);
    case "pipe":
      return firstChange([def.in, def.out], value, change);
    case "object":
      return members((key) => (Object.hasOwn(def.shape, key) ? def.shape[key] : undefined));
    case "record":
      return members(() => def.valueType);
    case "array":
      return Array.isArray(value) ? value.map((inner) => mapSeries(def.element, inner, change)) : value;
    case "union": {
      const { discriminator } = def as { discriminator?: string };
      return firstChange(
        def.options.filter((option) => suits(option, discriminator, value)),
        value,
        change,
      );
    }
    default:
      return value;
  }
}

function firstChange(schemas: readonly z.core.$ZodType[], value: unknown, change: (source: string) => string): unknown {
  const results = schemas.map((schema) => mapSeries(schema, value, change));
  return results.find((result) => JSON.stringify(result) !== JSON.stringify(value)) ?? value;
}
