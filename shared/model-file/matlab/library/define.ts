import { countOf } from "../../../wording";
import { fail, unsupported } from "../failure";
import type { Callable, Frame } from "../run/frame";
import type { Held, Value } from "../values/value";

export type Library = Readonly<Record<string, Callable>>;

/** A function of `least` to `most` inputs. Each is `undefined` if it is not given. */
export function builtIn(
  least: number,
  most: number,
  compute: (inputs: readonly Value[], outputs: number, frame: Frame) => Held | readonly Held[],
): Callable {
  return {
    call(inputs, outputs, frame) {
      if (inputs.length < least) fail("A function here is given too few inputs.");
      // MATLAB may have a form with more, so this is not an error that the code can catch.
      if (inputs.length > most) unsupported(`Calling this function with ${countOf(inputs.length, "input")}`);
      const result = compute(inputs, outputs, frame);
      const values = Array.isArray(result) ? (result as readonly Held[]) : [result as Held];
      return values.length < outputs ? unsupported(`Asking this function for ${countOf(outputs, "value")}`) : values;
    },
  };
}

export const wordsIn = (text: string): string[] => text.trim().split(/\s+/);

/** The same function under several names. */
export const named = (names: string, callable: Callable): Library =>
  Object.fromEntries(wordsIn(names).map((name) => [name, callable]));
