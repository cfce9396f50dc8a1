/** The way to a field from the top of an analysis: `["models", 1, "regressors", 0]`. */
export type FieldPath = readonly (string | number)[];

/** Something that the user can mend. Its message names the cause and the remedy, and is shown as it stands. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    message: string,
    readonly path: FieldPath = [],
  ) {
    super(message);
  }
}

/** Goes by name, since each bundle has its own copy of the class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

/** Runs `work`, placing any input error that it raises under `path`. */
export function atField<T>(path: FieldPath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isInputError(error) ? new InputError(error.message, [...path, ...error.path]) : error;
  }
}

/** The outcome of some work, or null if it ends in an input error. */
export function unlessRefused<T>(work: Promise<T>): Promise<T | null> {
  return work.catch((error: unknown) => {
    if (isInputError(error)) return null;
    throw error;
  });
}

/** Something that the user should know about a result. The code is stable; the message says what to do. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

/** A warning, if there is cause for it. */
export const when = (cause: boolean, code: string, message: string): Warning[] => (cause ? [{ code, message }] : []);
