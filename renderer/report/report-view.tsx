import { ArrowRight, Copy } from "lucide-react";
import { memo, useMemo, type ReactElement } from "react";
import type { ShownReport } from "../../shared/protocol/bridge";
import { withBoundSigns } from "../../shared/report/format";
import { presented, tablesForPaper } from "../../shared/report/presentation";
import { bibtex, citation, sortedReferences } from "../../shared/report/references";
import { flatText } from "../../shared/report/scripts";
import type { FollowUp, Report } from "../../shared/report/tree";
import { Button, IconButton } from "../components/button";
import { Callout } from "../components/callout";
import { addAnalysis, runAnalysis } from "../state/analysis-actions";
import { entryOf } from "../state/edits";
import { useStore } from "../state/store";
import { BlockView } from "./block-view";
import { copy } from "./clipboard";
import { KeptSeries } from "./kept-series";
import { scripted } from "./scripted";

function follow(from: string, { title, analysis: options }: FollowUp): void {
  const { seed = 1, dataset = null, sample, filter } = entryOf(useStore.getState().project, "analyses", from) ?? {};
  const data = options.method === "experiment" ? { dataset: null } : { dataset, sample, filter };
  void runAnalysis(addAnalysis({ title, seed, ...data, options }));
}

interface ReportViewProps {
  readonly report: ShownReport;
  readonly style: Report["style"];
  readonly analysis: string;
  readonly outOfDate: boolean;
}

export const ReportView = memo(function ReportView(props: ReportViewProps): ReactElement {
  const { report: saved, style, analysis, outOfDate } = props;
  const report = useMemo(() => presented({ ...saved, style }), [saved, style]);
  const plain = useMemo(() => tablesForPaper({ ...saved, style }), [saved, style]);
  return (
    <article className={outOfDate ? "report out-of-date" : "report"}>
      <p className="answer">{scripted(withBoundSigns(report.answer))}</p>
      {report.warnings.map(({ message }, position) => (
        <Callout key={position} tone="warning">
          {scripted(message)}
        </Callout>
      ))}
      {report.followUps && report.followUps.length > 0 && (
        <div className="follow-ups">
          {report.followUps.map((followUp) => (
            <Button
              key={followUp.label}
              icon={ArrowRight}
              disabled={outOfDate}
              onClick={() => follow(analysis, followUp)}
            >
              {followUp.label}
            </Button>
          ))}
        </div>
      )}
      {report.sections.map(({ title, blocks }, position) => (
        <section key={position}>
          <h3>{title}</h3>
          {blocks.map((block, place) => (
            <BlockView
              key={place}
              block={block}
              plain={block.kind === "table" ? plain.get(block.id) : undefined}
              analysis={analysis}
            />
          ))}
        </section>
      ))}
      {saved.kept.map((table) => (
        <KeptSeries key={table.id} table={table} analysis={analysis} />
      ))}
      <section>
        <div>
          <h3>Method</h3>
          <IconButton
            icon={Copy}
            label="Copy the paragraph"
            onClick={() => void copy("the methods paragraph", flatText(report.methods))}
          />
        </div>
        <p>{scripted(report.methods)}</p>
        <dl className="settings">
          {report.settings.map(({ label, value }, position) => (
            <div key={position}>
              <dt>{label}</dt>
              <dd>{scripted(value)}</dd>
            </div>
          ))}
        </dl>
      </section>
      <section>
        <div>
          <h3>References</h3>
          <IconButton
            icon={Copy}
            label="Copy as BibTeX"
            onClick={() => void copy("the references as BibTeX", bibtex(report.references))}
          />
        </div>
        {sortedReferences(report.references)
          .map(citation)
          .map(({ before, source, after }) => (
            <p key={before} className="reference">
              {before}
              <i>{source}</i>
              {after}
            </p>
          ))}
      </section>
    </article>
  );
});
