// The built main process and preload, with the real service and workers, on a stand-in for Electron.
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { exampleFile, ROOT, scratch } from "../support/command-line.js";
import { launchDesktop } from "../support/electron/launch.js";
import { prevented } from "../support/electron/stand-in.ts";
import { windowsDisk } from "../support/electron/windows-disk.js";
import { readPdf } from "../support/read-exports.js";

const STUDY = exampleFile("lake-huron.study.json");
const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

afterEach(() => vi.unstubAllEnvs());

function launch(options) {
  const home = scratch();
  vi.stubEnv("PARSIMONY_HOME", home);
  const desktop = launchDesktop(path.join(ROOT, "dist"), home, options);
  onTestFinished(desktop.end);
  return { ...desktop, home };
}

async function open(options) {
  const desktop = launch(options);
  const bridge = await desktop.ready();
  const events = [];
  bridge.subscribe((...received) => events.push(...received));
  async function call(name, request) {
    const reply = await bridge.call(name, request);
    expect(reply.failure).toBeUndefined();
    return reply.answer;
  }
  return { ...desktop, bridge, events, call, window: desktop.seen.windows[0] };
}

async function withUnsavedWork(options) {
  const desktop = await open(options);
  const { id } = await desktop.call("addExample", { name: "lake-huron" });
  return { ...desktop, analysis: id };
}

describe("the window", () => {
  test("is sandboxed and isolated, and gets only the bridge", async () => {
    const { seen, window, bridge } = await open();
    expect(seen.sandboxed).toBe(true);
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    });
    expect(window.options).toMatchObject({ width: 1366, height: 728 });
    expect([...seen.exposed.keys()]).toEqual(["parsimony"]);
    expect(Object.keys(bridge).sort()).toEqual(["adopt", "call", "host", "pick", "subscribe"]);
  });

  test("is served its own files under the content policy, and nothing else", async () => {
    const { seen, window } = await open();
    expect(seen.schemes).toEqual([{ scheme: "parsimony", privileges: { standard: true, secure: true } }]);
    const get = (url, method = "GET") => seen.protocols.get("parsimony")(new Request(url, { method }));
    const page = await get(window.frame.url);
    expect(page.headers.get("content-security-policy")).toContain("default-src 'none'");
    const [, script] = /src="([^"]+\.js)"/.exec(await page.text());
    expect((await get(new URL(script, window.frame.url))).headers.get("content-type")).toContain("javascript");
    for (const url of ["app/../main.cjs", "app/..%2fmain.cjs", "app/assets/none.js", "other/"]) {
      expect((await get(`parsimony://${url}`)).status).toBe(404);
    }
    expect((await get(window.frame.url, "POST")).status).toBe(404);
  });

  test("cannot navigate, open windows, make requests or gain any permission but to copy", async () => {
    const { seen, window } = await open();
    for (const name of ["will-navigate", "will-frame-navigate", "will-attach-webview"]) {
      expect(prevented(window.webContents, name)).toBe(true);
    }
    expect(window.openHandler({ url: "https://example.invalid/" })).toEqual({ action: "deny" });
    const answer = (handler, ...request) => new Promise((resolve) => seen.session[handler](...request, resolve));
    for (const url of ["https://example.invalid/", "ws://example.invalid/", "file:///data.csv", "parsimony://apple/"]) {
      expect(await answer("onBeforeRequest", { url })).toEqual({ cancel: true });
    }
    expect(await answer("onBeforeRequest", { url: window.frame.url })).toEqual({ cancel: false });
    for (const permission of ["media", "openExternal", "clipboard-read", "clipboard-sanitized-write"]) {
      const granted = permission === "clipboard-sanitized-write";
      expect(await answer("permissionRequest", window.webContents, permission)).toBe(granted);
      expect(seen.session.permissionCheck(window.webContents, permission)).toBe(granted);
    }
    expect(seen.session.spellChecker).toBe(false);
    expect(seen.switches.get("host-resolver-rules")).toBe("MAP * ~NOTFOUND");
  });

  test("is the only sender that is heard", async () => {
    const { invokeAs, window, bridge } = await open();
    const { webContents: sender, frame } = window;
    const strangers = [
      { sender: {}, senderFrame: frame },
      { sender, senderFrame: null },
      { sender, senderFrame: { ...frame, parent: frame } },
      { sender, senderFrame: { ...frame, url: "https://example.invalid/parsimony://app/" } },
    ];
    for (const channel of ["parsimony:call", "parsimony:pick", "parsimony:adopt"]) {
      for (const event of strangers)
        await expect(invokeAs(event, channel, "state")).rejects.toThrow("does not come from");
    }
    expect(await bridge.call("constructor")).toHaveProperty("failure");
    expect(await bridge.pick("__proto__")).toHaveProperty("failure");
  });

  test("comes back after a crash, but not for ever", async () => {
    const { window } = await open();
    for (let crash = 0; crash < 10; crash++) window.webContents.emit("render-process-gone", {}, { reason: "oom" });
    await new Promise(setImmediate);
    expect(window.state.loads).toBe(4);
  });
});

