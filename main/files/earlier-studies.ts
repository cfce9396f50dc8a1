// A study does not say which version it was written for. One that only version 1.0's rules of reading suit gets those.
import { rowLabel } from "../../shared/data/calendar";
import type { Column, Table } from "../../shared/data/table";
import { unlessRefused } from "../../shared/input-error";
import { prepareAnalysis, type AnalysisRequest } from "../../shared/study/analysis";
import type { Study } from "../../shared/study/study";
import { listOf } from "../../shared/wording";
import { readData } from "./read-data";
import { readJoined, type Joined, type JoinedFiles } from "./read-joined";
import { textOf } from "./reading/draft";
import { NEWER_RULES, type NewerRule } from "./reading/reading";

export interface FilesRead {
  readonly files: JoinedFiles;
  readonly read: Joined;
}

/** All that a study of version 1.0 could have under `data`. */
const EARLIER_KEYS = new Set(
  (
    "file sample derived sheet encoding separator decimal headerRow lastRow layout dateColumn dateOrder frequency " +
    "firstYear missing text splitBy skipEmptyRows"
  ).split(" "),
);
const MOST_TABLES = 50;

/** Every text in some options that could name a column, whole or as a word of an expression. */
function wordsIn(value: unknown): string[] {
  if (typeof value === "string") {
    const words = value.match(/`[^`]*`|[\p{L}_][\p{L}\p{N}_.]*/gu) ?? [];
    return [value.trim(), ...words.map((word) => word.replaceAll("`", ""))];
  }
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => (key === "name" ? [] : wordsIn(inner)));
}

const columnCalled = ({ columns }: Table, name: string): Column | undefined => columns.find((one) => one.name === name);

/** The cells that a column has, each after its `place`, in no order. */
function cellsOf(column: Column, { rows }: Table, place: (row: number) => string = () => ""): string {
  const cells = Array.from({ length: rows }, (_, row) => textOf(column, row) && `${place(row)} ${textOf(column, row)}`);
  return cells.filter(Boolean).sort().join("\n");
}

/** Of tables side by side that were read as one, whether a single one has these columns, and at the same dates. */
async function standInOneTable(named: readonly Column[], whole: Table, files: JoinedFiles): Promise<boolean> {
  const dated = whole.calendar.frequency !== "undated";
  const placed = (column: Column, table: Table): string =>
    cellsOf(column, table, (row) => (dated ? rowLabel(table.calendar, row) : String(row)));
  const wanted = named.map((column) => placed(column, whole));
  const options = { ...files.options, dateColumn: undefined, text: undefined };
  for (let table = 1; table <= MOST_TABLES; table++) {
    const part = await unlessRefused(readData(files.source, { ...options, table }, "project"));
    const own = new Set(part?.table.columns.map((column) => placed(column, part.table)));
    if (wanted.every((cells) => own.has(cells))) return true;
    if (part && table >= part.tables.length) break;
  }
  return false;
}

/** Whether rows that were undated are now dated, and put in another order. */
function isReordered(earlier: Table, now: Table): boolean {
  if (earlier.calendar.frequency !== "undated" || earlier.rows !== now.rows) return false;
  return earlier.columns.some((column) => {
    const twin = columnCalled(now, column.name);
    return twin && cellsOf(column, earlier, String) !== cellsOf(twin, now, String);
  });
}

/** With each row a unit of its own, an analysis that depends on their order is refused. */
function withoutOrder({ files, read }: FilesRead): FilesRead {
  const { rows } = read.table;
  const panel = { unit: "row", units: new Int32Array(rows).map((_, row) => row), periods: new Int32Array(rows) };
  return { files, read: { ...read, table: { ...read.table, panel } } };
}

function warned({ files, read }: FilesRead, rules: ReadonlySet<NewerRule>): FilesRead {
  const message =
    `This study suits ${files.source.name} only as version 1.0 read it, so it was read in that way. ` +
    `Today's rules would ${listOf([...rules].map((rule) => NEWER_RULES[rule]))}. ` +
    'If the earlier reading is meant, add "rules": "1.0" under "data".';
  const others = read.warnings.filter(({ code }) => code !== "tables-as-one");
  return { files, read: { ...read, warnings: [{ code: "earlier-rules", message }, ...others] } };
}

/** The earlier reading, if the study needs it and it gives the study nothing that is now known to be wrong. */
async function earlierReading(
  { data, analysis }: Study,
  { source, options }: JoinedFiles,
  now: FilesRead | null,
  rules: ReadonlySet<NewerRule>,
  runs: (read: FilesRead) => Promise<boolean>,
): Promise<FilesRead | null> {
  const files: JoinedFiles = { source, options: { ...options, rules: "1.0" } };
  const read = await unlessRefused(readJoined(files, "study"));
  if (!read) return null;
  const [earlier, { table }] = [{ files, read }, read];
  const words = new Set(wordsIn([analysis, Object.values(data?.derived ?? {})]));
  const named = table.columns.filter(({ name }) => words.has(name));
  if (now) {
    const today = now.read.table;
    const reordered = isReordered(table, today);
    const byNumber = Object.values(data?.sample ?? {}).some((bound) => typeof bound === "number");
    const lacks = named.some(({ name }) => !columnCalled(today, name));
    if (!lacks && !(byNumber && (reordered || table.rows !== today.rows)) && (await runs(now))) return null;
    const corrected = named.some((column) => {
      const twin = columnCalled(today, column.name);
      return twin && cellsOf(twin, today) !== cellsOf(column, table);
    });
    if (corrected || (reordered && !(await runs(withoutOrder(earlier))))) return null;
  }
  if (rules.has("sideBySide") && !(await standInOneTable(named, table, { source, options }))) return null;
  return (await runs(earlier)) ? warned(earlier, rules) : null;
}

/** The data of a study, by today's rules unless it was evidently written for those of version 1.0. */
export async function readForStudy(
  study: Study,
  files: JoinedFiles,
  requestFor: (read: FilesRead) => AnalysisRequest,
): Promise<FilesRead> {
  const rules = new Set<NewerRule>();
  const today = readJoined(files, "study", rules).then((read) => ({ files, read }));
  const now = await unlessRefused(today);
  if (rules.size === 0 || !Object.keys(study.data ?? {}).every((key) => EARLIER_KEYS.has(key))) return today;
  const runs = async (read: FilesRead): Promise<boolean> =>
    (await unlessRefused(prepareAnalysis(requestFor(read)))) !== null;
  return (await earlierReading(study, files, now, rules, runs)) ?? today;
}
