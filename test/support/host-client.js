import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { onTestFinished } from "vitest";
import { startHost } from "./browser-host";

/** Starts the browser host and calls it as the window does. A failure is thrown. */
export async function connectedHost(home, ...args) {
  const host = await startHost(home, ...args);
  onTestFinished(() => host.stop("SIGKILL"));
  const post = async (address, body) => {
    const headers = { Origin: new URL(host.address).origin };
    const reply = await (await fetch(host.address + address, { method: "POST", headers, body })).json();
    if (reply.failure) throw Object.assign(new Error(reply.failure.message), reply.failure);
    return reply.answer;
  };
  const call = (name, request = null) => post(`call/${name}`, JSON.stringify(request));
  const until = async (holds) => {
    for (;;) {
      const state = await call("state");
      if (holds(state)) return state;
      await setTimeout(20);
    }
  };
  return {
    ...host,
    call,
    until,
    upload: (file, bytes = readFileSync(file)) => post(`upload/${encodeURIComponent(path.basename(file))}`, bytes),
    put: (shelf, entry, merge) => call("edit", { edits: [{ type: "put", shelf, entry }], merge }),
    download: async ({ download }) => Buffer.from(await (await fetch(host.address + download)).arrayBuffer()),
    async finish(analysis) {
      await call("run", { analysis });
      return until(({ runs }) => runs[analysis]?.status !== "running");
    },
  };
}
