import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { MEGABYTE } from "./disk";

const WORTH_COLLECTING = 60 * MEGABYTE;

let collect: (() => void) | undefined;

/**
 * Collects garbage now, if the process holds large buffers. V8 is slow to notice dead ones, and reading a large file
 * and passing it between processes leaves several copies of it behind.
 */
export function freeMemory(): void {
  // Not `arrayBuffers`, which is always 0 in Electron.
  if (process.memoryUsage().external < WORTH_COLLECTING) return;
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("globalThis.gc ?? (() => {})") as () => void;
  }
  // Buffers are released in the background; a second collection waits for that.
  collect();
  collect();
}
