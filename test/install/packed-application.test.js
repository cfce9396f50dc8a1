// electron-builder packs the application around an empty runtime. That proves its settings and what app.asar holds.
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
const settings = () => parse(readFileSync(path.join(ROOT, "electron-builder.yml"), "utf8"));

function pack() {
  const project = scratch();
  for (const name of ["dist", "examples", "packaging", "LICENSE", "package.json"]) {
    cpSync(path.join(ROOT, name), path.join(project, name), { recursive: true });
  }
  const electronDist = path.join(project, "runtime");
  mkdirSync(electronDist);
  writeFileSync(path.join(electronDist, "electron"), "");
  const electronVersion = require("electron/package.json").version;
  // Fuses are flipped in the runtime, of which there is none.
  const offline = { ...settings(), electronDist, electronVersion, electronFuses: null };
  writeFileSync(path.join(project, "electron-builder.json"), JSON.stringify(offline));
  const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
  execFileSync(process.execPath, [require.resolve("electron-builder/cli.js"), "--linux", "--x64", "--dir"], {
    cwd: project,
    env,
  });
  return path.join(project, "release/linux-unpacked/resources");
}

test("the settings, fuses included, are ones that electron-builder knows", async () => {
  const { validateConfiguration } = require("app-builder-lib/out/util/config/config");
  const quiet = { isEnabled: false };
  await validateConfiguration(settings(), quiet);
  await expect(validateConfiguration({ electronFuses: { runsAsNode: false } }, quiet)).rejects.toThrow();
});

test.runIf(process.platform === "linux")("what is taken out of app.asar runs an example to a PDF", async () => {
  const resources = pack();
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
