import type { ReactElement } from "react";
import type { ModelEntry } from "../../shared/project/project";

export function ModelEditor({ model }: { model: ModelEntry }): ReactElement {
  return <p>The editor is not built yet: {model.name}.</p>;
}

/** The text of a new model file. */
export const NEW_MODEL = "";
