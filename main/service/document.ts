import type { Table } from "../../shared/data/table";
import { InputError } from "../../shared/input-error";
import {
  EMPTY_PROJECT,
  sourcesOf,
  type AnalysisEntry,
  type Project,
  type ReportIndex,
} from "../../shared/project/project";
import { inputsOf, requestFor, type ProjectRequest } from "../../shared/project/request";
import type { Finished } from "../../shared/study/analysis";
import { hashOf } from "../files/fingerprint";
import { hashOfFinished, held, type ProjectContents } from "../files/project/parts";

const MOST_UNDO_STEPS = 200;
const MERGED_WITHIN_MS = 1500;

/** Where a project was last saved. One that was uploaded or downloaded has a name but no path. */
export interface Place {
  readonly name: string;
  readonly path?: string;
  /** That of the file as it was last read or written here. */
  readonly stamp?: string | null;
}

type Snapshot = Pick<ProjectContents, "project" | "reports">;

export const hashOfInputs = (request: ProjectRequest): string => hashOf(inputsOf(request));

function keepOnly<T>(map: Map<string, T>, keys: readonly string[]): void {
  const kept = new Set(keys);
  for (const key of map.keys()) if (!kept.has(key)) map.delete(key);
}

/** The open project and its history. Reports stand outside the history: undoing an edit does not undo a run. */
export class Document implements ProjectContents {
  project: Project;
  reports: ReportIndex;
  readonly tables: Map<string, Table>;
  readonly sources: Map<string, Uint8Array>;
  readonly finished: Map<string, Finished>;
  private saved: Snapshot | null;
  private past: Project[] = [];
  private future: Project[] = [];
  private lastEdit = { merge: undefined as string | undefined, at: 0 };

  constructor(
    contents?: ProjectContents,
    public place: Place | null = null,
    unsaved = false,
  ) {
    this.project = contents?.project ?? EMPTY_PROJECT;
    this.reports = contents?.reports ?? {};
    this.tables = contents?.tables ?? new Map();
    this.sources = contents?.sources ?? new Map();
    this.finished = contents?.finished ?? new Map();
    this.saved = unsaved ? null : { project: this.project, reports: this.reports };
  }

  get unsaved(): boolean {
    return this.project !== this.saved?.project || this.reports !== this.saved.reports;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** The project as it now stands with only what it refers to, safe from later changes. */
  snapshot(): ProjectContents {
    const { project, reports } = this;
    const [tables, sources] = [new Map(this.tables), new Map(this.sources)];
    keepOnly(
      tables,
      project.datasets.map(({ table }) => table),
    );
    keepOnly(
      sources,
      project.datasets.flatMap(sourcesOf).map(({ hash }) => hash),
    );
    return { project, reports, tables, sources, finished: new Map(this.finished) };
  }

  markSaved({ project, reports }: Snapshot, place: Place): void {
    this.saved = { project, reports };
    this.place = place;
    this.lastEdit.merge = undefined;
  }

  change(project: Project, merge?: string): void {
    const at = Date.now();
    const continues = merge !== undefined && merge === this.lastEdit.merge && at - this.lastEdit.at < MERGED_WITHIN_MS;
    if (!continues) this.past = [...this.past.slice(1 - MOST_UNDO_STEPS), this.project];
    this.project = project;
    this.future = [];
    this.lastEdit = { merge, at };
    const datasets = [project, ...this.past].flatMap((version) => version.datasets);
    keepOnly(
      this.tables,
      datasets.map(({ table }) => table),
    );
    keepOnly(
      this.sources,
      datasets.flatMap(sourcesOf).map(({ hash }) => hash),
    );
  }

  undo(): void {
    this.step(this.past, this.future);
  }

  redo(): void {
    this.step(this.future, this.past);
  }

  record(analysis: string, request: ProjectRequest, finished: Finished): void {
    const hash = hashOfFinished(finished);
    const inputs = hashOfInputs(request);
    this.lastEdit.merge = undefined;
    if (this.reports[analysis]?.hash === hash && this.reports[analysis].inputs === inputs) return;
    this.reports = { ...this.reports, [analysis]: { hash, inputs } };
    this.finished.set(hash, finished);
    keepOnly(
      this.finished,
      Object.values(this.reports).map((report) => report.hash),
    );
  }

  isOutOfDate(entry: AnalysisEntry): boolean {
    return this.reports[entry.id]?.inputs !== hashOfInputs(requestFor(this.project, entry));
  }

  find<S extends keyof Project>(shelf: S, id: string): Project[S][number] {
    const entries: readonly Project[S][number][] = this.project[shelf];
    const entry = entries.find((candidate) => candidate.id === id);
    if (!entry) throw new InputError("That is no longer in the project. Undo brings it back.");
    return entry;
  }

  /** A table as a job takes it. */
  attachment(key: string | undefined): { key: string; value: Table } | undefined {
    return key === undefined ? undefined : { key, value: held(this.tables, key) };
  }

  private step(from: Project[], to: Project[]): void {
    const project = from.pop();
    if (!project) return;
    to.push(this.project);
    this.project = project;
    this.lastEdit.merge = undefined;
  }
}
