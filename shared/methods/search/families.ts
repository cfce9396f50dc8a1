import { FITTED_FAMILIES } from "../../models/fitted";

// Which families can be searched, by their descriptions.

/** Those that have regressors and a likelihood, by name. */
export const REGRESSION_FAMILIES = new Map(
  [...FITTED_FAMILIES].filter(([, { schema, likelihood }]) => likelihood && Object.hasOwn(schema.shape, "regressors")),
);

/** Those that model a changing variance. */
export const VOLATILITY_FAMILIES = new Map([...FITTED_FAMILIES].filter(([, { modelsVariance }]) => modelsVariance));

/** The distributions of the errors that any of those offers. */
export const ERRORS: string[] = [
  ...new Set([...VOLATILITY_FAMILIES.values()].flatMap(({ schema }) => [...(schema.shape.errors?._zod.values ?? [])])),
].filter((value) => typeof value === "string");
