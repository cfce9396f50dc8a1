import { quoted } from "../../../wording";
import type { Place } from "../../place";
import { Failure } from "../failure";

/** Code, with where each part of it came from. */
export interface Source {
  readonly text: string;
  placeOf(offset: number): Place;
  /** Whether it stands in a model file, whose comments it then shares. */
  readonly inModel?: boolean;
}

const NAME = /[A-Za-z_]\w*/y;
const BLANK = /[^\S\n]+|\.\.\.[^\n]*\n?(?:[^\S\n]*%[^\n]*\n)*|%[^\n]*/y;
const FILE_COMMENT = /#[^\n]*/y;
const MODEL_COMMENT = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/y;
const BLOCK_EDGE = /^[^\S\n]*%([{}])[^\S\n]*$/gm;

/** A position in code. MATLAB's tokens depend on blanks and on what came before, so the parser asks for each in turn. */
export class Cursor {
  /** Whether blanks were passed over to come here. */
  afterBlank = false;
  readonly text: string;

  constructor(
    readonly source: Source,
    public at: number,
  ) {
    this.text = source.text;
    this.advance(0);
  }

  /** The next character, or nothing at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  get place(): Place {
    return this.source.placeOf(this.at);
  }

  /** What a sticky pattern matches here. */
  sees(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  /** The length of a `%{ ... %}` comment that opens here. */
  private blockComment(): number {
    if (!this.text.startsWith("%{", this.at) || this.source.inModel) return 0;
    BLOCK_EDGE.lastIndex = this.text.lastIndexOf("\n", this.at) + 1;
    for (let depth = 0, edge; (edge = BLOCK_EDGE.exec(this.text));) {
      if (depth === 0 && edge.index > this.at) return 0;
      if ((depth += edge[1] === "{" ? 1 : -1) === 0) return BLOCK_EDGE.lastIndex - this.at;
    }
    return this.sees(/%\{[^\S\n]*\n/y) ? this.text.length - this.at : 0;
  }

  /** Moves on, and then past blanks, comments and continuations, but not past the end of a line. */
  advance(length: number): void {
    const end = (this.at += length);
    const comment = this.source.inModel ? MODEL_COMMENT : FILE_COMMENT;
    for (let blank; (blank = this.blockComment() || (this.sees(BLANK) ?? this.sees(comment))?.length);)
      this.at += blank;
    this.afterBlank = this.at > end;
  }

  take(pattern: RegExp): string | undefined {
    const found = this.sees(pattern);
    if (found) this.advance(found.length);
    return found;
  }

  accept(sign: string): boolean {
    const found = this.text.startsWith(sign, this.at);
    if (found) this.advance(sign.length);
    return found;
  }

  refuse(message: string): never {
    throw new Failure("unsupported", message, this.place);
  }

  expected(wanted: string): never {
    const found = this.next === "" || this.next === "\n" ? "the end of the line" : quoted(this.word ?? this.next);
    this.refuse(`Expected ${wanted} in this MATLAB code, but found ${found}.`);
  }

  expect(sign: string): void {
    if (!this.accept(sign)) this.expected(`"${sign}"`);
  }

  get word(): string | undefined {
    return this.sees(NAME);
  }

  name(): string {
    return this.take(NAME) ?? this.expected("a name");
  }

  /** Names up to a closing bracket, with `~` for one that is left out. */
  names(close: string): string[] {
    const names: string[] = [];
    for (; !this.accept(close); this.accept(",")) names.push(this.accept("~") ? "~" : this.name());
    return names;
  }
}
