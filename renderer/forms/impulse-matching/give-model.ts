import { call, entryOf, update } from "../../state/edits";
import { useStore } from "../../state/store";
import { startingPoint } from "../starting-point";
import { withModel, type Draft } from "./options";

/** Sets the model file of an impulse matching, as its form stands once the file has been read. */
export async function giveModel(id: string, name: string): Promise<void> {
  const view = await call("viewModel", { name, horizon: 0 });
  update({ shelf: "analyses", id }, ({ options, dataset }) => {
    const store = useStore.getState();
    const { series } = startingPoint(store, entryOf(store.project, "datasets", dataset));
    return { options: { ...withModel(options as Draft, name, view, series), method: options.method } };
  });
}
