import { utilityProcess } from "electron";
import { WORKER_ENTRY } from "../files/folders";
import { fromPieces, postInPieces } from "../jobs/pieces";
import type { StartWorker } from "../jobs/worker-process";

export const startUtilityWorker: StartWorker = (events) => {
  const child = utilityProcess.fork(WORKER_ENTRY, [], { serviceName: "Parsimony worker", stdio: "ignore" });
  child.on("message", fromPieces(events.message));
  child.on("exit", events.exit);
  // An error that nothing listens for would be thrown here. An exit follows it, and the pool acts on that.
  child.on("error", () => undefined);
  return {
    send: (message) => postInPieces(message, (part) => child.postMessage(part)),
    kill() {
      // A process that has yet to start cannot be signalled.
      if (!child.kill()) child.once("spawn", () => child.kill());
    },
  };
};