describe("work", () => {
  test("goes from a picked study to a saved PDF in utility processes, though one is killed", async () => {
    const { bridge, call, answers, events, seen, home } = await open();
    answers.open.push(null, STUDY);
    expect(await bridge.pick("project")).toEqual({ answer: null });
    const { answer: file } = await bridge.pick("project");
    expect(file).toEqual({ id: expect.any(String), name: "lake-huron.study.json" });
    const { id: analysis } = await call("addStudy", { file });
    await call("run", { analysis });
    const victim = seen.workers.at(-1);
    if (!victim.kill()) victim.once("spawn", victim.kill);
    await eventually(() => expect(events.at(-1).state.reports).toHaveProperty([analysis]));
    expect(victim.running).toBe(false);

    answers.save.push(null, path.join(home, "paper"));
    const request = { analysis, format: "pdf", paper: "a4" };
    expect(await call("exportReport", request)).toBeNull();
    expect(seen.dialogs.at(-1).defaultPath.startsWith(path.dirname(STUDY))).toBe(true);
    expect(await call("exportReport", request)).toEqual({ name: "paper.pdf" });
    expect((await readPdf(readFileSync(path.join(home, "paper.pdf")))).text).toContain("order 2");
  });

  test("takes a dropped file by its path, or by its bytes if it has none", async () => {
    const { bridge, call } = await open();
    const table = exampleFile("data/lake-huron.csv");
    for (const dropped of [{ onDisk: table }, new File([readFileSync(table)], "lake-huron.csv")]) {
      const { answer: file } = await bridge.adopt(dropped);
      await call("importData", { file, options: {} });
    }
    const { project, tables } = await call("state");
    expect(project.datasets.map(({ table: fingerprint }) => tables[fingerprint].rows)).toEqual([98, 98]);
  });

  test("refuses a dropped file with no path that is too large for a message, without reading it", async () => {
    const { bridge } = await open();
    const { failure } = await bridge.adopt({ name: "census.csv", size: 2 ** 29 });
    expect(failure).toMatchObject({
      kind: "input",
      message: expect.stringMatching(/^census.csv .* Save it in a folder/),
    });
  });

  test("keeps a report's long series from the page, and imports them all the same", async () => {
    const { bridge, call, answers, home } = await open();
    const rows = Array.from({ length: 300 }, (_, row) => `${Math.sin(row * row)},${Math.cos(row)}`);
    writeFileSync(path.join(home, "long.csv"), `y,x\n${rows.join("\n")}`);
    const models = [[], ["x"]].map((regressors, i) => ({ name: "AB"[i], family: "linear", regressors }));
    const study = {
      version: 1,
      data: { file: "long.csv" },
      analysis: { method: "compare", response: "y", models, series: true },
    };
    answers.open.push(path.join(home, "long.study.json"));
    writeFileSync(answers.open[0], JSON.stringify(study));
    const { id: analysis } = await call("addStudy", { file: (await bridge.pick("project")).answer });
    await call("run", { analysis });
    await eventually(async () => expect((await call("state")).reports).toHaveProperty([analysis]));

    const report = await call("report", (await call("state")).reports[analysis]);
    expect(report).not.toHaveProperty("data");
    // The row and the response, and each model's fitted values and residuals.
    expect(report.kept).toMatchObject([{ id: "series", rows: 300, columns: 6 }]);
    const file = await call("keptSeries", { analysis, item: "series" });
    const { table } = await call("previewImport", { file, options: {} });
    expect([file.name, table.rows, table.columns[0].name]).toEqual(["series.csv", 300, "row"]);
  });

  test.each(["linux", "darwin"])("is all within reach of the menu on %s", async (platform) => {
    const { seen, events } = await open({ platform });
    const items = seen.menu.flatMap(({ submenu = [] }) => submenu);
    for (const { click } of items) click?.();
    const commands =
      "new-project open-project import-data open-model save save-as export-pdf undo redo run cancel start manual";
    expect(events).toEqual(commands.split(" ").map((command) => ({ type: "command", command })));
    expect(items.map(({ role }) => role)).toEqual(expect.arrayContaining(["cut", "copy", "paste", "reload"]));
    expect(seen.menu[0].role).toBe(platform === "darwin" ? "appMenu" : undefined);
    expect(readFileSync(seen.opened[0], "utf8")).toContain("recharts");
  });
});

