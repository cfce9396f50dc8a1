import type { ReactElement } from "react";
import { timeLeftPhrase } from "../../shared/wording";
import { Callout } from "../components/callout";
import { useStore } from "../state/store";
import { BlockView } from "./block-view";

/** A run's progress with its partial results, or why it did not finish. */
export function RunStatus({ analysis }: { analysis: string }): ReactElement | null {
  const run = useStore(({ runs }) => runs[analysis]);
  if (!run) return null;
  if (run.status === "failed") {
    const ours = run.failure.kind === "fault" ? "The analysis failed through no mistake of yours. " : "";
    return <Callout tone="error">{ours + run.failure.message}</Callout>;
  }
  const percent = `${Math.floor(100 * run.share)}%`;
  if (run.status === "cancelled") {
    return <Callout tone="info">Cancelled at {percent}. Resume goes on from the work already done.</Callout>;
  }
  return (
    <>
      <div className="progress">
        <span role="status">
          {run.stage}
          {run.resumed && " (resumed)"}
        </span>
        <span>
          {percent}
          {run.secondsLeft !== null && `, ${timeLeftPhrase(run.secondsLeft)}`}
        </span>
        <progress aria-label="Progress of the run" value={run.share} />
      </div>
      {run.preview && (
        <div className="report preview">
          {run.preview.map((block, position) => (
            <BlockView key={position} block={block} />
          ))}
        </div>
      )}
    </>
  );
}
