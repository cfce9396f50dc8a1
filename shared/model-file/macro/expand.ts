import { isInputError } from "../../input-error";
import { countOf, quoted } from "../../wording";
import { LIMITS } from "../limits";
import { ModelFileError, type Place } from "../place";
import { readDirectives, type Clause, type Item, type SourceLine } from "./directives";
import { MacroScope } from "./evaluate";
import { MacroParser } from "./parse";
import { isTrue, MacroError, textOf, type MacroValue } from "./value";

export type ReadFile = (name: string) => string;

/** A model file with its macros expanded and its includes put in. */
export interface Expansion {
  readonly text: string;
  /** Where a position in `text` came from. */
  placeOf(offset: number): Place;
}

export const folderOf = (file: string): string =>
  file.slice(0, Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);

function located<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof MacroError ? new ModelFileError(place, error.message, error.missing) : error;
  }
}

class Expander {
  readonly pieces: string[] = [];
  /** For each piece, where it starts in the expansion, and where in its file. */
  readonly offsets: number[] = [];
  readonly places: Place[] = [];
  private readonly scope = new MacroScope();
  private readonly folders: string[];
  private written = 0;
  private read = 0;
  private depth = 0;

  constructor(
    private readonly name: string,
    private readonly readFile: ReadFile,
  ) {
    this.folders = [folderOf(name)];
  }

  file(name: string, text: string): void {
    const file = name.slice(folderOf(name).length);
    if ((this.read += text.length) > LIMITS.characters) {
      const message = `The model has over ${countOf(LIMITS.characters, "character")}. Check that it is the right file.`;
      throw new ModelFileError({ file, line: 1, column: 1 }, message);
    }
    this.run(readDirectives(file, text));
  }

  private run(items: readonly Item[]): void {
    this.depth++;
    for (const item of items) {
      located("clauses" in item ? item.clauses[0].head.place : item.place, () => {
        this.scope.spend(1);
        if (this.depth > LIMITS.nesting)
          throw new MacroError("Includes are nested too deeply: does a file include itself?");
        if ("clauses" in item) this.block(item.clauses);
        else if (item.keyword) this.directive(item);
        else this.interpolate(item);
      });
    }
    this.depth--;
  }

  private write(text: string, place: Place, start: number): void {
    this.pieces.push(text);
    this.offsets.push(this.written);
    this.places.push({ ...place, column: start + 1 });
    if ((this.written += text.length) <= LIMITS.characters) return;
    throw new MacroError(`The macros expand to over ${countOf(LIMITS.characters, "character")}. Shorten the loops.`);
  }

  private interpolate({ text, place }: SourceLine): void {
    let done = 0;
    const comment = text.includes("@{") ? text.search(/^\s*%|\/\//) : -1;
    for (let at; (at = text.indexOf("@{", done)) >= 0 && (comment < 0 || at < comment);) {
      this.write(text.slice(done, at), place, done);
      done = located({ ...place, column: at + 1 }, () => {
        const parser = new MacroParser(text, at + 2);
        const value = this.scope.evaluate(parser.expression());
        if (parser.token !== "}") parser.fail('"}"');
        this.scope.spend((parser.end - at) >> 3);
        this.write(textOf(value, this.scope.spend), place, at);
        return parser.end;
      });
    }
    this.write(`${text.slice(done)}\n`, place, done);
  }

  /** Reads the whole argument of a directive. */
  private argument<T>(line: SourceLine, read: (parser: MacroParser) => T): T {
    this.scope.spend(line.text.length >> 3);
    const parser = new MacroParser(line.text, line.start);
    const result = read(parser);
    parser.accept(";");
    parser.expect("");
    return result;
  }

  private value(line: SourceLine): MacroValue {
    return this.scope.evaluate(this.argument(line, (parser) => parser.expression()));
  }

  private holds(head: SourceLine): boolean {
    if (head.keyword === "else") return true;
    if (!head.keyword.endsWith("def")) return isTrue(this.value(head));
    return this.scope.isDefined(this.argument(head, (parser) => parser.name())) === (head.keyword === "ifdef");
  }

  private block(clauses: readonly Clause[]): void {
    const [{ head, body }] = clauses;
    if (head.keyword === "for") {
      const loop = this.argument(head, (parser) => parser.loop());
      this.scope.repeat(loop, () => this.run(body));
    } else this.run(clauses.find((clause) => located(clause.head.place, () => this.holds(clause.head)))?.body ?? []);
  }

  private define(parser: MacroParser): void {
    const name = parser.name();
    const parameters = parser.accept("(") ? parser.list(() => parser.name(), ")") : null;
    const body = parser.accept("=") ? parser.expression() : ({ kind: "literal", value: true } as const);
    if (parameters) this.scope.functions.set(name, { parameters, body });
    else this.scope.variables.set(name, this.scope.evaluate(body));
  }

  private include(name: string): void {
    const asWritten = /^([/\\]|\w:)/.test(name) ? [name] : this.folders.map((folder) => folder + name);
    // A project keeps its files without their folders, and so does a study exported from it.
    const besideModel = folderOf(this.name) + name.slice(folderOf(name).length);
    for (const path of new Set([...asWritten, besideModel])) {
      let text: string;
      this.scope.spend(500);
      try {
        text = this.readFile(path);
      } catch (error) {
        if (isInputError(error)) continue;
        throw error;
      }
      return this.file(path, text);
    }
    throw new MacroError(
      `The included file ${quoted(name)} cannot be read. Put it beside the model file, or in the project.`,
      name.slice(folderOf(name).length),
    );
  }

  private directive(line: SourceLine): void {
    const text = (): string => textOf(this.value(line), this.scope.spend);
    if (line.keyword === "define") this.argument(line, (parser) => this.define(parser));
    else if (line.keyword === "include") this.include(text());
    else if (line.keyword === "includepath") this.folders.push(`${folderOf(this.name)}${text()}/`, `${text()}/`);
    else if (line.keyword === "error") throw new MacroError(`The file stops itself with @#error: ${quoted(text())}.`);
    else if (!["echo", "echomacrovars", "line"].includes(line.keyword)) {
      throw new MacroError(`${quoted(line.keyword)} is not a macro directive. Use define, if, for or include.`);
    }
  }
}

/** Expands the `@#` macro language. Includes are looked for beside the file, then along `@#includepath`. */
export function expandMacros(name: string, source: string, readFile: ReadFile): Expansion {
  const expander = new Expander(name, readFile);
  expander.file(name, source);
  const { pieces, offsets, places } = expander;
  const text = pieces.join("");
  return {
    text,
    placeOf(wanted) {
      const offset = Math.min(wanted, text.length - 1);
      if (offset < 0) return { file: name.slice(folderOf(name).length), line: 1, column: 1 };
      let low = 0;
      for (let high = offsets.length - 1; low < high;) {
        const middle = (low + high + 1) >> 1;
        if (offsets[middle] <= offset) low = middle;
        else high = middle - 1;
      }
      return { ...places[low], column: places[low].column + offset - offsets[low] };
    },
  };
}
