import { BookOpen, Download } from "lucide-react";
import { lazy, Suspense, useEffect, useRef, useState, type ReactElement } from "react";
import { isBinary, isModelText } from "../../shared/model-file/companions";
import type { Place } from "../../shared/model-file/place";
import { ownerOf } from "../../shared/project/model-files";
import type { ModelEntry } from "../../shared/project/project";
import { countOf } from "../../shared/wording";
import { Button, IconButton } from "../components/button";
import { Callout } from "../components/callout";
import { useModelView } from "../forms/kit/index";
import { newAnalysis } from "../screens/new-analysis";
import { call, update } from "../state/edits";
import { announce } from "../state/file-actions";
import { attempt, select, useStore } from "../state/store";
import type { CodeHandle } from "./code-pane";
import { SolutionPane } from "./solution-pane";
import "./editor.css";

const CodePane = lazy(() => import("./code-pane"));

const PREVIEW_HORIZON = 20;
const TYPING_PAUSE_MS = 300;

/** The place that a link has asked for, in a file whose editor is about to open. */
let sought: Place | undefined;

export function ModelEditor({ model: { id, name, text } }: { model: ModelEntry }): ReactElement {
  const owner = useStore(({ project }) => (isModelText(name) ? name : ownerOf(project.models, name)?.name));
  const [opening] = useState(() => (sought?.file === name ? sought : undefined));
  useEffect(() => void (sought = undefined), []);
  const { answer: view, error, waiting } = useModelView(owner, PREVIEW_HORIZON, TYPING_PAUSE_MS);
  const connected = useStore((store) => store.connected);
  const code = useRef<CodeHandle>(null);
  const goTo = (place: Place): void => {
    const other = useStore.getState().project.models.find((model) => model.name === place.file && model.id !== id);
    if (!other) return code.current?.goTo(place);
    sought = place;
    select({ shelf: "models", id: other.id });
  };
  const saveCopy = async (): Promise<void> => void announce(await call("exportModel", { model: id }));
  return (
    <div className="model-editor">
      <section aria-label="Editor" inert={!connected}>
        <div className="pane-head">
          <h1>{name}</h1>
          <IconButton icon={Download} label="Save a copy" onClick={() => void attempt(saveCopy)} />
          <IconButton
            icon={BookOpen}
            label="About model files"
            onClick={() => useStore.setState({ manual: "model-files" })}
          />
        </div>
        {isBinary(name) ? (
          <p className="help binary-file">
            A MAT file of {countOf(Math.ceil((0.75 * text.length) / 1000), "kilobyte")}. To change it, choose Reload
            from its file in its menu.
          </p>
        ) : (
          <Suspense>
            <CodePane
              ref={code}
              text={text}
              isMatlab={!isModelText(name)}
              opening={opening}
              fault={view?.fault?.place.file === name ? view.fault : null}
              onChange={(typed) => update({ shelf: "models", id }, () => ({ text: typed }), "text")}
            />
          </Suspense>
        )}
      </section>
      <section aria-label="Solution" aria-busy={waiting}>
        <div className="pane-head">
          <h2>{owner && owner !== name ? `Solution of ${owner}` : "First-order solution"}</h2>
          <Button disabled={!view?.variables.length} onClick={() => newAnalysis("impulse-matching", owner)}>
            Match to data
          </Button>
        </div>
        <div className="solution scrolling" tabIndex={0}>
          {error && <Callout tone="error">{error}</Callout>}
          {view && owner ? (
            <SolutionPane name={name} model={owner} view={view} goTo={goTo} />
          ) : (
            !error && <p className="help">{owner ? "Solving…" : "No model file of the project uses this file yet."}</p>
          )}
        </div>
      </section>
    </div>
  );
}

/** The text of a new model file. */
export const NEW_MODEL = `// A model in Dynare's language. Edit it, or paste your own over it.
var output inflation rate;
varexo demand cost policy;
parameters slope smoothing hawkish;

slope = 0.1;
smoothing = 0.8;
hawkish = 1.5;

// x(-1) is last period's value, and x(+1) the value expected next period.
model(linear);
  output = 0.5*output(-1) + 0.5*output(+1) - 0.2*(rate - inflation(+1)) + demand;
  inflation = 0.99*inflation(+1) + slope*output + cost;
  rate = smoothing*rate(-1) + (1 - smoothing)*hawkish*inflation + policy;
end;

shocks;
  var demand; stderr 1;
  var cost; stderr 0.5;
  var policy; stderr 0.25;
end;
`;
