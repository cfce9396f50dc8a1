import type { RunContext } from "./method";

/** A context that runs every task in this process, one after another: for a replication of an experiment. */
export function serialContext(seed: number, brief = false): RunContext {
  return {
    seed,
    brief,
    async map(task, shared, inputs) {
      const outputs = [];
      for (const input of inputs) outputs.push(await task.run(shared, input));
      return outputs;
    },
    progress: () => undefined,
    preview: () => undefined,
  };
}
