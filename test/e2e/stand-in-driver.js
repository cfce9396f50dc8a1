import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { savedFile } from "./saved-file.js";

const own = (name) => fileURLToPath(new URL(name, import.meta.url));
/** Chromium knows no scheme of ours. Its requests for this address are answered by the main process, and never leave it. */
const ORIGIN = "https://app.localhost";

/** Runs in the page before all else: the built preload, with the three parts of Electron that a sandboxed one gets. */
function withElectron(preload) {
  const listeners = [];
  const electron = {
    contextBridge: { exposeInMainWorld: (name, api) => void (window[name] = Object.freeze(api)) },
    webUtils: { getPathForFile: () => "" },
    ipcRenderer: {
      invoke: async (channel, ...request) => window.toMainProcess(channel, structuredClone(request)),
      on: (channel, listener) => listeners.push([channel, listener]),
    },
  };
  window.fromMainProcess = (channel, message) => {
    for (const [wanted, listener] of listeners) if (wanted === channel) listener({}, ...message);
  };
  preload(() => electron, { exports: {} });
}

function startMainProcess(entry, home, onEvent) {
  const child = fork(entry, [own("../../dist"), home], {
    serialization: "advanced",
    execArgv: [],
    env: { ...process.env, PARSIMONY_HOME: home },
  });
  const exited = once(child, "exit");
  const waiting = [];
  child.on("message", ({ id, answer, error, channel, message }) => {
    if (channel) onEvent(channel, message);
    else if (error === undefined) waiting[id].resolve(answer);
    else waiting[id].reject(new Error(error));
  });
  return {
    /** A process that has ended never answers. */
    ask: (name, ...args) =>
      new Promise((resolve, reject) => child.send({ id: waiting.push({ resolve, reject }) - 1, name, args }, () => {})),
    kill: () => (child.kill("SIGKILL"), exited),
  };
}

/** The window in Chromium, against the built main process and preload on the stand-in for Electron. */
export async function standInDriver(browser, home, contextOptions) {
  const entry = path.join(home, "stand-in.cjs");
  mkdirSync(home, { recursive: true });
  buildSync({
    entryPoints: [own("../support/electron/desktop-process.js")],
    outfile: entry,
    bundle: true,
    platform: "node",
  });
  const context = await browser.newContext(contextOptions);
  const page = await context.newPage();
  let main;
  let address;
  let saves = 0;
  // Events and answers reach the page in the order in which they were sent, as they do in Electron.
  let delivered = Promise.resolve();
  const deliver = (channel, message) => {
    // An event is lost to a page that is loading or closed.
    const send = () => page.evaluate((event) => window.fromMainProcess?.(...event), [channel, message]).catch(() => {});
    delivered = delivered.then(send);
  };
  await page.exposeFunction("toMainProcess", (channel, request) =>
    main.ask("invoke", channel, request).finally(() => delivered),
  );
  await page.route(`${ORIGIN}/**`, async (route) =>
    route.fulfill(
      await main.ask(
        "serve",
        address +
          route
            .request()
            .url()
            .slice(ORIGIN.length + 1),
      ),
    ),
  );
  return {
    page,
    async launch() {
      main = startMainProcess(entry, home, deliver);
      const window = await main.ask("start");
      if (!address)
        await page.addInitScript(`(${withElectron})(function (require, module) {${readFileSync(window.preload)}\n})`);
      address = window.address;
      await page.goto(`${ORIGIN}/`);
    },
    origin: () => ORIGIN,
    async pick(file, action) {
      await main.ask("willOpen", file);
      await action();
    },
    saved: (action) =>
      savedFile(path.join(home, `saved-${++saves}`), (folder) => main.ask("willSaveIn", folder), action),
    menu: (label) => main.ask("menu", label),
    /** The window goes down with its application. */
    async crash() {
      await main.kill();
      await page.goto("about:blank");
    },
    async close() {
      await context.close();
      await main?.kill();
    },
  };
}
