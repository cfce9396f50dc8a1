import { BookOpen, FolderOpen, Table2 } from "lucide-react";
import type { ReactElement } from "react";
import type { EarlierWork, Example, WindowState } from "../../shared/protocol/bridge";
import type { MethodName } from "../../shared/study/methods";
import { Button, once } from "../components/button";
import { METHOD_NAMES, QUESTIONS } from "../forms/questions";
import { runAnalysis } from "../state/analysis-actions";
import { perform } from "../state/commands";
import { call } from "../state/edits";
import { replaceProject } from "../state/file-actions";
import { attempt, useStore } from "../state/store";
import { useCall } from "../state/use-call";
import { newAnalysis } from "./new-analysis";

function QuestionCard({ method }: { method: MethodName }): ReactElement {
  const { question, summary, icon: Icon } = QUESTIONS[method];
  return (
    <button type="button" className="tile question" onClick={() => newAnalysis(method)}>
      <Icon size={20} aria-hidden />
      <strong>{question}</strong>
      <span>{summary}</span>
    </button>
  );
}

function ExampleGroup({ method, examples }: { method: MethodName; examples: readonly Example[] }): ReactElement {
  const open = (name: string): Promise<void> =>
    attempt(async () => runAnalysis(await call("addExample", { name })), "Opening");
  return (
    <section>
      <h3>{QUESTIONS[method].name}</h3>
      <div className="tiles">
        {examples.map(({ name, title, description }) => (
          <button key={name} type="button" className="tile" onClick={once(() => open(name))}>
            <strong>{title}</strong>
            <span>{description}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

interface EarlierProps {
  readonly title: string;
  readonly entries: readonly EarlierWork[];
  open(id: string): Promise<WindowState>;
}

function Earlier({ title, entries, open }: EarlierProps): ReactElement | null {
  return entries.length === 0 ? null : (
    <section>
      <h2>{title}</h2>
      <div className="tiles">
        {entries.slice(0, 6).map(({ id, name, detail }) => (
          <button key={id} type="button" className="tile" onClick={() => void replaceProject(() => open(id))}>
            <strong>{name}</strong>
            <span>{detail}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

export function StartScreen(): ReactElement {
  const examples = useCall("examples", undefined).answer ?? [];
  const recent = useStore((store) => store.recent);
  const recoverable = useStore((store) => store.recoverable);
  return (
    <div className="scrolling">
      <div className="start">
        <div className="start-head">
          <div>
            <h1>What would you like to know?</h1>
            <p>Choose a question or an example. You can also drop a file here, or paste a table.</p>
          </div>
          <div className="inline">
            <Button look="primary" icon={Table2} onClick={() => perform("import-data")}>
              Import data
            </Button>
            <Button icon={FolderOpen} onClick={() => perform("open-project")}>
              Open project
            </Button>
            <Button icon={BookOpen} onClick={() => perform("manual")}>
              Tutorial
            </Button>
          </div>
        </div>
        <div className="tiles">
          {METHOD_NAMES.map((method) => (
            <QuestionCard key={method} method={method} />
          ))}
        </div>
        <Earlier title="Unsaved work to recover" entries={recoverable} open={(id) => call("recover", { id })} />
        <Earlier title="Recent projects" entries={recent} open={(id) => call("openRecent", { id })} />
        <section>
          <h2>Examples</h2>
          {METHOD_NAMES.map((method) => (
            <ExampleGroup key={method} method={method} examples={examples.filter((one) => one.method === method)} />
          ))}
        </section>
      </div>
    </div>
  );
}
