// Runs the papers' simulation designs and writes docs/replication.md.
//   npm run replicate                      all of them
//   npm run replicate -- NAME...           only those whose names begin so, leaving the rest of the page as it is
//   npm run replicate -- --results DIR     keep each result as DIR/NAME.json, and use those that are there
//   npm run replicate -- --inputs DIR      also the application of impulse matching, from the data and model in DIR
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { APPLICATION, applicationSection, writeApplication } from "./replication/application.js";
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

function simulationSection(name, { results }) {
  const study = inProject(`examples/experiments/${name}.study.json`);
  const result = resultOf(name, study, results);
  return sectionOf(name, JSON.parse(readFileSync(study, "utf8")), result, DESIGNS[name](result));
}

function application({ inputs, results }) {
  const found = writeApplication(inputs).map(([name, study]) => [name, resultOf(name, study, results)]);
  return applicationSection(Object.fromEntries(found));
}

const options = { results: { type: "string" }, inputs: { type: "string" } };
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const names = [APPLICATION, ...Object.keys(DESIGNS)];
const unknown = positionals.find((start) => !names.some((name) => name.startsWith(start)));
if (unknown) {
  console.error(`There is no design "${unknown}". Choose from ${names.join(", ")}.`);
  process.exit(2);
}

if (values.results) mkdirSync(values.results, { recursive: true });
node(inProject("scripts/build.js"), "cli", "worker");
const sections = sectionsIn(existsSync(PAGE) ? readFileSync(PAGE, "utf8") : "");
for (const name of names.filter(
  (one) => positionals.length === 0 || positionals.some((start) => one.startsWith(start)),
)) {
  if (name !== APPLICATION) sections.set(name, simulationSection(name, values));
  else if (values.inputs) sections.set(name, application(values));
  else console.error(`Carrying ${name} over: it needs --inputs DIR.`);
  writeFileSync(PAGE, pageOf(names.filter((one) => sections.has(one)).map((one) => [one, sections.get(one)])));
}
console.error("Wrote docs/replication.md");
