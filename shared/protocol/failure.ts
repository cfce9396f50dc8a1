import { InputError, isInputError, type FieldPath } from "../input-error";

/** An error as it crosses between processes. `input` is the user's to mend; `fault` is ours. */
export type Failure =
  | { readonly kind: "input"; readonly message: string; readonly path: FieldPath }
  | { readonly kind: "fault"; readonly message: string; readonly stack?: string };

export function toFailure(error: unknown): Failure {
  if (isInputError(error)) return { kind: "input", message: error.message, path: error.path };
  if (error instanceof Error) return { kind: "fault", message: error.message, stack: error.stack };
  return { kind: "fault", message: String(error) };
}

export function toError(failure: Failure): Error {
  if (failure.kind === "input") return new InputError(failure.message, failure.path);
  return Object.assign(new Error(failure.message), { stack: failure.stack });
}
