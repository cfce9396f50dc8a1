import { spend, type Failure } from "../matlab/failure";
import { WRITING } from "../matlab/library/passed-over";
import type { Machine } from "../matlab/run/frame";
import type { Statement } from "../matlab/syntax/tree";
import { namesAssignedIn, namesUsedIn, statementsUnder } from "../matlab/syntax/walk";
import { withField } from "../matlab/values/indexing";
import { known, Unknown } from "../matlab/values/value";
import type { Place } from "../place";
import { fieldAssigned, type Effects } from "./effects";
import { BEARING } from "./structures";

/** How far a run has come: past the model block, or past the command whose results are the file's last. */
export const enum Stage {
  Calibrating,
  Modelled,
  Reporting,
}

/**
 * Decides which statements of a model file can be left out when they fail: those that could change nothing but variables,
 * which are then unknown, so that whatever uses them fails in turn.
 */
export class Excuses {
  stage = Stage.Calibrating;
  /** The statements left out in this run, and whether it is only likely that they had no bearing. */
  readonly omitted = new Map<Place, { readonly failure: Failure; readonly isDoubtful: boolean }>();
  private readonly seen = new Set<Failure>();
  private readonly acting = new Map<Statement, boolean>();

  constructor(private readonly effects: Effects) {}

  reset(): void {
    this.stage = Stage.Calibrating;
    this.omitted.clear();
    this.seen.clear();
  }

  /** Whether the failure is that of an earlier statement, whose variable this one has used. */
  isInherited(failure: Failure): boolean {
    return this.seen.has(failure);
  }

  grant(statement: Statement, failure: Failure, machine: Machine): boolean {
    const { base, host } = machine;
    if (failure.kind === "limit") return false;
    const isVariable = (name: string): boolean => (base.variable(name) ?? host.declared(name)) !== undefined;
    const acts = this.acting.get(statement) ?? this.effects.of(statement, isVariable);
    this.acting.set(statement, acts);
    const kind = this.seen.has(failure) ? "error" : failure.kind;
    const isGrave =
      acts || kind === "stop" || kind === "forbidden" || (kind === "missing" && this.stage === Stage.Calibrating);
    if (isGrave && this.stage !== Stage.Reporting) return false;
    spend(200);
    this.seen.add(failure);
    this.omitted.set(statement.place, { failure, isDoubtful: acts || kind === "missing" });
    const unknown = new Unknown(failure);
    for (const name of namesAssignedIn([statement])) if (!BEARING.has(name)) base.assign(name, unknown);
    for (const target of statementsUnder([statement]).flatMap((inner) =>
      inner.kind === "assign" ? inner.targets : [],
    )) {
      const field = target && BEARING.has(target.name) ? fieldAssigned(target) : undefined;
      if (target && field && !BEARING.get(target.name)?.has(field))
        base.assign(target.name, withField(known(base.variable(target.name) ?? unknown), field, unknown));
    }
    if ([...namesUsedIn([statement])].some((name) => WRITING.has(name))) machine.written.add("*");
    return true;
  }
}
