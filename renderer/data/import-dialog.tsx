import { LoaderCircle } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { ReadOptions } from "../../shared/data/read-options";
import { spanPhrase } from "../../shared/data/table-summary";
import type { FileHandle, Joining } from "../../shared/protocol/bridge";
import type { ImportPreview } from "../../shared/data/views";
import { countOf } from "../../shared/wording";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { messageOf } from "../state/store";
import { useCall } from "../state/use-call";
import "./data.css";
import { ImportFindings } from "./import-findings";
import { ImportKeys } from "./import-keys";
import { JoinFields } from "./joined-files";
import { PreviewTable } from "./preview-table";
import { ReadOptionFields } from "./read-option-fields";

export interface ImportDialogProps {
  readonly file: FileHandle;
  readonly initialOptions: ReadOptions;
  /** For a file that is to be joined to a data set. */
  readonly initialJoin?: Joining;
  /** Reads the whole file and closes the dialog; rejects with the reason if it cannot. */
  onImport(options: ReadOptions, join?: Joining): Promise<void>;
  onCancel(): void;
}

function withChanges(options: ReadOptions, changes: ReadOptions): ReadOptions {
  const { sheet, encoding, separator, decimal, missing } = options;
  // The rows and columns of one sheet or table mean nothing in another.
  const kept = "sheet" in changes || "table" in changes ? { sheet, encoding, separator, decimal, missing } : options;
  return Object.fromEntries(Object.entries({ ...kept, ...changes }).filter(([, value]) => value !== undefined));
}

function statusOf({ table, questions, problem }: ImportPreview): string {
  if (problem) return "";
  if (questions.length > 0) return "Answer the question above to go on.";
  return table ? `${countOf(table.columns.length, "column")}, ${spanPhrase(table)}` : "";
}

export function ImportDialog({
  file,
  initialOptions,
  initialJoin,
  onImport,
  onCancel,
}: ImportDialogProps): ReactElement {
  const [options, setOptions] = useState(initialOptions);
  const [join, setJoin] = useState(initialJoin);
  const [importing, setImporting] = useState(false);
  const [failure, setFailure] = useState<string>();
  const [raw, setRaw] = useState(false);
  const {
    answer: preview,
    error,
    waiting,
  } = useCall(
    "previewImport",
    { file, options, join },
    { delay: options === initialOptions && join === initialJoin ? 0 : 200 },
  );
  const change = (changes: ReadOptions): void => {
    setFailure(undefined);
    setOptions(withChanges(options, changes));
  };
  const finish = (): void => {
    setImporting(true);
    // The sheet on show is the user's choice, and is kept even if the workbook is later rearranged.
    const sheet = preview?.settings.sheet;
    onImport(sheet === undefined ? options : { ...options, sheet }, join).catch((reason: unknown) => {
      setFailure(messageOf(reason));
      setImporting(false);
    });
  };
  const busy = waiting || importing;
  const { table, page, lines = [] } = preview ?? {};

  const buttons = (
    <>
      <p className="import-status inline" role="status">
        {busy && <LoaderCircle size={15} className="running" aria-hidden />}
        {importing ? "Importing…" : waiting ? "Reading…" : preview && statusOf(preview)}
      </p>
      {table && lines.length > 0 && (
        <Button look="quiet" onClick={() => setRaw(!raw)}>
          {raw ? "Show the table" : "Show the file"}
        </Button>
      )}
      <Button onClick={onCancel}>Cancel</Button>
      <Button
        look="primary"
        disabled={busy || preview?.problem !== null || preview.questions.length > 0}
        onClick={finish}
      >
        {join ? "Join" : "Import"}
      </Button>
    </>
  );
  return (
    <Dialog title={`${join ? "Join" : "Import"} ${file.name}`} buttons={buttons} onCancel={onCancel} wide>
      <div className="import">
        {preview?.format && <ReadOptionFields preview={preview} options={options} onChange={change} />}
        <div className="import-main">
          {join && <JoinFields join={join} onChange={setJoin} />}
          {preview && <ImportKeys preview={preview} options={options} onChange={change} />}
          <ImportFindings preview={preview} problem={failure ?? error ?? preview?.problem} onAnswer={change} />
          <div
            className="import-preview scrolling"
            role="region"
            aria-label="Preview"
            aria-busy={waiting}
            tabIndex={0}
            data-autofocus
          >
            {preview && table && page && !raw ? (
              <PreviewTable
                table={table}
                page={page}
                names={preview.names}
                text={options.text ?? []}
                onChange={change}
              />
            ) : (
              <ol className="file-lines">
                {lines.map((line, i) => (
                  <li key={i}>{line}</li>
                ))}
              </ol>
            )}
          </div>
        </div>
      </div>
    </Dialog>
  );
}
