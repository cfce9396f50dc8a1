import { LIMITS } from "../../limits";
import type { Place } from "../../place";
import { Failure } from "../failure";
import type { Source } from "./cursor";
import { readLine } from "./lines";
import type { Block, Branch, FunctionDefinition, Marker, Piece, Statement, Unit } from "./tree";

export const OPENERS: ReadonlySet<string> = new Set(["if", "for", "while", "switch", "try"]);

function refuse({ place }: { place: Place }, message: string): never {
  throw new Failure("unsupported", message, place);
}

/** Puts pieces inside one another. */
class Assembler {
  private at = 0;
  private depth = 0;

  /** `cut` is for pieces that stop short of the end of their file: it ends each block that is still open. */
  constructor(
    private readonly pieces: readonly Piece[],
    private readonly cut?: Statement,
  ) {}

  private take(...words: string[]): Marker | undefined {
    const piece = this.pieces.at(this.at);
    return piece?.kind === "marker" && words.includes(piece.word) && ++this.at ? piece : undefined;
  }

  /** The statements up to a marker that does not open a block. */
  private block(): Block {
    const block: Statement[] = [];
    for (let piece; (piece = this.pieces.at(this.at));) {
      if (piece.kind === "marker" && !OPENERS.has(piece.word)) return block;
      this.at++;
      block.push(piece.kind === "marker" ? this.compound(piece) : piece);
    }
    return this.cut ? [...block, this.cut] : block;
  }

  private branches(first: Marker | undefined, next: string, last: string): Branch[] {
    const branches: Branch[] = [];
    for (let head = first; head; head = head.word === last ? undefined : this.take(next, last))
      branches.push({ test: head.value ?? null, place: head.place, body: this.block() });
    return branches;
  }

  private inside(head: Marker): Statement {
    const { word, place, name = "", value = { kind: "end" } } = head;
    if (word === "if") return { kind: "if", place, branches: this.branches(head, "elseif", "else") };
    if (word === "switch")
      return {
        kind: "switch",
        place,
        value,
        branches: this.branches(this.take("case", "otherwise"), "case", "otherwise"),
      };
    const body = this.block();
    if (word === "for") return { kind: "for", place, name, value, body };
    if (word === "while") return { kind: "while", place, value, body };
    const rescue = this.take("catch");
    return { kind: "try", place, body, name: rescue?.name, rescue: rescue ? this.block() : [] };
  }

  private compound(head: Marker): Statement {
    if (++this.depth > LIMITS.nesting)
      refuse(head, "These blocks are nested too deeply. Split the code into functions.");
    const statement = this.inside(head);
    this.depth--;
    if (this.take("end") || (this.cut && this.at === this.pieces.length)) return statement;
    return refuse(head, `This "${head.word}" is not closed. Add its "end".`);
  }

  unit(): Unit {
    const script: Statement[] = [];
    const functions: FunctionDefinition[] = [];
    let isOpen = false;
    for (let piece; (piece = this.pieces.at(this.at));) {
      if (piece.kind !== "marker" || OPENERS.has(piece.word)) {
        if (functions.length > 0 && isOpen)
          refuse(piece, "Nested functions are not supported. Put each after the end of the last.");
        for (const statement of this.block()) script.push(statement);
        continue;
      }
      this.at++;
      if (piece.signature) {
        functions.push({ ...piece.signature, place: piece.place, body: this.block() });
        isOpen = !this.take("end") || isOpen;
      } else if (piece.word === "end" && isOpen)
        refuse(piece, "Nested functions are not supported. Put each after the end of the last.");
      // A model file often has an "end;" too many.
      else if (piece.word !== "end" || !this.cut) refuse(piece, `This "${piece.word}" belongs to no block. Remove it.`);
    }
    return { script, functions };
  }
}

export const assemble = (pieces: readonly Piece[], cut: Statement): Unit => new Assembler(pieces, cut).unit();

/** Reads a whole file, or the text given to `eval`. */
export function readUnit(source: Source): Unit {
  const pieces: Piece[] = [];
  for (let at = 0; at < source.text.length; at++) {
    const count = pieces.length;
    at = readLine(source, at, pieces);
    const last = pieces.at(-1);
    if (pieces.length > count && last?.kind === "unreadable") refuse(last, last.message);
  }
  return new Assembler(pieces).unit();
}

/** The text of a file, as a source. */
export function sourceOf(file: string, written: string): Source {
  const text = written.replace(/\r\n?/g, "\n");
  const starts = [0];
  for (let at = 0; (at = text.indexOf("\n", at) + 1) > 0;) starts.push(at);
  let line = 0;
  return {
    text,
    placeOf(offset) {
      while (starts[line] > offset) line--;
      while (starts[line + 1] <= offset) line++;
      return { file, line: line + 1, column: offset - starts[line] + 1 };
    },
  };
}
