import { availableParallelism } from "node:os";
import type { Calls, CallName, CallRequest, CallAnswer } from "../../shared/protocol/bridge";
import type { EarlierWork, WindowEvent, WindowState } from "../../shared/protocol/bridge";
import { Pool } from "../jobs/pool";
import { DataLinks } from "./data-links";
import { Document } from "./document";
import type { Host } from "./host";
import { Lanes } from "./lanes";
import { outlines } from "./outline";
import { PickedFiles } from "./picked-files";
import { RecentProjects } from "./recent-projects";
import { Recovery } from "./recovery";
import { Runs } from "./runs";

const WATCH_INTERVAL_MS = 2000;

/** The functions that answer some of the window's calls. */
export type Handlers<Names extends keyof Calls = CallName> = {
  [Name in Names]: (request: CallRequest<Name>) => CallAnswer<Name> | Promise<CallAnswer<Name>>;
};

/** The state that the window's calls act on, and its telling to the window. */
export class Session {
  document = new Document();
  recoverable: readonly EarlierWork[] = [];
  /** Short jobs have a worker of their own, so that a form stays quick during a long run. */
  readonly errands: Pool;
  readonly runs: Runs;
  readonly picked = new PickedFiles();
  readonly recent = new RecentProjects();
  readonly links = new DataLinks();
  readonly recovery = new Recovery();
  private readonly workers: Lanes;
  private readonly watcher = setInterval(() => void this.watchDataFiles(), WATCH_INTERVAL_MS).unref();
  private changedOnDisk: readonly string[] = [];
  private revision = 0;
  private recoveryFailed = false;

  constructor(
    readonly host: Host,
    private readonly emit: (event: WindowEvent) => void,
  ) {
    this.errands = new Pool(host.startWorker, 1);
    this.workers = new Lanes(host.startWorker, availableParallelism());
    this.runs = new Runs(this.workers, {
      progress: (analysis, run) => emit({ type: "progress", analysis, run }),
      ended: () => void this.changed(),
    });
    this.errands.warm();
  }

  state(): WindowState {
    const { document } = this;
    const { project, reports } = document;
    const reported = project.analyses.filter(({ id }) => reports[id]);
    return {
      revision: ++this.revision,
      project,
      fileName: document.place?.name ?? null,
      unsaved: document.unsaved,
      canUndo: document.canUndo,
      canRedo: document.canRedo,
      tables: outlines(project.datasets, document.tables),
      reports: Object.fromEntries(
        reported.map((entry) => [entry.id, { hash: reports[entry.id].hash, outOfDate: document.isOutOfDate(entry) }]),
      ),
      runs: this.runs.states(document),
      changedOnDisk: this.changedOnDisk,
      recent: this.recent.entries(),
      recoverable: this.recoverable,
    };
  }

  publish(): WindowState {
    const state = this.state();
    this.emit({ type: "state", state });
    return state;
  }

  /** Follows every change to the document. The window hears of it only once it would survive a crash. */
  async changed(): Promise<WindowState> {
    this.runs.keepOnly(this.document.project.analyses);
    try {
      await this.recovery.keep(this.document);
      this.recoveryFailed = false;
    } catch (error) {
      const message = `Unsaved work would not survive a crash, so save often. ${(error as Error).message}`;
      if (!this.recoveryFailed) this.emit({ type: "notice", message });
      this.recoveryFailed = true;
    }
    return this.publish();
  }

  replace(document: Document): Promise<WindowState> {
    this.runs.keepOnly([]);
    this.document = document;
    this.changedOnDisk = [];
    return this.changed();
  }

  async watchDataFiles(): Promise<void> {
    const changed = await this.links.changedAmong(this.document.project.datasets);
    if (changed.join() === this.changedOnDisk.join()) return;
    this.changedOnDisk = changed;
    this.publish();
  }

  async close(discard: boolean): Promise<void> {
    clearInterval(this.watcher);
    this.runs.keepOnly([]);
    this.workers.close();
    this.errands.close();
    await this.recovery.close(discard);
  }
}
