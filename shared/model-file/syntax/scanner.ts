import { quoted } from "../../wording";
import type { Expansion } from "../macro/expand";
import { ModelFileError, type Place } from "../place";

const TOKEN =
  /[A-Za-z_]\w*|(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?|[<>=!~]=|\.[*/^]|'[^'\n]*'|"[^"\n]*"|\$[^$]{0,500}\$|[^]/uy;
const BLANK = /\s+|(?:\/\/|%|\.\.\.).*/y;

export const isName = (token: string): boolean => /^[A-Za-z_]/.test(token);

/** Reads tokens one at a time, so that a MATLAB line can be passed over without being understood. */
export class Scanner {
  /** Empty at the end of the file. */
  token = "";
  /** Where `token` starts. */
  start = 0;
  /** Where the token before it ended. */
  private previousEnd = 0;
  /** Whether a line ends before `token`, other than by MATLAB's `...`. */
  onNewLine = true;
  readonly text: string;

  constructor(private readonly expansion: Expansion) {
    this.text = expansion.text;
    this.moveTo(0);
  }

  moveTo(offset: number): void {
    const { text } = this;
    this.previousEnd = this.start = offset;
    this.onNewLine = false;
    for (;;) {
      BLANK.lastIndex = this.start;
      const blank = BLANK.exec(text)?.[0];
      if (blank) {
        this.onNewLine ||= blank.includes("\n");
        this.start += blank.length + (blank.startsWith("...") ? 1 : 0);
      } else if (text.startsWith("/*", this.start)) {
        const end = text.indexOf("*/", this.start + 2);
        // As in Dynare, a comment that is never closed runs to the end of the file.
        this.start = end < 0 ? text.length : end + 2;
      } else break;
    }
    TOKEN.lastIndex = this.start;
    this.token = TOKEN.exec(text)?.[0] ?? "";
  }

  /** The token in lower case: keywords are not case-sensitive. */
  get word(): string {
    return this.token.toLowerCase();
  }

  get place(): Place {
    return this.expansion.placeOf(this.start);
  }

  placeOf(offset: number): Place {
    return this.expansion.placeOf(offset);
  }

  next(): string {
    const { token } = this;
    this.moveTo(this.start + token.length);
    return token;
  }

  peek(): string {
    const { token, start, previousEnd, onNewLine } = this;
    this.next();
    const following = this.token;
    Object.assign(this, { token, start, previousEnd, onNewLine });
    return following;
  }

  accept(word: string): boolean {
    if (this.word !== word) return false;
    this.next();
    return true;
  }

  fail(message: string, offset = this.start): never {
    throw new ModelFileError(this.expansion.placeOf(offset), message);
  }

  expected(wanted: string): never {
    if (!this.token) this.fail(`The file ends where ${wanted} is expected.`, this.previousEnd);
    this.fail(`Expected ${wanted} here, but found ${quoted(this.token)}.`);
  }

  expect(word: string): void {
    if (this.accept(word)) return;
    if (word === ";" && this.onNewLine && isName(this.token)) {
      this.fail(`A semicolon is missing here, before ${quoted(this.token)}.`, this.previousEnd);
    }
    this.expected(`"${word}"`);
  }

  name(): string {
    return isName(this.token) ? this.next() : this.expected("a name");
  }

  /** Moves past the next semicolon. */
  skipStatement(): void {
    while (!this.accept(";")) if (!this.next()) this.expected('";"');
  }

  /** Whether a block goes on. If not, it moves past its `end;`. */
  inBlock(): boolean {
    if (!this.token) this.expected('"end;"');
    if (!this.accept("end")) return true;
    this.expect(";");
    return false;
  }

  /** Options between brackets, if there are any: each key in lower case, with the text of its value. */
  options(open = "(", close = ")"): Map<string, string> {
    const options = new Map<string, string>();
    if (!this.accept(open)) return options;
    while (!this.accept(close)) {
      const key = this.name().toLowerCase();
      let value = "";
      this.accept("=");
      for (let depth = 0; depth > 0 || (this.token !== "," && this.token !== close); value += this.next()) {
        if (!this.token || (this.token === ";" && depth === 0)) this.expected(`"${close}"`);
        depth += Number("([".includes(this.token)) - Number(")]".includes(this.token));
      }
      options.set(key, value.replace(/^['"]|['"]$/g, ""));
      this.accept(",");
    }
    return options;
  }
}
