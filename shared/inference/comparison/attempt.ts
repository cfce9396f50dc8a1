import { isInputError } from "../../input-error";

/** The outcome, or why there is none. */
export type Attempt<T> = T | string;

export function attempt<T>(work: () => T): Attempt<T> {
  try {
    return work();
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}
