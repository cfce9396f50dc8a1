// Installs the command line as a user would. npm only ever sees copies of the project.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { ROOT, scratch } from "../support/command-line.js";
import { readPdf } from "../support/read-exports.js";

const NOT_SOURCE = /^(\.git|node_modules|dist|release|test|test-results|playwright-report)$/;

function run(program, args, cwd) {
  // Under `npm test` these would point npm back at the project.
  const outer = /^npm_(package|lifecycle|config_(local_)?prefix)|^(GIT_|INIT_CWD|NODE_ENV)/;
  const inherited = Object.entries(process.env).filter(([name]) => !outer.test(name));
  const quick = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };
  const env = { ...Object.fromEntries(inherited), ...quick, PARSIMONY_HOME: path.join(cwd, "state") };
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

function copyOfSource() {
  const copy = scratch();
  for (const name of readdirSync(ROOT).filter((entry) => !NOT_SOURCE.test(entry))) {
    cpSync(path.join(ROOT, name), path.join(copy, name), { recursive: true });
  }
  return copy;
}

async function expectReportFrom(source) {
  const folder = scratch();
  writeFileSync(path.join(folder, "package.json"), "{}");
  run("npm", ["install", source], folder);
  expect(readdirSync(path.join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["parsimony"]);
  const study = "node_modules/parsimony/examples/lake-huron.study.json";
  run(path.join(folder, "node_modules/.bin/parsimony"), ["run", study, "--out", "out"], folder);
  expect((await readPdf(readFileSync(path.join(folder, "out/report.pdf")))).text).toContain("order 2");
  expect(readdirSync(path.join(folder, "out/tables"))).not.toEqual([]);
  for (const file of ["dist/renderer/index.html", "dist/third-party-licences.txt", "LICENSE"]) {
    expect(existsSync(path.join(folder, "node_modules/parsimony", file))).toBe(true);
  }
}

describe.skipIf(process.platform === "win32")("parsimony run makes the report, installed in an empty folder", () => {
  test("from npm pack", async () => {
    const copy = copyOfSource();
    // The copy has no libraries to build with, so it gets the bundles as built. The next test builds them afresh.
    cpSync(path.join(ROOT, "dist"), path.join(copy, "dist"), { recursive: true });
    run("npm", ["pkg", "delete", "scripts.prepare"], copy);
    await expectReportFrom(path.join(copy, run("npm", ["pack", "--silent"], copy).trim()));
  });

  test("from a git address", { timeout: 900_000 }, async () => {
    const copy = copyOfSource();
    const author = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Copy the source"]]) run("git", args, copy);
    await expectReportFrom(`git+${pathToFileURL(copy)}`);
  });
});
