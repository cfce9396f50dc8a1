import type { ReactElement } from "react";
import { steadyStateFileOf } from "../../shared/model-file/companions";
import type { ModelView } from "../../shared/model-file/views";
import { Button } from "../components/button";
import { supplyModelFile } from "../state/file-actions";

interface ModelFilesProps {
  /** Of the model file. */
  readonly name: string;
  readonly view: ModelView;
  open(file: string): void;
}

/** The files that a model uses, and a way to add the one that it would otherwise do without in silence. */
export function ModelFiles({ name, view: { files, seeksSteadyState }, open }: ModelFilesProps): ReactElement | null {
  if (files.length === 0 && !seeksSteadyState) return null;
  return (
    <section aria-label="Files of the model" className="model-files">
      {files.length > 0 && (
        <ul>
          <li className="help">Uses</li>
          {files.map((file) => (
            <li key={file}>
              <button type="button" className="place-link" onClick={() => open(file)}>
                {file}
              </button>
            </li>
          ))}
        </ul>
      )}
      {seeksSteadyState && (
        <div>
          <p className="help">No steady-state file is used. If the model comes with one, the solution needs it.</p>
          <Button onClick={() => void supplyModelFile(steadyStateFileOf(name))}>Add it…</Button>
        </div>
      )}
    </section>
  );
}
