// electron-builder packs the application around a mock runtime. That proves its settings and what app.asar holds.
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
const FUSE_WIRE = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08";

function pack() {
  const project = scratch();
  for (const name of ["dist", "examples", "packaging", "LICENSE", "package.json"]) {
    cpSync(path.join(ROOT, name), path.join(project, name), { recursive: true });
  }
  const electronDist = path.join(project, "runtime");
  mkdirSync(electronDist);
  writeFileSync(path.join(electronDist, "electron"), `${FUSE_WIRE}10110001`);
  const electronVersion = require("electron/package.json").version;

  const offline = { ...SETTINGS, electronDist, electronVersion };
  writeFileSync(path.join(project, "electron-builder.json"), JSON.stringify(offline));
  const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
  execFileSync(process.execPath, [require.resolve("electron-builder/cli.js"), "--linux", "--x64", "--dir"], {
    cwd: project,
    env,
  });
  return path.join(project, "release/linux-unpacked/resources");
}

test.runIf(process.platform === "linux")("the fuses are set, and what is in app.asar runs an example", async () => {
  const resources = pack();
  // Run as Node, cookie encryption, NODE_OPTIONS, inspector, asar integrity, only asar, own snapshot, file privileges.
  expect(readFileSync(path.join(resources, "../parsimony-desktop"), "latin1")).toBe(`${FUSE_WIRE}01001100`);
  expect(readFileSync(path.join(resources, "third-party-licences.txt"), "utf8")).toMatch(/^ml-matrix [\d.]+ \(MIT\)$/m);
  const unpacked = scratch();
  extractAll(path.join(resources, "app.asar"), unpacked);
  expect(readdirSync(unpacked).sort()).toEqual(["LICENSE", "dist", "examples", "package.json"]);
  expect(require(path.join(unpacked, "package.json")).main).toBe("dist/main.cjs");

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
});
