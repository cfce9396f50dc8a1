import { lazy, Suspense, useLayoutEffect, type ReactElement } from "react";
import type { AnalysisEntry } from "../../shared/project/project";
import { Callout } from "../components/callout";
import { ErrorBoundary } from "../components/error-boundary";
import { DataScreen } from "../data/data-screen";
import { isMethodName, QUESTIONS } from "../forms/questions";
import { ModelEditor } from "../model-editor/index";
import { ReportPane } from "../report/report-pane";
import { FormPane } from "../screens/form-pane";
import { StartScreen } from "../screens/start-screen";
import { entryOf } from "../state/edits";
import { useTheme } from "../state/preferences";
import { useStore } from "../state/store";
import { Banners } from "./banners";
import { useScreenFocus } from "./focus";
import { Overlays } from "./overlays";
import { Sidebar } from "./sidebar";
import { Toolbar } from "./toolbar";

const Manual = lazy(() => import("../manual/manual"));

const REMEDY = "Your work is unharmed. Choose something else, or reload the window.";

function AnalysisScreen({ entry }: { entry: AnalysisEntry }): ReactElement {
  const { method } = entry.options;
  if (!isMethodName(method)) {
    return (
      <Callout tone="error">This version has no method “{method}”. Install a newer Parsimony to work on it.</Callout>
    );
  }
  return (
    <div className="analysis">
      <FormPane entry={entry} method={method} />
      <ReportPane entry={entry} question={QUESTIONS[method]} />
    </div>
  );
}

/** The screen of the selected item, or null for the start screen. */
function useScreen(): ReactElement | null {
  const project = useStore((store) => store.project);
  const id = useStore(({ selected }) => selected?.id ?? null);
  const analysis = entryOf(project, "analyses", id);
  if (analysis) return <AnalysisScreen key={id} entry={analysis} />;
  const dataset = entryOf(project, "datasets", id);
  if (dataset) return <DataScreen key={`${id} ${dataset.table}`} dataset={dataset} />;
  const model = entryOf(project, "models", id);
  return model ? <ModelEditor key={id} model={model} /> : null;
}

export function App(): ReactElement {
  const theme = useTheme();
  useLayoutEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  const screen = useScreen();
  const manual = useStore((store) => store.manual);
  const connected = useStore((store) => store.connected);
  useScreenFocus(screen?.key ?? "start", manual !== null);
  return (
    <div className="app">
      <Toolbar />
      <Sidebar atStart={screen === null && manual === null} />
      <main>
        <Banners />
        {/* The screen stays under the manual, to be found as it was left. */}
        <fieldset
          className="screen"
          role="none"
          disabled={!connected}
          inert={manual !== null}
          aria-hidden={manual !== null}
        >
          <ErrorBoundary version={screen?.key} remedy={REMEDY}>
            {screen ?? <StartScreen />}
          </ErrorBoundary>
        </fieldset>
        <ErrorBoundary version={manual} remedy={REMEDY}>
          <Suspense>{manual !== null && <Manual page={manual} />}</Suspense>
        </ErrorBoundary>
      </main>
      <Overlays />
    </div>
  );
}
