// Gathers the licences of the packages that are really in the bundles.
import { readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import path from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

function notice(folder) {
  const { name, version, license, licenses, author } = JSON.parse(
    readFileSync(path.join(folder, "package.json"), "utf8"),
  );
  const terms = license?.type ?? license ?? licenses?.map(({ type }) => type).join(" OR ");
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), "utf8").trim());
  if (!terms && texts.length === 0) throw new Error(`${name} is bundled, but states no licence.`);
  const credit = author ? `, by ${author.name ?? author}` : "";
  const text = texts.join("\n\n") || `Licensed under ${terms}${credit}. The package carries no text of its licence.`;
  return { heading: `${name} ${version}${terms ? ` (${terms})` : ""}`, text };
}

/** Writes dist/third-party-licences.txt from the paths of the files that went into the bundles. */
export function writeLicences(bundledFiles) {
  const folders = bundledFiles.flatMap(
    (file) => PACKAGE_FOLDER.exec(file.replaceAll("\\", "/").replace("\0", "")) ?? [],
  );
  // docx comes with this package already inside it.
  if (folders.some((folder) => folder.endsWith("/docx"))) folders.push("node_modules/nanoid");
  // Packages with the same text share one copy of it.
  const byText = new Map();
  for (const { heading, text } of [...new Set(folders.map((folder) => realpathSync(folder)))].sort().map(notice)) {
    byText.set(text, (byText.get(text) ?? new Set()).add(heading));
  }
  const opening =
    "Parsimony includes the software and fonts below, unmodified. The source of each is in the npm package named.\n" +
    "The desktop application also includes Electron and Chromium, whose licences are installed with it.";
  const sections = [...byText].map(([text, headings]) => `${[...headings].join("\n")}\n\n${text}`);
  writeFileSync("dist/third-party-licences.txt", `${[opening, ...sections].join(`\n\n${"=".repeat(80)}\n\n`)}\n`);
}