describe("in the packed application", () => {
  test("a cancelled run resumes, though its bundle seems new to each process", async () => {
    const { call, events, home } = await open();
    const { id: analysis } = await call("addExample", { name: "exact-volatility" });
    await call("run", { analysis });
    await eventually(() => expect(readdirSync(path.join(home, "checkpoints"))).toHaveLength(1));
    await call("cancel", { analysis });
    events.length = 0;
    await call("run", { analysis });
    await eventually(() => expect(events.some(({ run }) => run?.resumed)).toBe(true));
  });

  test("a table and a project larger than any message may be cross whole", async () => {
    const { bridge, call, answers, home } = await open({ messageLimit: 10 * 2 ** 20 });
    const [data, project] = ["wide.csv", "wide.parsimony"].map((name) => path.join(home, name));
    const rows = Array.from({ length: 1_400_000 }, (_, row) => `${row + 0.5},${"ab"[row % 2]}`);
    writeFileSync(data, `x,kind\n${rows.join("\n")}`);
    answers.open.push(data, project);
    const { id: dataset } = await call("importData", {
      file: (await bridge.pick("data")).answer,
      options: { unit: false },
    });
    answers.save.push(project);
    await call("save", { choosePlace: true });
    await call("newProject");
    await call("openProject", { file: (await bridge.pick("project")).answer });
    expect((await call("gridPage", { dataset, first: 1_399_999, count: 1 })).rows).toEqual([[1_399_999.5, "b"]]);
    const { statistics } = await call("describeSeries", { dataset, expression: "x" });
    expect(statistics.find(({ name }) => name === "Mean").value).toBe(700_000);
  });
});

describe("saving", () => {
  async function savedAs(name, options, ...buttons) {
    const { bridge, answers, seen } = await withUnsavedWork(options);
    answers.save.push(name);
    answers.buttons.push(...buttons);
    return { ...(await bridge.call("save", { choosePlace: true })), seen };
  }

  test.each([
    ["draft v1.2", "draft v1.2.parsimony"],
    ["Draft.PARSIMONY", "Draft.PARSIMONY"],
  ])("%s gives %s", async (typed, name) => {
    const folder = scratch();
    expect((await savedAs(path.join(folder, typed))).answer).toEqual({ name });
    expect(readdirSync(folder)).toEqual([name]);
  });

  test.each(["Cancel", "Replace"])("asks before an added extension makes it replace a file: %s", async (button) => {
    const folder = scratch();
    writeFileSync(path.join(folder, "work.parsimony"), "old");
    await savedAs(path.join(folder, "work"), {}, button);
    expect(readdirSync(folder)).toEqual(["work.parsimony"]);
    expect(readFileSync(path.join(folder, "work.parsimony"), "latin1") === "old").toBe(button === "Cancel");
  });

  test.each([
    ["to the root of a drive", 0],
    ["a file that a scanner holds for a moment", 3],
  ])("on Windows works %s", async (_, heldFor) => {
    const drive = realpathSync(scratch());
    const file = path.join(drive, heldFor ? "folder" : "", "work.parsimony");
    const { answer } = await savedAs(file, { platform: "win32", disk: windowsDisk({ root: drive, heldFor }) });
    expect([answer, existsSync(file)]).toEqual([{ name: "work.parsimony" }, true]);
  });

  test("on Windows clears the unsaved work, though a scanner holds that for a moment", async () => {
    const disk = windowsDisk({ root: scratch(), keptFor: 2 });
    const { call, answers, events, home } = await withUnsavedWork({ platform: "win32", disk });
    answers.save.push(path.join(home, "work.parsimony"));
    await call("save", { choosePlace: true });
    expect(events.filter(({ type }) => type === "notice")).toEqual([]);
    expect(readdirSync(path.join(home, "unsaved"))).toEqual([]);
  });

  test("gives up on a file that stays held, and leaves nothing behind", async () => {
    const root = realpathSync(scratch());
    const options = { platform: "win32", disk: windowsDisk({ root, heldFor: Infinity }) };
    const { failure } = await savedAs(path.join(root, "folder", "work.parsimony"), options);
    expect(failure.message).toContain("Close any program that has it open");
    expect(readdirSync(path.join(root, "folder"))).toEqual([]);
  });

  test("and opening have their dialogs where the documents folder is out of reach", async () => {
    const { answer, seen } = await savedAs(path.join(scratch(), "work"), { documents: null });
    expect([answer.name, path.isAbsolute(seen.dialogs[0].defaultPath)]).toEqual(["work.parsimony", true]);
    const { bridge, answers } = await open({ documents: null });
    answers.open.push(STUDY);
    expect((await bridge.pick("project")).answer.name).toBe("lake-huron.study.json");
  });
});

