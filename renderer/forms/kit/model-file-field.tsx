import { FolderOpen, Pencil } from "lucide-react";
import type { ReactElement } from "react";
import { isModelText } from "../../../shared/model-file/companions";
import type { ModelView } from "../../../shared/model-file/views";
import { IconButton } from "../../components/button";
import { call, entryOf, receive } from "../../state/edits";
import { pickFile } from "../../state/file-actions";
import { attempt, select, useStore } from "../../state/store";
import { useCall, type Asked } from "../../state/use-call";
import { Select } from "./choice-fields";
import { Field, type FieldProps } from "./field";
import { useOption } from "./scope";

/** What a model file of the project declares and implies, kept up to date as the project's model files change. */
export function useModelView(name: string | undefined, horizon = 0, delay = 0): Asked<ModelView> {
  const models = useStore(({ project }) => project.models);
  return useCall("viewModel", name ? { name, horizon } : null, { version: models, delay });
}

interface ModelFileFieldProps extends FieldProps {
  /** The label of the choice of no file, if that is allowed. */
  readonly none?: string;
  /** In place of setting the option. */
  onChange?(name: string | undefined): void;
}

/** One of the project's model files, by name. Its option must be called `file`. */
export function ModelFileField({ none, onChange, ...field }: ModelFileFieldProps): ReactElement {
  const option = useOption<string>(field.at);
  const models = useStore(({ project }) => project.models);
  const chosen = models.find(({ name }) => name === option.value);
  const change = (name: string | undefined): void => (onChange ?? option.set)(name || undefined);
  const offered = models.filter((model) => isModelText(model.name) || model === chosen);
  const choices = { ...(none && { "": none }), ...Object.fromEntries(offered.map(({ name }) => [name, name])) };
  const open = async (): Promise<void> => {
    const file = await pickFile("model");
    if (!file) return;
    const { id } = await call("addModel", { file });
    receive(await call("state"));
    change(entryOf(useStore.getState().project, "models", id)?.name);
  };
  return (
    <Field {...field}>
      {(control) => (
        <div className="inline">
          <Select {...control} choices={choices} value={option.value} onChange={change} />
          <IconButton icon={FolderOpen} label="Open a file" onClick={() => void attempt(open)} />
          <IconButton
            icon={Pencil}
            label="Edit the file"
            disabled={!chosen}
            onClick={() => chosen && select({ shelf: "models", id: chosen.id })}
          />
        </div>
      )}
    </Field>
  );
}
