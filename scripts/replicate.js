// Runs the papers' simulation designs and writes docs/replication.md.
//   npm run replicate                      all of them
//   npm run replicate -- NAME...           only these, leaving the rest of the page as it is
//   npm run replicate -- --results DIR     keep each result as DIR/NAME.json, and use those that are there
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { DESIGNS } from "./replication/designs.js";
import { pageOf, sectionOf, sectionsIn } from "./replication/page.js";

const inProject = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const PAGE = inProject("docs/replication.md");

function node(...args) {
  const { status, stdout } = spawnSync(process.execPath, args, {
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 1 << 28,
  });
  if (status !== 0) process.exit(status ?? 1);
  return stdout.toString();
}

function resultOf(name, study, folder) {
  const kept = folder && path.join(folder, `${name}.json`);
  if (kept && existsSync(kept)) return JSON.parse(readFileSync(kept, "utf8"));
  console.error(`Running ${name}`);
  const text = node(inProject("dist/cli.cjs"), "run", study, "--json");
  if (kept) writeFileSync(kept, text);
  return JSON.parse(text);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { results: { type: "string" } } });
const names = Object.keys(DESIGNS);
const unknown = positionals.find((name) => !names.includes(name));
if (unknown) {
  console.error(`There is no design "${unknown}". Choose from ${names.join(", ")}.`);
  process.exit(2);
}

if (values.results) mkdirSync(values.results, { recursive: true });
node(inProject("scripts/build.js"), "cli", "worker");
const sections = sectionsIn(existsSync(PAGE) ? readFileSync(PAGE, "utf8") : "");
for (const name of positionals.length > 0 ? positionals : names) {
  const study = inProject(`examples/experiments/${name}.study.json`);
  const result = resultOf(name, study, values.results);
  sections.set(name, sectionOf(name, JSON.parse(readFileSync(study, "utf8")), result, DESIGNS[name](result)));
  writeFileSync(PAGE, pageOf(names.flatMap((one) => sections.get(one) ?? [])));
}
console.error("Wrote docs/replication.md");