describe("a file that the system names", () => {
  test.each([
    ["on the command line", { argv: ["parsimony", "--flag", STUDY] }],
    ["as an address", { argv: ["parsimony", pathToFileURL(STUDY).href] }],
    ["when run from source", { argv: ["electron", "--inspect=0", ROOT, STUDY], defaultApp: true }],
  ])("is opened %s", async (_, options) => {
    const { call } = await open(options);
    expect(await call("addStudy", { file: (await call("arrive")).file })).toHaveProperty("id");
  });

  test("is not taken to be the application's own folder", async () => {
    const { call } = await open({ argv: ["electron", ROOT], defaultApp: true });
    expect((await call("arrive")).file).toBeNull();
  });

  test("is opened if macOS names it before Electron is ready", async () => {
    const { electron, ready } = launch({ platform: "darwin" });
    expect(prevented(electron.app, "open-file", STUDY)).toBe(true);
    expect((await (await ready()).call("arrive")).answer.file.name).toBe("lake-huron.study.json");
  });

  test("goes from a second instance to the first, once its page is listening", async () => {
    const second = launch({ firstInstance: false, argv: ["parsimony", path.relative(".", STUDY)] });
    await second.start();
    expect(second.seen).toMatchObject({ quit: true, windows: [], lockData: { file: STUDY } });

    const { electron, window, events, call } = await open();
    window.state.minimized = true;
    electron.app.emit("second-instance", {}, [], "/", second.seen.lockData);
    expect(window.state).toMatchObject({ minimized: false, focused: true });
    expect(events).toEqual([]);
    await call("arrive");
    expect(events).toEqual([{ type: "open", file: { id: expect.any(String), name: "lake-huron.study.json" } }]);
  });
});

describe("closing", () => {
  const unsavedIn = (home) => (existsSync(path.join(home, "unsaved")) ? readdirSync(path.join(home, "unsaved")) : []);

  test("asks nothing if all is saved, and leaves no worker", async () => {
    const { window, seen } = await open();
    prevented(window, "close");
    await eventually(() => expect(seen.quit && seen.workers.every(({ running }) => !running)).toBe(true));
    expect(seen.workers).not.toEqual([]);
    expect(seen.dialogs).toEqual([]);
  });

  test("is called off by Cancel, by a cancelled save and by one that fails", async () => {
    const { window, seen, answers, home } = await withUnsavedWork({ platform: "darwin" });
    expect(window.state.edited).toBe(true);
    writeFileSync(path.join(home, "file"), "");
    answers.buttons.push("Cancel", "Save", "Save", "OK");
    answers.save.push(null, path.join(home, "file", "work.parsimony"));
    for (const dialogs of [1, 3, 6]) {
      expect(prevented(window, "close")).toBe(true);
      await eventually(() => expect(seen.dialogs).toHaveLength(dialogs));
      await new Promise(setImmediate);
    }
    expect(seen.dialogs.at(-1)).toMatchObject({ type: "error", detail: expect.stringContaining("Cannot write") });
    expect(window.isDestroyed()).toBe(false);
    expect(unsavedIn(home)).toHaveLength(1);
  });

  test.each(["Save", "Don't Save"])("goes ahead after %s, asking once", async (button) => {
    const { window, seen, answers, home } = await withUnsavedWork();
    const file = path.join(home, "work.parsimony");
    answers.buttons.push(button);
    answers.save.push(file);
    prevented(window, "close");
    prevented(window, "close");
    await eventually(() => expect(seen.quit).toBe(true));
    expect(existsSync(file)).toBe(button === "Save");
    expect(unsavedIn(home)).toEqual([]);
  });
});
