import { useState, type ReactElement } from "react";
import { isModelText, steadyStateFileOf } from "../../shared/model-file/companions";
import type { ModelEntry } from "../../shared/project/project";
import { Button } from "../components/button";
import { Dialog } from "../components/dialog";
import { Labelled } from "../forms/kit/index";
import { modelRenaming } from "../forms/renaming";
import { edit } from "../state/edits";
import { useStore } from "../state/store";

function nameProblem(name: string, taken: readonly string[]): string | undefined {
  if (!/^[^.]/.test(name)) return "Give it a name.";
  if (/[/\\:*?"<>|]/.test(name)) return 'A file cannot have / \\ : * ? " < > or | in its name. Leave that out.';
  if (!isModelText(name)) return "That ending is for code or data. End it in .mod.";
  return taken.some((other) => other.toLowerCase() === name.toLowerCase() || other === steadyStateFileOf(name))
    ? "That name is taken. Choose another."
    : undefined;
}

export function RenameModel({ model, onClose }: { model: ModelEntry; onClose(): void }): ReactElement {
  const project = useStore((store) => store.project);
  const [typed, setTyped] = useState(model.name);
  const extension = /\.\w+$/.exec(model.name)?.[0] ?? "";
  const name = /\.[a-z]\w*$/i.test(typed.trim()) ? typed.trim() : typed.trim() + extension;
  const problem = nameProblem(
    name,
    project.models.flatMap((other) =>
      other.id === model.id || other.name === steadyStateFileOf(model.name) ? [] : other.name,
    ),
  );
  const rename = (): void => {
    if (problem) return;
    if (name !== model.name) edit(modelRenaming(project, model, name));
    onClose();
  };
  const buttons = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" disabled={problem !== undefined} onClick={rename}>
        Rename
      </Button>
    </>
  );
  return (
    <Dialog title={`Rename ${model.name}`} buttons={buttons} onCancel={onClose} onEnter={rename}>
      <Labelled
        label="Name"
        help="The analyses that use the file, the files that include it and its steady-state file follow."
        problem={problem}
      >
        {(control) => (
          <input
            {...control}
            data-autofocus
            spellCheck={false}
            value={typed}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setTyped(target.value)}
          />
        )}
      </Labelled>
    </Dialog>
  );
}
