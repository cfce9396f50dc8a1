import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";

export const HAS_LATEX = spawnSync("pdflatex", ["--version"]).status === 0;

/** Compiles a file beside its figures, and gives the PDF and the log. Throws LaTeX's first error. */
export function compile(folder, name) {
  const flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-jobname=compiled"];
  const { status, stdout } = spawnSync("pdflatex", [...flags, name], { cwd: folder, encoding: "latin1" });
  if (status !== 0) throw new Error(stdout.slice(stdout.indexOf("\n!")));
  return { pdf: readFileSync(path.join(folder, "compiled.pdf")), log: stdout };
}
