import type { Frequency } from "../data/calendar";
import type { JoinOptions } from "../data/join-options";
import type { ReadOptions } from "../data/read-options";
import type { Correction } from "../data/settings";
import type { Column } from "../data/table";
import type { ModelQuery, ModelView } from "../model-file/views";
import type { FieldProblem } from "../parse-options";
import type { Edit, Item } from "../project/edit";
import type { Project } from "../project/project";
import type { ExportFormat, PaperSize } from "../report/export-request";
import type { Block, Report } from "../report/tree";
import type { Examination, Findings, GridPage, ImportPreview, SeriesDescription } from "../data/views";
import type { Failure } from "./failure";

/** A file that the user picked, dropped or pasted. The window never handles a path. */
export interface FileHandle {
  readonly id: string;
  readonly name: string;
}

/** What a file dialog offers, by extension. */
export const FILE_KINDS = {
  project: { label: "Projects and studies", extensions: ["parsimony", "json"] },
  data: {
    label: "Data files",
    extensions: [
      ...["csv", "tsv", "txt", "dat", "prn", "xlsx", "xlsm", "xls", "ods"],
      ...["dta", "gdt", "sav", "zsav", "rds", "rda", "RData", "mat", "zip", "gz", "bz2", "xz"],
    ],
  },
  model: { label: "Model files", extensions: ["mod", "dyn", "inc", "m"] },
  companion: { label: "Files of a model", extensions: ["m", "mat", "txt", "dat", "csv", "asc", "mod", "dyn", "inc"] },
} as const;
export type FileKind = keyof typeof FILE_KINDS;

/** A place among the further files of a data set, from 0, and how the file there is matched. */
export interface Joining extends JoinOptions {
  readonly dataset: string;
  readonly position: number;
}

export interface ColumnOutline extends Pick<Column, "name" | "type" | "label"> {
  /** It dates or numbers the rows, and so is no series to start from. */
  readonly isIndex: boolean;
  /** Of a text column that has few. */
  readonly levels?: readonly string[];
}

export interface TableOutline {
  readonly rows: number;
  readonly frequency: Frequency;
  readonly start: string;
  readonly end: string;
  readonly columns: readonly ColumnOutline[];
  /** For each of a data set's corrections its row, or why it was not made. */
  readonly corrected?: readonly (number | string)[];
}

export type RunState =
  | {
      readonly status: "running";
      readonly stage: string;
      readonly share: number;
      readonly secondsLeft: number | null;
      readonly resumed: boolean;
      readonly preview?: readonly Block[];
    }
  /** Run again with the same inputs, it resumes. */
  | { readonly status: "cancelled"; readonly share: number }
  | { readonly status: "failed"; readonly failure: Failure };

/** A recent project, or unsaved work that a crash left. */
export interface EarlierWork {
  readonly id: string;
  readonly name: string;
  readonly detail: string;
}

export interface WindowState {
  /** Of two states, the one with the higher revision is the later. */
  readonly revision: number;
  readonly project: Project;
  readonly fileName: string | null;
  readonly unsaved: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** By fingerprint; and, with its corrections made, by the id of each data set that has any. */
  readonly tables: Readonly<Record<string, TableOutline>>;
  /** By analysis, as are `runs`. */
  readonly reports: Readonly<Record<string, { readonly hash: string; readonly outOfDate: boolean }>>;
  readonly runs: Readonly<Record<string, RunState>>;
  /** The data sets whose file has changed since it was read. */
  readonly changedOnDisk: readonly string[];
  readonly recent: readonly EarlierWork[];
  readonly recoverable: readonly EarlierWork[];
}

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly method: string;
}

/** Series that a report keeps. They grow with the data, so the window is told only their size. */
export interface KeptOutline {
  readonly id: string;
  readonly title: string;
  readonly rows: number;
  readonly columns: number;
}

export interface ShownReport extends Omit<Report, "data"> {
  readonly kept: readonly KeptOutline[];
}

/** A file that was written. The browser host gives the address from which the window downloads it. */
export interface Delivery {
  readonly name: string;
  readonly download?: string;
}

/** Something that a host wants of the window as it opens: a file named at launch, or word of recovered work. */
export interface Arrival {
  readonly file: FileHandle | null;
  readonly recovered: boolean;
}

export type StoredPreferences = Readonly<Record<string, string | number | boolean>>;

/** Everything that the window can ask. A call that writes a file gives null if the user cancels its dialog. */
export interface Calls {
  state(): WindowState;
  /** Gives what there is once only, so that reloading the page does not repeat it. */
  arrive(): Arrival;
  /** Stores these of the window's preferences for this user, and gives them all. */
  preferences(changes: StoredPreferences): StoredPreferences;
  /** Edits with the same `merge` key in quick succession are one step to undo. */
  edit(request: { edits: readonly Edit[]; merge?: string }): WindowState;
  undo(): WindowState;
  redo(): WindowState;

