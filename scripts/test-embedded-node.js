// Runs the worker's tests on the major version of Node that Electron embeds, which npm has as the package `node`.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const TESTS = [
  "test/unit/jobs",
  "test/unit/files/free-memory",
  "test/reference/stored-formats",
  "test/cli/desktop",
  "test/cli/inspect",
  "test/cli/lost-worker",
  "test/cli/run",
  "test/cli/solve",
];

const { dependencies } = createRequire(import.meta.url)("electron/package.json");
const [major] = /\d+/.exec(dependencies["@types/node"]);
const withThatNode = (args, options) =>
  spawnSync("npm", ["exec", "--yes", `--package=node@${major}`, "--", "node", ...args], {
    shell: process.platform === "win32",
    ...options,
  });

const version = withThatNode(["--version"], { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).stdout.trim();
if (!version.startsWith(`v${major}.`)) throw new Error(`Node ${major} could not be had from npm.`);
console.log(`On Node ${version}:`);
process.exitCode = withThatNode(["node_modules/vitest/vitest.mjs", "run", ...TESTS], { stdio: "inherit" }).status ?? 1;
