import { when, type Warning } from "../../input-error";
import { listOf, quoted } from "../../wording";
import { Evaluator } from "../evaluator";
import { Failure } from "../matlab/failure";
import type { FindFile } from "../matlab/run/program";
import type { Code, Model, Skipped, WrittenCode } from "../model";
import { ModelFileError, type Place } from "../place";
import { initialValues } from "../solution/origins";
import { compiledOf } from "./compiled";
import { askForFiles, collecting, foldersOf } from "./files";
import { faultOf } from "./ledger";
import { CodeRunner } from "./runner";
import { parameterSymbols } from "./structures";

export interface Survey {
  readonly code: Code;
  readonly skipped: readonly Skipped[];
  readonly warnings: readonly Warning[];
}

const where = ({ file, line }: Place): string => `${file}, line ${line}`;
const agree = (a: number, b: number): boolean => Object.is(a, b) || Math.abs(a - b) <= 1e-10 * Math.abs(a);

function refuse(failure: Failure, model: Model): never {
  const { place, message, missing } = faultOf(failure, model.place);
  throw new ModelFileError(place, message, missing);
}

const runnerOf = (model: Model, code: Code): CodeRunner =>
  new CodeRunner(model, code, new Evaluator(model.graph, initialValues(model)), []);

/** Which parameters follow from others, found by moving every value a little as it is given. */
function dependences(model: Model, code: Code, { ledger }: CodeRunner): Pick<Code, "derived" | "calibrated"> {
  const parameters = parameterSymbols(model);
  const [derived, calibrated] = [new Set<number>(), new Set(ledger.calibrated)];
  const byFormula = new Set(model.assignments.flatMap((step) => (step.code ? [] : [step.symbol])));
  const isPlain = (symbol: number): boolean => byFormula.has(symbol) && ledger.writes[symbol] === 1;
  // Whole numbers are often switches or counts, which the code may not bear to have moved.
  for (const movesWholes of [false, true]) {
    const probe = runnerOf(model, code);
    probe.ledger.disturb = (symbol, value) => {
      const { kind } = model.symbols[symbol];
      const moves = Number.isInteger(value)
        ? movesWholes && kind === "parameter"
        : kind === "parameter" || kind === "helper";
      return moves ? value + 1e-6 * (2 + Math.sin(symbol)) * (value || 1) : value;
    };
    const failure = probe.attempt([], !movesWholes);
    if (!movesWholes) for (const symbol of probe.ledger.calibrated) calibrated.add(symbol);
    for (const symbol of parameters) {
      const isKnown = !failure || probe.ledger.writes[symbol] >= ledger.writes[symbol];
      if (isKnown ? !Object.is(probe.ledger.computed[symbol], ledger.computed[symbol]) : !isPlain(symbol))
        derived.add(symbol);
    }
  }
  return { derived: [...derived], calibrated: parameters.filter((symbol) => calibrated.has(symbol)) };
}

function warningsOf(model: Model, { omissions, unset, machine }: CodeRunner, ordersMatter: boolean): Warning[] {
  const doubtful = [...omissions.omitted].filter(([, { isDoubtful }]) => isDoubtful).slice(0, 1);
  const { caught, notFound } = machine;
  const names = [...unset]
    .slice(0, 8)
    .map(([symbol, place]) => `${quoted(model.symbols[symbol].name)} (${where(place)})`);
  return [
    ...doubtful.map(([place, { failure }]) => ({
      code: "matlab-not-run",
      message: `The code at ${where(place)} is not run, and is taken only to report results. ${failure.message}`,
    })),
    ...when(
      names.length > 0,
      "parameter-not-set",
      `MATLAB code assigns ${listOf(names)}, which, as in Dynare, does not change the parameter. To change it, start a line with the assignment or use set_param_value.`,
    ),
    ...when(
      caught !== undefined,
      "error-caught",
      `The code at ${where(caught?.place ?? model.place)} fails inside try, and goes on as catch says. ${caught?.message} If it does not fail in MATLAB, the model may differ: write it without try.`,
    ),
    ...when(
      notFound !== undefined,
      "file-not-found",
      `The code at ${where(notFound?.place ?? model.place)} asks whether ${quoted(notFound?.name ?? "")} exists, and goes on without it. If MATLAB would find it, the model may differ: put it with the model file.`,
    ),
    ...when(
      ordersMatter,
      "order-of-roots",
      `The model depends on the order of the roots or eigenvalues at ${where(machine.unorderedRoots ?? model.place)}. Here the largest comes first, and MATLAB promises no order. Sort them, or choose one by its size.`,
    ),
  ];
}

/** Gathers the files of a model's code, and runs it at the file's own values. If that fails, the model is refused. */
export function surveyCode(model: Model, written: WrittenCode, find: FindFile, lines: readonly Skipped[]): Survey {
  const files = new Map<string, string>();
  const draft: Code = {
    ...written,
    files,
    folders: foldersOf(written),
    stop: -1,
    writes: new Int32Array(model.symbols.length),
    derived: [],
    calibrated: [],
    settles: false,
  };
  try {
    const { program } = compiledOf(draft, collecting(files, find));
    askForFiles(
      draft,
      program,
      new Set(model.symbols.flatMap(({ name, kind }) => (kind === "parameter" ? [name] : []))),
    );
  } catch (error) {
    if (error instanceof RangeError)
      throw new ModelFileError(model.place, "The code is nested too deeply. Split it into simpler steps.");
    throw error instanceof Failure ? refuse(error, model) : error;
  }
  const runner = runnerOf(model, draft);
  const failure = runner.attempt([]);
  if (failure) refuse(failure, model);
  const { ledger, omissions, machine } = runner;
  const isSame = (other: CodeRunner): boolean =>
    !other.attempt([]) &&
    ledger.values.every((value, k) => model.symbols[k].kind === "helper" || agree(value, other.ledger.values[k]));
  const hasSteady = model.steadyStateSource !== null && written.actions.some(({ kind }) => kind === "steady");
  const settles = hasSteady && isSame(runnerOf(model, { ...draft, settles: true }));
  const ordersMatter =
    machine.unorderedRoots !== undefined && !isSame(Object.assign(runnerOf(model, draft), { shiftsRoots: true }));
  const found = dependences(model, draft, runner);
  const texts = new Map(lines.map(({ place, text }) => [where(place), text]));
  return {
    // New actions, so that it is compiled again with only the files that it now has.
    code: { ...draft, ...found, actions: [...written.actions], stop: runner.stop, writes: ledger.writes, settles },
    skipped: [...omissions.omitted]
      .slice(0, 500)
      .map(([place, { failure: cause }]) => ({ place, text: texts.get(where(place)) ?? cause.message })),
    warnings: warningsOf(model, runner, ordersMatter),
  };
}
