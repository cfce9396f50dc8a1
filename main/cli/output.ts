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
  readonly forPaper?: boolean;
  readonly stars?: boolean;
  readonly greyscale?: boolean;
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
    .option("--for-paper", "leave advice on reading, BibTeX entries and skipped lines out of the files")
    .option("--stars", "mark significant coefficients with stars")
    .option("--no-stars", "leave the stars out, whatever the study or project says")
    .option("--greyscale", "draw the charts without colour")
    .option("--no-greyscale", "draw them in colour, whatever the study or project says")
    .hook("preAction", (self) => {
      const { format, forPaper, out } = self.opts<OutputFlags>();
      const flag = format ? "--format" : forPaper && "--for-paper";
      if (flag && !out) throw new InputError(`${flag} needs a folder to write to. Add --out FOLDER.`);
    });
}

/** A flag outranks the style that the study or project gives. */
function restyled(report: Report, flags: OutputFlags): Report {
  const { stars = report.style?.stars, greyscale = report.style?.greyscale } = flags;
  return { ...report, style: { ...report.style, stars, greyscale } };
}

export async function writeReports(
  pool: Pool,
  title: string,
  given: readonly Report[],
  flags: OutputFlags,
): Promise<void> {
  const { out, format: formats = ["pdf", "csv"], paper, forPaper } = flags;
  if (!out) return;
  const reports = given.map((report) => restyled(report, flags));
  for (const format of formats) {
    for (const { name, bytes } of await pool.run("export", { title, reports, format, paper, forPaper })) {
      await writeAtomically(path.join(out, name), bytes);
    }
  }
}

/** Prints a finished analysis, and writes its files if there is a folder for them. */
export async function deliver(pool: Pool, { result, report }: Finished, flags: OutputFlags): Promise<void> {
  if (flags.json) printJson(result);
  else print(`${reportText(restyled(report, flags))}\n`);
  if (flags.out) await writeAtomically(path.join(flags.out, "result.json"), `${JSON.stringify(result, null, 2)}\n`);
  await writeReports(pool, report.title, [report], flags);
}
