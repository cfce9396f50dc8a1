import { LoaderCircle, X } from "lucide-react";
import type { ReactElement } from "react";
import type { ReadOptions } from "../../shared/data/read-options";
import { lacksData } from "../../shared/project/request";
import type { Joining } from "../../shared/protocol/bridge";
import { Button, IconButton } from "../components/button";
import { Callout } from "../components/callout";
import { Dialog } from "../components/dialog";
import { ImportDialog } from "../data/import-dialog";
import { giveData } from "../screens/data-field";
import { call, entryOf, receive } from "../state/edits";
import { save } from "../state/file-actions";
import { dismiss, select, useStore, type ImportRequest } from "../state/store";

/** The analysis in view, if it has no data. */
function analysisAwaitingData(): string | undefined {
  const { project, selected } = useStore.getState();
  const entry = entryOf(project, "analyses", selected?.id ?? null);
  return entry && lacksData(project, entry) ? entry.id : undefined;
}

function Importing({ file, options = {}, replace, join, analysis }: ImportRequest): ReactElement {
  const close = (): void => useStore.setState({ importing: null });
  const onImport = async (chosen: ReadOptions, joining?: Joining): Promise<void> => {
    const item = await (joining
      ? call("joinData", { file, options: chosen, join: joining })
      : call("importData", { file, options: chosen, replace }));
    receive(await call("state"));
    close();
    if (replace || joining) return;
    const taker = analysis ?? analysisAwaitingData();
    if (taker) giveData(taker, item.id);
    else select(item);
  };
  return <ImportDialog file={file} initialOptions={options} initialJoin={join} onImport={onImport} onCancel={close} />;
}

function DiscardDialog({ decide }: { decide(proceed: boolean): void }): ReactElement {
  const name = useStore(({ fileName }) => fileName ?? "this project");
  const buttons = (
    <>
      <Button onClick={() => decide(true)}>Discard changes</Button>
      <Button onClick={() => decide(false)}>Cancel</Button>
      <Button look="primary" data-autofocus onClick={() => void save().then(decide)}>
        Save
      </Button>
    </>
  );
  return (
    <Dialog title={`Save the changes to ${name}?`} buttons={buttons} onCancel={() => decide(false)}>
      <p>If you discard them, they cannot be brought back.</p>
    </Dialog>
  );
}

function Notices(): ReactElement {
  const notices = useStore((store) => store.notices);
  const busy = useStore((store) => store.busy);
  return (
    <aside className="notices" aria-label="Notices" aria-live="polite">
      {notices.map(({ id, tone, message }) => (
        <Callout key={id} tone={tone} action={<IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />}>
          {message}
        </Callout>
      ))}
      {busy && (
        <div className="callout busy">
          <LoaderCircle size={15} className="running" aria-hidden />
          {busy}…
        </div>
      )}
    </aside>
  );
}

/** What appears over the panes. */
export function Overlays(): ReactElement {
  const importing = useStore((store) => store.importing);
  const discarding = useStore((store) => store.discarding);
  return (
    <>
      {importing && <Importing key={importing.file.id} {...importing} />}
      {discarding && <DiscardDialog decide={discarding} />}
      <Notices />
    </>
  );
}
