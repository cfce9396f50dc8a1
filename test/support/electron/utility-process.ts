// A thread in the place of a utility process, with what sets that apart from plain Node.
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { serialize } from "node:v8";
import { Worker } from "node:worker_threads";
import type * as Electron from "electron";

type Part<Whole> = EventEmitter & Partial<Omit<Whole, keyof EventEmitter>>;

export const emitter = <Whole>(members: Partial<Omit<Whole, keyof EventEmitter>>): Part<Whole> =>
  Object.assign(new EventEmitter(), members);

export const MESSAGE_LIMIT = 2 ** 30;

const PRELUDE = `
  const { parentPort, workerData: entry } = require("node:worker_threads");
  // It gets {data, ports} from its parent, who gets the bare value.
  process.parentPort = {
    on: (name, listener) => parentPort.on(name, (data) => listener({ data, ports: [] })),
    postMessage: (message) => parentPort.postMessage(message),
  };
  // Every file in app.asar has the time at which the process started (lib/node/asar-fs-wrapper.ts).
  const fs = require("node:fs");
  const [statSync, started] = [fs.statSync, Date.now()];
  fs.statSync = (file, ...rest) => {
    const status = statSync(file, ...rest);
    return file === entry ? Object.assign(status, { mtimeMs: started, mtime: new Date(started) }) : status;
  };
  // Buffers come from Chromium's allocator (shell/browser/javascript_environment.cc), which Node does not count.
  const memoryUsage = process.memoryUsage;
  process.memoryUsage = () => ({ ...memoryUsage(), arrayBuffers: 0 });
  require(entry);`;

/**
 * Electron serializes a message to or from a utility process into one buffer that doubles (shell/common/v8_util.cc),
 * and Chromium ends a process that asks for 2 GB. A test may lower that `messageLimit`, and each message is then measured.
 */
export function fork(entry: string, messageLimit: number): Part<Electron.UtilityProcess> & { running: boolean } {
  readFileSync(entry);
  const thread = new Worker(PRELUDE, { eval: true, workerData: entry });
  const ifItFits = (message: unknown, deliver: () => void): void => {
    if (messageLimit < MESSAGE_LIMIT && serialize(message).length > messageLimit) void thread.terminate();
    else deliver();
  };
  let spawned = false;
  const child = Object.assign(
    emitter<Electron.UtilityProcess>({
      postMessage: (message) => ifItFits(message, () => thread.postMessage(message)),
      kill() {
        if (spawned) void thread.terminate();
        return spawned;
      },
    }),
    { running: true },
  );
  thread.on("online", () => child.emit("spawn", (spawned = true)));
  thread.on("message", (message) => ifItFits(message, () => child.emit("message", message)));
  thread.on("error", () => child.emit("error", "FatalError", "", ""));
  thread.on("exit", (code) => child.emit("exit", code, (child.running = false)));
  return child;
}
