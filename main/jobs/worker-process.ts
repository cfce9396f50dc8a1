import { fork } from "node:child_process";
import type { FromWorker, ToWorker } from "../../shared/protocol/worker-messages";

export interface WorkerProcess {
  send(message: ToWorker): void;
  kill(): void;
}

export interface WorkerEvents {
  message(message: FromWorker): void;
  exit(): void;
}

/** Each host has its own way to start a worker. */
export type StartWorker = (events: WorkerEvents) => WorkerProcess;

export function childProcessWorkers(entry: string): StartWorker {
  return (events) => {
    const child = fork(entry, [], {
      serialization: "advanced",
      execArgv: [],
      // Node would read these certificates at once, which is slow, and a worker never connects to anything.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    child.on("message", events.message).on("exit", events.exit).on("error", events.exit);
    return { send: (message) => void child.send(message), kill: () => void child.kill("SIGKILL") };
  };
}
