import { afterEach, expect, test, vi } from "vitest";
import { freeMemory } from "../../../main/files/free-memory";

afterEach(() => vi.restoreAllMocks());

test("a dead buffer is collected where Node counts no buffers, as in Electron", async () => {
  const { memoryUsage } = process;
  vi.spyOn(process, "memoryUsage").mockImplementation(() => ({ ...memoryUsage(), arrayBuffers: 0 }));
  const holder = { buffer: new ArrayBuffer(100 * 2 ** 20) };
  const watched = new WeakRef(holder.buffer);
  // A weak reference holds on until the end of the turn that made it.
  await new Promise(setImmediate);
  holder.buffer = null;
  freeMemory();
  expect(watched.deref() === undefined).toBe(true);
});
