import { Failure } from "../matlab/failure";
import { BUILT_IN } from "../matlab/library/index";
import type { Program } from "../matlab/run/program";
import type { Block, FunctionDefinition, Reference, Statement } from "../matlab/syntax/tree";
import { namesAssignedIn, namesUsedIn, statementsUnder } from "../matlab/syntax/walk";
import { BEARING } from "./structures";

const ACTING_TEXT = /\b(set_param_value|load|eval|evalin|assignin|run|M_|oo_|options_)\b/;
/** The names of functions that are taken to do no more than report, though their files are missing. */
const REPORTING = /^plot|(^|_)(plot|print|disp|display|report|graph|chart|figure|latex)s?(_|$)/i;

/** The field that an assignment goes to, if that is written out. */
export function fieldAssigned({ selectors: [first] }: Reference): string | undefined {
  return first?.kind === "." && first.field.kind === "text" ? first.field.value : undefined;
}

function bears(target: Reference): boolean {
  const field = fieldAssigned(target);
  return BEARING.has(target.name) && (field === undefined || BEARING.get(target.name)?.has(field) === true);
}

/** Tells, without running it, whether code could do more to a model than give values to the variables that it names. */
export class Effects {
  private readonly files = new Map<string, boolean>();

  constructor(
    private readonly program: Program,
    private readonly functions: readonly FunctionDefinition[],
  ) {}

  private ofFunctions(functions: readonly FunctionDefinition[]): boolean {
    const own = new Set(functions.map(({ name }) => name));
    return functions.some(({ body, parameters }) => {
      const all = statementsUnder(body);
      const globals = new Set(all.flatMap((statement) => (statement.kind === "global" ? statement.names : [])));
      const isGlobal = (target: Reference | null): boolean =>
        target !== null && globals.has(target.name) && (!BEARING.has(target.name) || bears(target));
      const variables = new Set([...namesAssignedIn(body), ...parameters, ...own]);
      return (
        all.some((statement) => statement.kind === "assign" && statement.targets.some(isGlobal)) ||
        this.ofCalls(body, (name) => variables.has(name))
      );
    });
  }

  private ofName(name: string): boolean | undefined {
    const isLocal = this.functions.some((definition) => definition.name === name);
    const unit = isLocal ? { script: [], functions: this.functions } : this.program.unit(name);
    if (!unit) return BUILT_IN.has(name) ? BUILT_IN.get(name)?.mayAct === true && name !== "load" : undefined;
    if (!this.files.has(name)) {
      this.files.set(name, false);
      this.files.set(name, unit instanceof Failure || unit.script.length > 0 || this.ofFunctions(unit.functions));
    }
    return this.files.get(name);
  }

  /** Through what it calls. A call whose value is not taken is there for its effect, so an unknown one counts. */
  ofCalls(block: Block, isVariable: (name: string) => boolean): boolean {
    const isForEffect = (statement: Statement): boolean => {
      const name = statement.kind === "evaluate" && statement.value.kind === "name" ? statement.value.name : undefined;
      return (
        name !== undefined &&
        !isVariable(name) &&
        (name === "load" || (this.ofName(name) === undefined && !REPORTING.test(name)))
      );
    };
    return (
      statementsUnder(block).some(isForEffect) ||
      [...namesUsedIn(block)].some((name) => !isVariable(name) && this.ofName(name))
    );
  }

  /** Of a statement of the model file itself. */
  of(statement: Statement, isVariable: (name: string) => boolean): boolean {
    const isLoop = statement.kind === "for" || statement.kind === "while";
    const acts = (inner: Statement): boolean => {
      if (inner.kind === "assign") return inner.targets.some((target) => target && bears(target));
      if (inner.kind === "unreadable")
        return ACTING_TEXT.test(inner.text) || (inner.text.match(/\w+/g) ?? []).some((name) => this.ofName(name));
      if (inner.kind === "action") return inner !== statement;
      return inner.kind === "return" || ((inner.kind === "break" || inner.kind === "continue") && !isLoop);
    };
    const assigned = namesAssignedIn([statement]);
    return (
      statementsUnder([statement]).some(acts) ||
      this.ofCalls([statement], (name) => assigned.has(name) || isVariable(name))
    );
  }
}
