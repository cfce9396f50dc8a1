import type { ReadOptions } from "../../../shared/data/read-options";
import { InputError, type Warning } from "../../../shared/input-error";
import type { FileFormat, ImportQuestion, ReadingAccount, RowKey } from "../../../shared/data/views";
import { listOf } from "../../../shared/wording";

const MOST_OF_A_KIND = 5;

/** What each rule does that version 1.0 lacked. */
export const NEWER_RULES = {
  sheet: "pass over a sheet of contents or notes",
  sideBySide: "part the tables that stand side by side",
  stacked: "take the names from several rows",
  years: "make one series of the table of years",
  across: "read the dates across the top otherwise",
  labels: "name the series by other labels",
  dates: "date the rows by one of the columns",
  codes: "leave out the codes beside the split values",
} as const;
export type NewerRule = keyof typeof NEWER_RULES;

/** One reading of a file: the options that it was given, and what it has found so far. */
export class Reading {
  format: FileFormat | null = null;
  sheets: readonly string[] = [];
  /** Whether the workbook counts its days from 1904. */
  from1904 = false;
  tables: readonly string[] = [];
  /** The start of a text file. */
  lines: readonly string[] = [];
  /** The file's own columns. */
  names: readonly string[] = [];
  /** Worked out only for the import dialog. */
  keys: () => readonly RowKey[] = () => [];
  readonly detected: ReadOptions = {};
  readonly questions: ImportQuestion[] = [];
  private readonly used = new Set<keyof ReadOptions>();
  private readonly notes: string[] = [];
  private readonly warnings = new Map<string, string[]>();

  constructor(
    readonly options: ReadOptions,
    /** The newer rules that bear on the file, whether or not they were followed. */
    readonly newerRules = new Set<NewerRule>(),
  ) {}

  /** Whether to follow a rule that version 1.0 lacked. Ask only where it would change the table. */
  follows(rule: NewerRule): boolean {
    this.newerRules.add(rule);
    return this.options.rules === undefined;
  }

  /** An option, at the place where it takes effect. One that is given and never passes here is refused. */
  use<Name extends keyof ReadOptions>(name: Name): ReadOptions[Name] {
    this.used.add(name);
    return this.options[name];
  }

  hasUsed(name: keyof ReadOptions): boolean {
    return this.used.has(name);
  }

  /** A trial reading of a part of the file, whose findings count only if they are adopted. */
  trial(changes: ReadOptions = {}): Reading {
    const trial = new Reading({ ...this.options, ...changes }, this.newerRules);
    trial.detected.separator = this.detected.separator;
    trial.from1904 = this.from1904;
    return trial;
  }

  adopt(trial: Reading): void {
    Object.assign(this.detected, trial.detected);
    for (const name of trial.used) this.used.add(name);
    for (const question of trial.questions) this.ask(question);
    for (const message of trial.notes) if (!this.notes.includes(message)) this.note(message);
    for (const [code, messages] of trial.warnings)
      for (const message of messages) if (!this.warnings.get(code)?.includes(message)) this.warn(code, message);
  }

  /** Lists tables that the user may pick from, and gives the position of the one that is picked, if any is. */
  offerTables(tables: readonly string[]): number | undefined {
    if (this.hasUsed("table")) return undefined;
    this.tables = tables;
    const table = this.use("table");
    if (table === undefined) return undefined;
    if (table <= tables.length) return table - 1;
    throw new InputError(`It has ${tables.length} tables, and no table ${table}. Correct ${option("table")}.`);
  }

  /** The position of the one to read among tables that are described in a few words each. Several are a question. */
  chooseTable(tables: readonly string[], text: string): number {
    if (tables.length < 2) return 0;
    if (this.hasUsed("table"))
      throw new InputError(`${text} Take this file out of the one that holds it, and open it.`);
    const picked = this.offerTables(tables);
    if (picked === undefined)
      this.ask({ option: "table", text, choices: tables.map((meaning, i) => ({ value: i + 1, meaning })) });
    return picked ?? 0;
  }

  note(message: string): void {
    this.notes.push(message);
  }

  warn(code: string, message: string): void {
    const messages = this.warnings.get(code) ?? [];
    messages.push(message);
    this.warnings.set(code, messages);
  }

  /** The reading goes on with the first choice, so that there is something to preview. */
  ask(question: ImportQuestion): void {
    if (!this.questions.some(({ option }) => option === question.option)) this.questions.push(question);
  }

  account(): ReadingAccount {
    const warnings = [...this.warnings].flatMap(([code, messages]): Warning[] => {
      const shown = messages.slice(0, MOST_OF_A_KIND);
      if (messages.length > shown.length) shown.push(`There are ${messages.length - shown.length} more of this kind.`);
      return shown.map((message) => ({ code, message }));
    });
    const { format, sheets, tables } = this;
    const ignored = this.options.rules ? [...this.newerRules].map((rule) => NEWER_RULES[rule]) : [];
    const notes = [...this.notes];
    if (ignored.length > 0) notes.push(`Read by the rules of version 1.0. Those of today would ${listOf(ignored)}.`);
    return { format, sheets, tables, settings: { ...this.detected, ...this.options }, notes, warnings };
  }
}

/** How a message names a read option. */
export const option = (name: keyof ReadOptions): string => `the read option "${name}"`;

/** "a, b, c and 7 more". */
export function someOf(items: readonly string[], total = items.length): string {
  const shown = items.slice(0, 3);
  return listOf(total > shown.length ? [...shown, `${total - shown.length} more`] : shown);
}
