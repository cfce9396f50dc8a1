import path from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { InputError } from "../../shared/input-error";
import { EXPORT_FORMATS, PAPER_SIZES, type ExportFormat, type PaperSize } from "../../shared/report/export-request";
import { reportText } from "../../shared/report/text";
import type { Report } from "../../shared/report/tree";
import type { Finished } from "../../shared/study/analysis";
import { suggestion } from "../../shared/wording";
import { writeAtomically } from "../files/disk";
import type { Pool } from "../jobs/pool";
import { print, printJson } from "./terminal";

export interface OutputFlags {
  readonly out?: string;
  readonly json?: boolean;
  readonly format?: readonly ExportFormat[];
  readonly paper: PaperSize;
}

function parseFormats(text: string, earlier: readonly ExportFormat[] = []): readonly ExportFormat[] {
  const formats = text.split(",").flatMap((name) => {
    if (name === "all") return EXPORT_FORMATS;
    const format = EXPORT_FORMATS.find((known) => known === name);
    if (!format) throw new InvalidArgumentError(suggestion(name, [...EXPORT_FORMATS, "all"]));
    return format;
  });
  return [...new Set([...earlier, ...formats])];
}

/** The flags of a command that ends in a report. */
export function addOutputFlags(command: Command): Command {
  return command
    .option("--out <folder>", "write result.json, report.pdf and tables/*.csv there")
    .option("--json", "print each result as one line of JSON")
    .option(
      "--format <list>",
      `what --out gets, in place of pdf,csv: ${EXPORT_FORMATS.join(", ")} or all`,
      parseFormats,
    )
    .addOption(new Option("--paper <size>", "the page size").choices(PAPER_SIZES).default("a4"))
    .hook("preAction", (self) => {
      const { format, out } = self.opts<OutputFlags>();
      if (format && !out) throw new InputError("--format needs a folder to write to. Add --out FOLDER.");
    });
}

export async function writeReports(
  pool: Pool,
  title: string,
  reports: readonly Report[],
  { out, format: formats = ["pdf", "csv"], paper }: OutputFlags,
): Promise<void> {
  if (!out) return;
  for (const format of formats) {
    for (const { name, bytes } of await pool.run("export", { title, reports, format, paper })) {
      await writeAtomically(path.join(out, name), bytes);
    }
  }
}

/** Prints a finished analysis, and writes its files if there is a folder for them. */
export async function deliver(pool: Pool, { result, report }: Finished, flags: OutputFlags): Promise<void> {
  if (flags.json) printJson(result);
  else print(`${reportText(report)}\n`);
  if (flags.out) await writeAtomically(path.join(flags.out, "result.json"), `${JSON.stringify(result, null, 2)}\n`);
  await writeReports(pool, report.title, [report], flags);
}
