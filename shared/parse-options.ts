import type { z } from "zod";
import { InputError, type FieldPath } from "./input-error";
import { listOf, quoted, suggestion } from "./wording";

export interface FieldProblem {
  readonly path: FieldPath;
  readonly message: string;
}

const KINDS: Readonly<Record<string, string>> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  tuple: "a list",
  object: "a group of options",
  record: "a group of names and values",
};

const oneOf = (values: readonly unknown[]): string =>
  `Choose ${listOf(
    values.map((value) => JSON.stringify(value)),
    "or",
  )}.`;

function bound(issue: { origin: string; inclusive?: boolean }, limit: number | bigint, low: boolean): string {
  const side = low ? "at least" : "at most";
  if (issue.origin === "array") return `List ${side} ${limit}.`;
  if (issue.origin === "string") return low ? "This must not be empty." : `Use at most ${limit} characters.`;
  return `Give a number ${issue.inclusive ? `of ${side}` : low ? "above" : "below"} ${limit}.`;
}

/** Plain words for zod's findings. A message written in a schema takes precedence. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return `${issue.input === undefined ? "This is required. " : ""}Give ${KINDS[issue.expected] ?? issue.expected}.`;
    case "too_small":
      return bound(issue, issue.minimum, true);
    case "too_big":
      return bound(issue, issue.maximum, false);
    case "invalid_value":
      return oneOf(issue.values);
    case "invalid_union":
      return Array.isArray(issue.options) ? oneOf(issue.options) : "This has none of the forms that the manual lists.";
    case "unrecognized_keys": {
      const known = Object.keys((issue.inst as Partial<z.ZodObject> | undefined)?.shape ?? {});
      return `There is no option ${quoted(issue.keys[0])}. ${suggestion(issue.keys[0], known)}`;
    }
    default:
      return undefined;
  }
}

function problemsOf(issue: z.core.$ZodIssue, above: FieldPath): FieldProblem[] {
  const path = [...above, ...issue.path.map((key) => (typeof key === "number" ? key : String(key)))];
  if (issue.code === "invalid_union") {
    // Of a union's forms, explain the one that was evidently meant: the right type, and the fewest faults.
    const meant = issue.errors
      .filter((faults) => !faults.some((fault) => fault.code === "invalid_type" && fault.path.length === 0))
      .sort((a, b) => a.length - b.length)[0];
    if (meant) return meant.flatMap((fault) => problemsOf(fault, path));
  }
  return [{ path, message: issue.message }];
}

/** The parsed options, or all that is wrong with them; unknown keys come first, as they often explain the rest. */
export function checkOptions<T>(schema: z.ZodType<T>, given: unknown): { options: T } | { problems: FieldProblem[] } {
  const parsed = schema.safeParse(given, { error: explain, jitless: true });
  if (parsed.success) return { options: parsed.data };
  const unknownFirst = (issue: z.core.$ZodIssue): number => Number(issue.code !== "unrecognized_keys");
  const issues = parsed.error.issues.toSorted((a, b) => unknownFirst(a) - unknownFirst(b));
  return { problems: issues.flatMap((issue) => problemsOf(issue, [])) };
}

/** The parsed options, or an input error for the first thing wrong with them. */
export function parseOptions<T>(schema: z.ZodType<T>, given: unknown): T {
  const checked = checkOptions(schema, given);
  if ("options" in checked) return checked.options;
  throw new InputError(checked.problems[0].message, checked.problems[0].path);
}
