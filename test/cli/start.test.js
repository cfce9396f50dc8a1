import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ROOT, scratch } from "../support/command-line.js";

/** A download server on this machine that takes every request and answers none. */
async function silentMirror() {
  const server = createServer(() => undefined);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Runs the start script. `runtime` is a shell script that stands in for Electron. */
async function start({ display, runtime }) {
  const folder = scratch();
  if (runtime) writeFileSync(path.join(folder, "electron"), `#!/bin/sh\n${runtime}\n`, { mode: 0o755 });
  const env = {
    PARSIMONY_HOME: folder,
    DISPLAY: display ? ":stand-in" : "",
    ELECTRON_RUN_AS_NODE: "1",
    ELECTRON_OVERRIDE_DIST_PATH: folder,
    ELECTRON_MIRROR: await silentMirror(),
  };
  const child = spawn(process.execPath, [path.join(ROOT, "scripts/start.js"), "--no-browser"], { env });
  const run = { printed: "", exited: once(child, "close") };
  child.stdout.on("data", (text) => (run.printed += text));
  onTestFinished(() => child.kill() && run.exited);
  return run;
}

describe.runIf(process.platform === "linux")("npm start", () => {
  test.each([
    ["no display", { display: false, runtime: "exit 0" }],
    ["could not be downloaded", { display: true }],
    ["could not start", { display: true, runtime: "exit 133" }],
  ])("opens the browser host and says why: %s", async (reason, machine) => {
    const run = await start(machine);
    await vi.waitFor(() => expect(run.printed).toMatch(/http:\S+\s/), { timeout: 60_000 });
    expect(run.printed).toContain(reason);
    expect(await (await fetch(/http:\S+/.exec(run.printed)[0])).text()).toContain("<title>Parsimony");
  });

  test("opens Electron on the project where it can", async () => {
    const run = await start({ display: true, runtime: 'echo "$1 [$ELECTRON_RUN_AS_NODE]"' });
    expect(await run.exited).toEqual([0, null]);
    expect(run.printed).toBe(`${ROOT} []\n`);
  });
});