  check(request: { analysis: string }): readonly FieldProblem[];
  run(request: { analysis: string }): WindowState;
  cancel(request: { analysis: string }): WindowState;
  report(request: { hash: string }): ShownReport;
  /** A null analysis stands for every report of the project. */
  exportReport(request: {
    analysis: string | null;
    format: ExportFormat;
    paper: PaperSize;
    item?: string;
    forPaper?: boolean;
  }): Delivery | null;
  /** One chart of a report as a PNG file, in base 64. */
  chartPicture(request: { analysis: string; item: string }): string;
  /** The series that a report keeps, as a file to import. */
  keptSeries(request: { analysis: string; item: string }): FileHandle;
  exportStudy(request: { analysis: string }): Delivery | null;

  examples(): readonly Example[];
  addExample(request: { name: string }): Item;
  /** An uploaded study finds the files that it names among those `beside` it, and else in the project. */
  addStudy(request: { file: FileHandle; beside?: readonly FileHandle[] }): Item;
  /**
   * Adds a model file and those that it uses, which an upload finds `beside` it or in the project. With `replace`, that
   * entry gets the new text and keeps its name; `as` is the name for a file that a model lacks.
   */
  addModel(request: { file: FileHandle; replace?: string; as?: string; beside?: readonly FileHandle[] }): Item;
  exportModel(request: { model: string }): Delivery | null;
  viewModel(query: Omit<ModelQuery, "files">): ModelView;

  pasteData(request: { text: string }): FileHandle;
  previewImport(request: { file: FileHandle; options: ReadOptions; join?: Joining }): ImportPreview;
  /** With `replace`, that data set gets the new table and keeps its name, sample and derived series. */
  importData(request: { file: FileHandle; options: ReadOptions; replace?: string }): Item;
  /** Puts a further file in that place among a data set's, or with none takes away the one that is there. */
  joinData(request: { file: FileHandle | null; options: ReadOptions; join: Joining }): Item;
  /** The file behind a data set: the copy that the project keeps, the one on disk if its place is known, or a joined one. */
  dataSource(request: { dataset: string; from: "project" | "disk" | number }): FileHandle | null;
  gridPage(request: { dataset: string; first: number; count: number }): GridPage;
  describeSeries(request: { dataset: string; expression: string }): SeriesDescription;
  examineSeries(request: { dataset: string; asked: Examination }): Findings;
  /** A cell as the file has it, and the place of its row in the table. */
  findCell(request: { dataset: string } & Pick<Correction, "column" | "row">): {
    row: number;
    cell: Correction["value"];
  };

  /** These four replace the open project: the window asks first if it is unsaved. */
  newProject(): WindowState;
  openProject(request: { file: FileHandle }): WindowState;
  openRecent(request: { id: string }): WindowState;
  recover(request: { id: string }): WindowState;
  save(request: { choosePlace: boolean }): Delivery | null;
}

export type CallName = keyof Calls;
export type CallRequest<Name extends CallName> = Parameters<Calls[Name]>[0];
export type CallAnswer<Name extends CallName> = ReturnType<Calls[Name]>;

export type Reply<T = unknown> = { readonly answer: T } | { readonly failure: Failure };

/** What a menu or a key asks of the window. */
export type WindowCommand =
  | "new-project"
  | "open-project"
  | "import-data"
  | "open-model"
  | "save"
  | "save-as"
  | "export-pdf"
  | "undo"
  | "redo"
  | "run"
  | "cancel"
  | "start"
  | "manual";

export type WindowEvent =
  | { readonly type: "state"; readonly state: WindowState }
  | { readonly type: "progress"; readonly analysis: string; readonly run: RunState }
  | { readonly type: "notice"; readonly message: string }
  | { readonly type: "command"; readonly command: WindowCommand }
  | { readonly type: "open"; readonly file: FileHandle }
  | { readonly type: "connection"; readonly connected: boolean };

/** All that the window can reach. The desktop's preload exposes it as `window.parsimony`. `Dropped` is a DOM File. */
export interface Bridge<Dropped> {
  readonly host: "desktop" | "browser";
  call(name: CallName, request: unknown): Promise<Reply>;
  subscribe(listener: (event: WindowEvent) => void): void;
  /** Shows a file dialog. Null if it is cancelled. */
  pick(kind: FileKind): Promise<Reply<FileHandle | null>>;
  adopt(file: Dropped): Promise<Reply<FileHandle>>;
}
