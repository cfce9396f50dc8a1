import type { ReadOptions } from "../../shared/data/read-options";
import type { Table } from "../../shared/data/table";
import { InputError, isInputError } from "../../shared/input-error";
import type { ImportQuestion, ReadingAccount } from "../../shared/data/views";
import { listOf } from "../../shared/wording";
import { draftFromGrid } from "./cells";
import { dateTable } from "./dates";
import { keysOf } from "./dates/keys";
import { oneFrequency } from "./dates/mixed-frequencies";
import { withSkippedPeriods } from "./dates/skipped-periods";
import { readSource, type FileSource } from "./disk";
import { readGretl } from "./gretl";
import { readMatlab } from "./matlab";
import { readR } from "./r";
import { unpacked } from "./reading/compression";
import type { Draft } from "./reading/draft";
import { containerOf } from "./reading/format";
import { refuseIdleOptions, type Origin } from "./reading/idle-options";
import { DATA_LIMITS } from "./reading/limits";
import { option, Reading, type NewerRule } from "./reading/reading";
import { recode } from "./reading/recode";
import { keepRows } from "./reading/where";
import { readSpss } from "./spss";
import { readStata } from "./stata";
import { textGrid } from "./text";
import { withinFile } from "./within-file";

async function readDraft(packed: Buffer, name: string, reading: Reading, inArchive = false): Promise<Draft> {
  const bytes = await unpacked(packed);
  const container = containerOf(bytes, name);
  if (container === "spss") return readSpss(bytes, reading);
  if (container === "r") return readR(bytes, reading);
  if (container === "matlab") return readMatlab(bytes, reading);
  if (container === "stata") return readStata(bytes, reading);
  if (container === "gretl") return readGretl(bytes, reading);
  if (container === "text") return draftFromGrid(await textGrid(bytes, reading), reading);
  const { workbookGrid, zippedFile } = await import("./workbook/index");
  const inner = container === "zip" && !inArchive ? await zippedFile(bytes, reading) : null;
  if (inner) return readDraft(inner.bytes, inner.name, reading, true);
  return draftFromGrid(await workbookGrid(bytes, container, reading), reading);
}

/** Reads a file as far as it can be read. What it finds, and any question that it leaves open, is in `reading`. */
export async function readTable(source: FileSource, reading: Reading): Promise<Table> {
  const { buffer, byteOffset, length } = readSource(source, DATA_LIMITS.fileBytes);
  try {
    const draft = await readDraft(Buffer.from(buffer, byteOffset, length), source.name, reading);
    reading.names = draft.columns.map(({ name }) => name);
    const whole = recode(draft, reading);
    if (!whole.labels) reading.keys = () => keysOf(whole);
    return withSkippedPeriods(dateTable(oneFrequency(keepRows(whole, reading), reading), reading), reading);
  } catch (error) {
    throw isInputError(error) ? new InputError(`${source.name}: ${error.message}`) : error;
  }
}

function unanswered({ text, option: name, choices }: ImportQuestion): string {
  const answers = choices.map(({ value, meaning }) => `${JSON.stringify(value)} (${meaning})`);
  const flag = name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  return (
    `${text} Set ${option(name)} to ${listOf(answers, "or")}: ` +
    `under "data" in a study, or as --${flag} for inspect.`
  );
}

/**
 * The table in a data file of any format. A file that can be read in two ways is refused until an option says which.
 * `newerRules` collects those that bear on it, even if it is refused.
 */
export async function readData(
  source: FileSource,
  options: ReadOptions,
  origin: Origin = "typed",
  newerRules?: Set<NewerRule>,
): Promise<{ table: Table } & ReadingAccount> {
  const reading = new Reading(options, newerRules);
  const table = await readTable(source, reading);
  if (reading.questions.length > 0)
    throw new InputError(`${source.name}: ${reading.questions.map(unanswered).join(" ")}`);
  await withinFile(source.name, [], () => refuseIdleOptions(table, reading, origin));
  return { table, ...reading.account() };
}
