import { BookOpen, Play, Square } from "lucide-react";
import { useMemo, useRef, type ReactElement } from "react";
import type { FieldPath } from "../../shared/input-error";
import type { FieldProblem } from "../../shared/parse-options";
import type { AnalysisEntry } from "../../shared/project/project";
import { lacksData } from "../../shared/project/request";
import type { MethodName } from "../../shared/study/methods";
import type { AnalysisOptions } from "../../shared/study/study";
import { countOf } from "../../shared/wording";
import { Button, IconButton, once } from "../components/button";
import { ErrorBoundary } from "../components/error-boundary";
import { TitleInput } from "../components/title-input";
import { FORMS } from "../forms/all-forms";
import { Labelled, Problem, TypedInput, type Notation } from "../forms/kit/index";
import { withValueAt } from "../forms/kit/paths";
import { Problems, useUnplacedProblem } from "../forms/kit/problems";
import { ScopeContext, type FormScope } from "../forms/kit/scope";
import { QUESTIONS } from "../forms/questions";
import { seriesNames, startingPoint } from "../forms/starting-point";
import { cancelAnalysis, runAnalysis } from "../state/analysis-actions";
import { COMMANDS, keysLabel } from "../state/commands";
import { entryOf, update } from "../state/edits";
import { useOutline } from "../state/outline";
import { useStore } from "../state/store";
import { useCall } from "../state/use-call";
import { DataField } from "./data-field";
import { RowFields } from "./row-fields";

const NONE: readonly FieldProblem[] = [];

/** What the service finds wrong as the form stands, or else what its last run was refused for. */
function useProblems(entry: AnalysisEntry, ready: boolean): readonly FieldProblem[] {
  const project = useStore((store) => store.project);
  const failure = useStore(({ runs: { [entry.id]: run } }) => (run?.status === "failed" ? run.failure : null));
  const found =
    useCall("check", ready ? { analysis: entry.id } : null, { version: project, delay: 250 }).answer ?? NONE;
  return useMemo(
    () => (found.length === 0 && failure?.kind === "input" && failure.path.length > 0 ? [failure] : found),
    [found, failure],
  );
}

function useFormScope(entry: AnalysisEntry, method: MethodName): FormScope {
  const dataset = useStore(({ project }) => entryOf(project, "datasets", entry.dataset));
  const table = useOutline(dataset);
  const names = useMemo(() => seriesNames(dataset, table), [dataset, table]);
  const start = startingPoint(useStore.getState(), dataset);
  const run = useRef<{ field?: string; before?: AnalysisOptions; after?: string }>({});
  /** What follows a field is worked out from before its first keystroke, so that nothing follows a half-typed value. */
  const changed = (options: AnalysisOptions, path: FieldPath, value: unknown, field?: string): AnalysisOptions => {
    const continues =
      field !== undefined &&
      typeof value !== "object" &&
      run.current.field === field &&
      run.current.after === JSON.stringify(options);
    const before = (continues && run.current.before) || options;
    const typed = withValueAt(before, path, value) as AnalysisOptions;
    const after = { ...(FORMS[method].follow?.(before, typed, start) ?? typed), method };
    run.current = { field, before, after: JSON.stringify(after) };
    return after;
  };
  return {
    options: entry.options,
    path: [],
    schema: FORMS[method].schema,
    schemaPath: [],
    names,
    start,
    set(path, value, typing) {
      const field = typing ? path.join() : undefined;
      update(
        { shelf: "analyses", id: entry.id },
        ({ options }) => ({ options: changed(options, path, value, field) }),
        field,
      );
    },
  };
}

function RunBar({ entry, ready, problems }: { entry: AnalysisEntry; ready: boolean; problems: number }): ReactElement {
  const status = useStore(({ runs }) => runs[entry.id]?.status);
  const unplaced = useUnplacedProblem();
  const ref = useRef<HTMLDivElement>(null);
  const showProblem = (): void => {
    const problem = ref.current?.parentElement?.querySelector(".problem");
    problem?.parentElement?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
    problem?.scrollIntoView({ block: "center" });
  };
  return (
    <div className="run-bar" ref={ref}>
      <Problem message={unplaced} />
      <div className="inline">
        {status === "running" ? (
          <Button icon={Square} onClick={once(() => cancelAnalysis(entry.id))}>
            Cancel
          </Button>
        ) : (
          <Button
            look="primary"
            icon={Play}
            disabled={!ready}
            onClick={once(() => runAnalysis({ shelf: "analyses", id: entry.id }))}
          >
            {status === "cancelled" ? "Resume" : "Run"}
          </Button>
        )}
        {problems > 0 && !unplaced ? (
          <Button look="quiet" onClick={showProblem}>
            Show the {countOf(problems, "problem").replace(/^1 /, "")}
          </Button>
        ) : (
          <span className="help">{keysLabel(COMMANDS[status === "running" ? "cancel" : "run"].keys ?? "")}</span>
        )}
      </div>
    </div>
  );
}

const SEED_NOTATION: Notation = { format: String, parse: (text) => Number(text.replace(/\D/g, "") || 1) };

function SeedField({ entry }: { entry: AnalysisEntry }): ReactElement {
  const change = (seed: number): void => update({ shelf: "analyses", id: entry.id }, () => ({ seed }), "seed");
  return (
    <Labelled
      label="Seed"
      help="Starts the random numbers of any simulation or bootstrap. The same seed gives the same result."
    >
      {(control) => (
        <TypedInput
          {...control}
          notation={SEED_NOTATION}
          placeholder="1"
          maxLength={15}
          value={entry.seed}
          onChange={change}
          onBeforeInput={(event) => /\D/.test(event.data) && event.preventDefault()}
        />
      )}
    </Labelled>
  );
}

export function FormPane({ entry, method }: { entry: AnalysisEntry; method: MethodName }): ReactElement {
  const ready = useStore(({ project }) => !lacksData(project, entry));
  const problems = useProblems(entry, ready);
  const { Fields } = FORMS[method];
  const rename = (title: string): void => update({ shelf: "analyses", id: entry.id }, () => ({ title }), "title");
  return (
    <ScopeContext value={useFormScope(entry, method)}>
      <Problems problems={problems}>
        <section className="form-pane" aria-label="Settings">
          <div className="pane-head">
            <h1>{QUESTIONS[method].question}</h1>
            <IconButton
              icon={BookOpen}
              label="About this method"
              onClick={() => useStore.setState({ manual: `methods/${method}` })}
            />
          </div>
          <div className="form scrolling">
            <TitleInput wraps label="Title" value={entry.title} onChange={rename} />
            {method !== "experiment" && <DataField entry={entry} />}
            {method !== "experiment" && <RowFields entry={entry} />}
            <ErrorBoundary
              version={entry.options}
              remedy="An option has a form that is not known. Undo, or correct the study."
            >
              {ready && <Fields />}
            </ErrorBoundary>
            {ready && method !== "lag-order" && <SeedField entry={entry} />}
          </div>
          <RunBar entry={entry} ready={ready} problems={problems.length} />
        </section>
      </Problems>
    </ScopeContext>
  );
}
