import { countOf } from "../../wording";
import { LIMITS } from "../limits";
import type { Place } from "../place";

/**
 * `error` would be one in MATLAB too, and `stop` is the code's own call of `error`: only these two can be caught. The rest
 * are refusals: an `undefined` name, a `missing` function, a missing `file`, what is `unsupported` or `forbidden`, and
 * a `limit`.
 */
export type FailureKind = "error" | "stop" | "undefined" | "missing" | "file" | "unsupported" | "forbidden" | "limit";

/** Why code cannot go on. It is no `Error`, because estimation meets many and a stack trace is dear. */
export class Failure {
  constructor(
    readonly kind: FailureKind,
    readonly message: string,
    /** Left out by whatever does not know it, and then filled in with the statement's. */
    public place?: Place,
    /** The name or file that was not found. */
    readonly subject?: string,
  ) {}

  get isCatchable(): boolean {
    return this.kind === "error" || this.kind === "stop";
  }
}

export function fail(message: string): never {
  throw new Failure("error", message);
}

export function unsupported(what: string, remedy = "Compute this in MATLAB, and write or load the result."): never {
  throw new Failure("unsupported", `${what} is not supported. ${remedy}`);
}

let stepsLeft = 0;

export function renewSteps(): void {
  stepsLeft = LIMITS.codeSteps;
}

/** Counts work. Every element that is made is a step, so this bounds memory too. */
export function spend(steps: number): void {
  if ((stepsLeft -= steps) >= 0) return;
  const limit = countOf(LIMITS.codeSteps, "step");
  throw new Failure(
    "limit",
    `The MATLAB code takes over ${limit}. Look for a loop that never ends, or load its result.`,
  );
}

/** To be called before an array is made. Gives its number of elements. */
export function allow(rows: number, columns = 1): number {
  if (!(Math.max(rows, columns, rows * columns) <= LIMITS.elements)) {
    throw new Failure("limit", `An array has over ${countOf(LIMITS.elements, "element")}. Make it smaller.`);
  }
  spend(rows * columns + 4);
  return rows * columns;
}
