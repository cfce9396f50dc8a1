import type { ReactElement } from "react";
import type { ReadOptions } from "../../shared/data/read-options";
import type { FileHandle } from "../../shared/protocol/bridge";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";

export interface ImportDialogProps {
  readonly file: FileHandle;
  readonly initialOptions: ReadOptions;
  /** Reads the whole file and closes the dialog; rejects with the reason if it cannot. */
  onImport(options: ReadOptions): Promise<void>;
  onCancel(): void;
}

export function ImportDialog({ file, initialOptions, onImport, onCancel }: ImportDialogProps): ReactElement {
  const buttons = (
    <Button look="primary" onClick={() => void onImport(initialOptions)}>
      Import
    </Button>
  );
  return (
    <Dialog title={`Import ${file.name}`} buttons={buttons} onCancel={onCancel} wide>
      The preview is not built yet.
    </Dialog>
  );
}
