import { Op } from "../graph";
import { Failure } from "../matlab/failure";
import { SHOWING } from "../matlab/library/passed-over";
import { assemble, OPENERS } from "../matlab/syntax/blocks";
import { readLine } from "../matlab/syntax/lines";
import type { Piece, Simple } from "../matlab/syntax/tree";
import { expressionsIn, namesAssignedIn, namesUsedIn } from "../matlab/syntax/walk";
import type { Action, Assignment, WrittenCode } from "../model";
import { ModelFileError, type Place } from "../place";
import { MODEL_OPTIONS } from "./keywords";
import type { SymbolTable } from "./symbols";

const BLOCK_WORD =
  /(^|[,;]\s*)(if|else|elseif|for|parfor|while|switch|case|otherwise|try|catch|do|until|unwind_protect|function|end|return|break|continue)\b(?!\s*=[^=])/;

/** Whether a statement plainly has no bearing on the model, as when it prints a number or sets an option of Dynare's. */
function isIdle(piece: Piece, table: SymbolTable): boolean {
  if (piece.kind !== "evaluate" && piece.kind !== "assign") return false;
  const [head, ...rest] = expressionsIn([piece]).filter((part) => part.kind === "name");
  if (piece.kind === "assign") {
    const [first] = piece.targets[0]?.name === "options_" ? piece.targets[0].selectors : [];
    return !head && first?.kind === "." && first.field.kind === "text" && !MODEL_OPTIONS.has(first.field.value);
  }
  return head === piece.value && SHOWING.has(head.name) && rest.every(({ name }) => table.find(name) !== undefined);
}

/**
 * Collects a file's MATLAB code, with its own statements in their places among it. Most files have none that matters, and
 * are then a plain list of assignments.
 */
export class CodeWriter {
  /** Where the conditions and loops that are still open begin. */
  readonly open: Place[] = [];
  private readonly pieces: (Piece | (() => Piece[]))[] = [];
  private readonly actions: Action[] = [];
  private isNeeded = false;
  private written = 0;
  /** The `steady` commands that nothing has yet come after to use the steady state. */
  private unused: number[] = [];
  /** The names that code other than arithmetic uses, and those that it assigns. */
  private readonly used = new Set<string>();
  private readonly assigned = new Set<string>();

  constructor(private readonly table: SymbolTable) {}

  private actionAt(place: Place, action: Action): Simple {
    const code = action.kind === "assign" ? action.assignment.code : undefined;
    if (code) this.isNeeded = true;
    return {
      kind: "action",
      place,
      action: this.actions.push(action) - 1,
      value: code?.value,
      outputs: code?.targets.length,
    };
  }

  add(place: Place, action: Action): void {
    if (action.kind === "steady") this.unused.push(this.actions.length);
    this.pieces.push(this.actionAt(place, action));
  }

  private useSteadyState(): void {
    for (const action of this.unused) this.actions[action] = { kind: "steady", solves: true };
    this.isNeeded ||= this.unused.length > 0;
    this.unused = [];
  }

  /** Takes in the assignments that have been read since the last call. */
  follow(assignments: readonly Assignment[]): void {
    const { graph, symbols } = this.table;
    const isVariable = (symbol: number): boolean => symbols[symbol].kind === "variable";
    for (; this.written < assignments.length; this.written++) {
      const assignment = assignments[this.written];
      const readsVariable = assignment.nodes.some(
        (node) => graph.op[node] === Op.Symbol && isVariable(graph.first[node]),
      );
      if (assignment.code || (readsVariable && !isVariable(assignment.symbol))) this.useSteadyState();
      if (assignment.code) this.note({ kind: "evaluate", place: assignment.place, value: assignment.code.value });
      this.add(assignment.place, { kind: "assign", assignment });
    }
  }

  /** `name = arithmetic`, from `start` to here, which is also the next assignment. Only among other code is it run as code. */
  addArithmetic(symbol: number, place: Place, start: number): void {
    const { scanner } = this.table;
    const end = scanner.start;
    this.written++;
    this.pieces.push(() => {
      const pieces: Piece[] = [];
      readLine(
        { text: scanner.text.slice(start, end), placeOf: (at) => scanner.placeOf(start + at), inModel: true },
        0,
        pieces,
      );
      return pieces;
    });
    this.add(place, { kind: "note", symbol });
  }

  private note(piece: Simple): void {
    for (const name of namesUsedIn([piece])) this.used.add(name);
  }

  /** Reads a line of code, but not past `end`, and says whether all of it is idle. */
  readLine(end?: number): boolean {
    const { table } = this;
    const { scanner } = table;
    const pieces: Piece[] = [];
    const source = { text: scanner.text.slice(0, end), placeOf: (at: number) => scanner.placeOf(at), inModel: true };
    scanner.moveTo(Math.max(readLine(source, scanner.start, pieces), scanner.start + 1));
    const active = new Set(pieces.filter((piece) => !isIdle(piece, table)));
    for (const piece of pieces) {
      this.pieces.push(piece);
      if (!active.has(piece)) continue;
      const { place } = piece;
      if (piece.kind !== "marker") this.note(piece);
      else if (piece.value) this.note({ kind: "evaluate", place, value: piece.value });
      if (piece.kind === "marker" && OPENERS.has(piece.word)) this.open.push(place);
      if (piece.kind === "marker" && piece.word === "end") this.open.pop();
      // Without it, the lines around would be put in the wrong blocks.
      if (piece.kind === "unreadable" && BLOCK_WORD.test(piece.text)) throw new ModelFileError(place, piece.message);
      for (const name of piece.kind === "marker"
        ? piece.name
          ? [piece.name]
          : []
        : piece.kind === "assign"
          ? namesAssignedIn([piece])
          : []) {
        this.assigned.add(name);
        const symbol = table.findOrAdd(name, place);
        if (piece.kind === "assign" && table.symbols[symbol].kind === "parameter")
          this.add(place, { kind: "note", symbol });
      }
    }
    if (active.size > 0) {
      this.isNeeded = true;
      this.useSteadyState();
    }
    return active.size === 0;
  }

  /** The code, or null if the file needs none. `guesses` come before all else, and `steps` are those of `steady_state_model`. */
  finish(
    place: Place,
    guesses: readonly Assignment[],
    steps: readonly Assignment[],
    steadyStateFile: string | null,
  ): WrittenCode | null {
    const steadyState = steps.map((assignment) => this.actionAt(assignment.place, { kind: "assign", assignment }));
    if (!this.isNeeded && !steadyStateFile) return null;
    const first = guesses.map((assignment) => this.actionAt(assignment.place, { kind: "assign", assignment }));
    const pieces = [...first, ...this.pieces].flatMap((piece) => (typeof piece === "function" ? piece() : piece));
    const symbolsOf = (names: Set<string>): number[] => [...names].flatMap((name) => this.table.find(name) ?? []);
    try {
      const { script, functions } = assemble(pieces, this.actionAt(place, { kind: "stop", options: null }));
      const { actions } = this;
      return {
        main: script,
        functions,
        steadyState,
        steadyStateFile,
        actions,
        used: symbolsOf(this.used),
        assigned: symbolsOf(this.assigned),
      };
    } catch (error) {
      throw error instanceof Failure ? new ModelFileError(error.place ?? place, error.message) : error;
    }
  }
}
