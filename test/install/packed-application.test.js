// electron-builder packs the application around a mock runtime, with mock tools. That proves its settings and what is packed.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { extractAll } from "@electron/asar";
import { expect, onTestFinished, test, vi } from "vitest";
import { parse } from "yaml";
import { ROOT, scratch } from "../support/command-line.js";
import { launchDesktop } from "../support/electron/launch.js";
import { readPdf } from "../support/read-exports.js";

const require = createRequire(import.meta.url);
const SETTINGS = parse(readFileSync(path.join(ROOT, "electron-builder.yml"), "utf8"));

/** The mark before the fuses in Electron's program, then their version and number. Each is then a 0 or a 1. */
const FUSE_WIRE = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09";

/** AppImage's tools as the static toolset lays them out. In place of an image, its mksquashfs keeps what would be in one. */
function mockToolset(folder, contents) {
  mkdirSync(path.join(folder, "lib/x64"), { recursive: true });
  mkdirSync(path.join(folder, "runtimes"));
  writeFileSync(path.join(folder, "runtimes/runtime-x64"), "runtime");
  writeFileSync(path.join(folder, "desktop-file-validate"), "");
  writeFileSync(path.join(folder, "mksquashfs"), `#!/bin/sh\ncp -R "$1" "${contents}" && echo image > "$2"\n`, {
    mode: 0o755,
  });
  return folder;
}

/** Runs electron-builder with no flag, as `npm run package` does, and gives the folder of the AppImage's contents. */
function pack() {
  const project = scratch();
  for (const name of ["dist", "examples", "packaging", "LICENSE", "package.json"]) {
    cpSync(path.join(ROOT, name), path.join(project, name), { recursive: true });
  }
  const electronDist = path.join(project, "runtime");
  mkdirSync(electronDist);
  writeFileSync(path.join(electronDist, "electron"), `${FUSE_WIRE}101100011`);
  const electronVersion = require("electron/package.json").version;

  const offline = { ...SETTINGS, electronDist, electronVersion };
  writeFileSync(path.join(project, "electron-builder.json"), JSON.stringify(offline));
  const contents = path.join(project, "contents");
  const env = {
    ...process.env,
    NO_UPDATE_NOTIFIER: "1",
    APPIMAGE_TOOLS_PATH: mockToolset(path.join(project, "tools"), contents),
  };
  execFileSync(process.execPath, [require.resolve("electron-builder/cli.js")], { cwd: project, env });
  expect(readdirSync(path.join(project, "release"))).toContain("Parsimony-1.0.0-linux-x86_64.AppImage");
  return contents;
}

test.runIf(process.platform === "linux")(
  "the AppImage is packed with its fuses and name, and its app.asar runs an example",
  async () => {
    const contents = pack();
    const resources = path.join(contents, "resources");
    // Run as Node, cookie encryption, NODE_OPTIONS, inspector, asar integrity, only asar, own snapshot, file privileges,
    // WebAssembly's trap handlers.
    expect(readFileSync(path.join(contents, "parsimony-desktop"), "latin1")).toBe(`${FUSE_WIRE}000011001`);
    expect(readFileSync(path.join(resources, "third-party-licences.txt"), "utf8")).toMatch(
      /^ml-matrix [\d.]+ \(MIT\)$/m,
    );
    const unpacked = scratch();
    extractAll(path.join(resources, "app.asar"), unpacked);
    expect(readdirSync(unpacked).sort()).toEqual(["LICENSE", "dist", "examples", "package.json"]);
    const { main, desktopName } = require(path.join(unpacked, "package.json"));
    expect(main).toBe("dist/main.cjs");
    // Electron names the window after desktopName (lib/browser/init.ts).
    const entry = readFileSync(path.join(contents, desktopName), "utf8");
    expect(entry).toContain(`StartupWMClass=${path.basename(desktopName, ".desktop")}\n`);
    expect(entry).not.toContain("--no-sandbox");

    const home = scratch();
    const desktop = launchDesktop(path.join(unpacked, "dist"), home);
    onTestFinished(desktop.end);
    const bridge = await desktop.ready();
    const page = await desktop.seen.protocols.get("parsimony")(new Request("parsimony://app/"));
    expect(await page.text()).toContain("<title>Parsimony");

    const { id: analysis } = (await bridge.call("addExample", { name: "lake-huron" })).answer;
    await bridge.call("run", { analysis });
    const finished = async () => expect((await bridge.call("state")).answer.reports).toHaveProperty([analysis]);
    await vi.waitFor(finished, { timeout: 60_000 });
    desktop.answers.save.push(path.join(home, "report.pdf"));
    await bridge.call("exportReport", { analysis, format: "pdf", paper: "a4" });
    expect((await readPdf(readFileSync(path.join(home, "report.pdf")))).text).toContain("order 2");
  },
);
