import { Failure, renewSteps } from "../../shared/model-file/matlab/failure";
import { Program } from "../../shared/model-file/matlab/run/program";
import { readUnit, sourceOf } from "../../shared/model-file/matlab/syntax/blocks";
import { known, matrixOf } from "../../shared/model-file/matlab/values/value";

/** Runs a script without a model, and gives the elements of its variable `out`, or the `Failure`. */
export function runScript(text, files = {}) {
  const held = new Map(Object.entries(files));
  renewSteps();
  try {
    const { script, functions } = readUnit(sourceOf("script.m", text));
    const program = new Program((name) => held.get(name), [""], functions);
    const { base } = program.start({
      declared: () => undefined,
      excuses: () => false,
      parameter: () => 0,
      setParameter() {},
    });
    program.compile(script)(base);
    return matrixOf(known(base.variable("out") ?? "")).real;
  } catch (error) {
    if (error instanceof Failure) return error;
    throw new Error(text, { cause: error });
  }
}
