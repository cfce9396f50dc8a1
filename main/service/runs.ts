import { requestFor } from "../../shared/project/request";
import type { RunState } from "../../shared/protocol/bridge";
import { toFailure } from "../../shared/protocol/failure";
import type { Progress } from "../../shared/protocol/worker-messages";
import { timeLeftEstimator } from "../jobs/time-left";
import { hashOfInputs, type Document } from "./document";
import type { Lanes } from "./lanes";

interface Run {
  readonly inputs: string;
  readonly controller: AbortController;
  state: RunState;
}

export interface RunEvents {
  progress(analysis: string, run: RunState): void;
  ended(): void;
}

/** The analyses that are running or waiting their turn, and those whose last run did not finish. */
export class Runs {
  private readonly runs = new Map<string, Run>();

  constructor(
    private readonly lanes: Lanes,
    private readonly events: RunEvents,
  ) {}

  /** A failure or a cancellation stands only while the inputs are those that it met. */
  states(document: Document): Record<string, RunState> {
    const { project } = document;
    const standing = project.analyses.flatMap((entry) => {
      const run = this.runs.get(entry.id);
      const stands = run && (run.state.status === "running" || run.inputs === hashOfInputs(requestFor(project, entry)));
      return stands ? [[entry.id, run.state] as const] : [];
    });
    return Object.fromEntries(standing);
  }

  start(document: Document, analysis: string): void {
    const request = requestFor(document.project, document.find("analyses", analysis));
    const table = document.attachment(request.data?.fingerprint);
    this.cancel(analysis);
    const stage = this.lanes.full ? "Waiting for another analysis" : "Starting";
    let running: RunState & { status: "running" } = {
      status: "running",
      stage,
      share: 0,
      secondsLeft: null,
      resumed: false,
    };
    const run: Run = { inputs: hashOfInputs(request), controller: new AbortController(), state: running };
    this.runs.set(analysis, run);

    const timeLeft = timeLeftEstimator();
    const onProgress = (progress: Progress): void => {
      const { stage, share, resumed, preview = running.preview } = progress;
      run.state = running = {
        ...running,
        stage,
        share,
        secondsLeft: timeLeft(progress),
        resumed: resumed > 0,
        preview,
      };
      this.events.progress(analysis, { ...running, preview: progress.preview });
    };
    const { signal } = run.controller;
    this.lanes
      .take((pool) => pool.run("analyse", request, { table, signal, onProgress }))
      .then(
        (finished) => {
          if (signal.aborted) return;
          this.runs.delete(analysis);
          document.record(analysis, request, finished);
          this.events.ended();
        },
        (error: unknown) => {
          if (signal.aborted) return;
          run.state = { status: "failed", failure: toFailure(error) };
          this.events.ended();
        },
      );
  }

  cancel(analysis: string): void {
    const run = this.runs.get(analysis);
    if (run?.state.status !== "running") return;
    run.state = { status: "cancelled", share: run.state.share };
    run.controller.abort();
  }

  /** Cancels and forgets the runs of all analyses but these. */
  keepOnly(analyses: readonly { readonly id: string }[]): void {
    for (const analysis of [...this.runs.keys()].reverse()) {
      if (analyses.some(({ id }) => id === analysis)) continue;
      this.cancel(analysis);
      this.runs.delete(analysis);
    }
  }
}
