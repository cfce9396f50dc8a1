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

interface Step extends Snapshot {
  /** The analysis whose run this step is, where the run replaced a report that undoing no edit would bring back. */
  readonly rerun?: string;
}

const hashesIn = ({ reports }: Snapshot): string[] => Object.values(reports).map(({ hash }) => hash);

export const hashOfInputs = (request: ProjectRequest): string => hashOf(inputsOf(request));

function keepOnly<T>(map: Map<string, T>, keys: readonly string[]): void {
  const kept = new Set(keys);
  for (const key of map.keys()) if (!kept.has(key)) map.delete(key);
}

/** The open project and its history. A step back or forward also brings back the reports that it leaves out of date. */
export class Document implements ProjectContents {
  project: Project;
  reports: ReportIndex;
  readonly tables: Map<string, Table>;
  readonly sources: Map<string, Uint8Array>;
  readonly finished: Map<string, Finished>;
  private saved: Snapshot | null;
  private past: Step[] = [];
  private future: Step[] = [];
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
    return (
      this.project !== this.saved?.project ||
      Object.entries(this.reports).some(([id, report]) => report !== this.saved?.reports[id])
    );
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
    const finished = new Map(this.finished);
    keepOnly(finished, hashesIn(this));
    return { project, reports, tables, sources, finished };
  }

  markSaved({ project, reports }: Snapshot, place: Place): void {
    this.saved = { project, reports };
    this.place = place;
    this.lastEdit.merge = undefined;
  }

  change(project: Project, merge?: string): void {
    const at = Date.now();
    const continues = merge !== undefined && merge === this.lastEdit.merge && at - this.lastEdit.at < MERGED_WITHIN_MS;
    if (!continues) this.remember();
    this.project = project;
    this.future = [];
    this.lastEdit = { merge, at };
    const datasets = [this, ...this.past].flatMap((version) => version.project.datasets);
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
    const replaced: ReportIndex[string] | undefined = this.reports[analysis];
    if (replaced?.hash === hash && replaced.inputs === inputs) return;
    const bringsBack = ({ project, reports }: Step): boolean =>
      reports[analysis] === replaced &&
      project.analyses.some((entry) => entry.id === analysis && hashOfInputs(requestFor(project, entry)) !== inputs);
    if (replaced && replaced.hash !== hash && !this.past.some(bringsBack)) {
      this.remember(analysis);
      this.future = [];
    }
    this.reports = { ...this.reports, [analysis]: { hash, inputs } };
    this.finished.set(hash, finished);
    keepOnly(this.finished, [this, ...this.past, ...this.future].flatMap(hashesIn));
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

  private remember(rerun?: string): void {
    this.past = [...this.past.slice(1 - MOST_UNDO_STEPS), { project: this.project, reports: this.reports, rerun }];
  }

  private step(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    const { project, reports, rerun } = step;
    to.push({ project: this.project, reports: this.reports, rerun });
    this.project = project;
    const restored = project.analyses.filter(
      (entry) => reports[entry.id] && (entry.id === rerun || this.isOutOfDate(entry)),
    );
    this.reports = { ...this.reports, ...Object.fromEntries(restored.map(({ id }) => [id, reports[id]])) };
    this.lastEdit.merge = undefined;
  }
}
