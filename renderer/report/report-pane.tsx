import { useDeferredValue, useMemo, type ReactElement } from "react";
import type { AnalysisEntry } from "../../shared/project/project";
import { offersStars } from "../../shared/report/presentation";
import { Callout } from "../components/callout";
import { ErrorBoundary } from "../components/error-boundary";
import type { Question } from "../forms/questions";
import { useStore } from "../state/store";
import { useCall } from "../state/use-call";
import { ExportMenu } from "./export-menu";
import { ReportView } from "./report-view";
import { RunStatus } from "./run-status";
import { StyleMenu } from "./style-menu";

export function ReportPane({ entry, question }: { entry: AnalysisEntry; question: Question }): ReactElement {
  const summary = useStore(({ reports }) => reports[entry.id]);
  const status = useStore(({ runs }) => runs[entry.id]?.status);
  const asked = useCall("report", summary ? { hash: summary.hash } : null);
  const report = useDeferredValue(asked.answer);
  // Until the new report is drawn, the one on screen is the old one.
  const outOfDate = summary?.outOfDate || asked.waiting || report !== asked.answer;
  const starrable = useMemo(() => report !== undefined && offersStars(report), [report]);
  return (
    <section className="report-pane" aria-label="Report">
      <div className="pane-head">
        <h2>{entry.title}</h2>
        {report && <StyleMenu entry={entry} offersStars={starrable} />}
        <ExportMenu analysis={entry.id} label="Export" hasReport={summary !== undefined} />
      </div>
      {summary?.outOfDate && status !== "running" && (
        <Callout tone="warning">
          Out of date: the settings or data have changed since this report was made. Run again.
        </Callout>
      )}
      <div className="scrolling report-body" tabIndex={0} role="group" aria-label="Findings">
        <ErrorBoundary version={report} remedy="Run the analysis again.">
          <RunStatus analysis={entry.id} />
          {asked.error && !asked.waiting && <Callout tone="error">{asked.error}</Callout>}
          {report && <ReportView report={report} style={entry.style} analysis={entry.id} outOfDate={outOfDate} />}
        </ErrorBoundary>
        {!summary && !status && (
          <div className="empty">
            <question.icon size={36} strokeWidth={1.25} aria-hidden />
            <p>{question.summary}</p>
            <p>Fill in the form and press Run. The report appears here.</p>
          </div>
        )}
      </div>
    </section>
  );
}
