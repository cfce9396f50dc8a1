import {
  CircleAlert,
  Ellipsis,
  FileCode2,
  History,
  House,
  LoaderCircle,
  Paperclip,
  Plus,
  Table2,
  type LucideIcon,
} from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { isModelText } from "../../shared/model-file/companions";
import { freeName, newId, type Item } from "../../shared/project/edit";
import type { AnalysisEntry } from "../../shared/project/project";
import { analysesUsing } from "../../shared/project/request";
import { IconButton } from "../components/button";
import { Menu, MenuItem } from "../components/menu";
import { isMethodName, QUESTIONS } from "../forms/questions";
import { NEW_MODEL } from "../model-editor/index";
import { NewAnalysisMenu } from "../screens/new-analysis";
import { addAnalysis } from "../state/analysis-actions";
import { perform } from "../state/commands";
import { call, edit } from "../state/edits";
import { announce, readAgain, reloadModel } from "../state/file-actions";
import { attempt, notify, select, useStore } from "../state/store";
import { RenameModel } from "./rename-model";
import { CommandItem } from "./toolbar";

const MARKS = {
  running: { icon: LoaderCircle, label: "Running" },
  failed: { icon: CircleAlert, label: "Failed" },
  stale: { icon: History, label: "Out of date" },
};

interface EntryProps {
  readonly item: Item;
  readonly name: string;
  readonly icon: LucideIcon;
  readonly mark?: keyof typeof MARKS;
  /** The items of its menu, before Remove. */
  readonly children: ReactNode;
}

const reveal = (entry: Element | null): void => void entry?.scrollIntoView({ block: "nearest" });

function Entry({ item, name, icon: Icon, mark, children }: EntryProps): ReactElement {
  const current = useStore(({ selected, manual }) => manual === null && selected?.id === item.id);
  const connected = useStore((store) => store.connected);
  const Mark = mark && MARKS[mark].icon;
  const remove = (): void => {
    const users = analysesUsing(useStore.getState().project, item).length;
    const loss = users === 0 ? "" : `, which ${users === 1 ? "an analysis needs" : `${users} analyses need`}`;
    edit({ type: "remove", ...item });
    notify(`Removed ${name}${loss}. Undo brings it back.`);
  };
  return (
    <li className={current ? "entry current" : "entry"} ref={current ? reveal : undefined}>
      <button type="button" aria-current={current} title={name} onClick={() => select(item)}>
        <Icon size={15} aria-hidden />
        <span>{name || "Untitled"}</span>
        {Mark && <Mark size={14} className={`mark ${mark}`} role="img" aria-label={MARKS[mark].label} />}
      </button>
      <Menu button={<IconButton icon={Ellipsis} label="More" disabled={!connected} />}>
        {children}
        <MenuItem onSelect={remove}>Remove</MenuItem>
      </Menu>
    </li>
  );
}

function AnalysisItem({ entry }: { entry: AnalysisEntry }): ReactElement {
  const { id, title, options } = entry;
  const status = useStore(({ runs }) => runs[id]?.status);
  const stale = useStore(({ reports }) => reports[id]?.outOfDate);
  const mark = status === "running" || status === "failed" ? status : stale ? "stale" : undefined;
  const icon = isMethodName(options.method) ? QUESTIONS[options.method].icon : CircleAlert;
  return (
    <Entry item={{ shelf: "analyses", id }} name={title} icon={icon} mark={mark}>
      <MenuItem onSelect={() => addAnalysis(entry)}>Duplicate</MenuItem>
    </Entry>
  );
}

function Shelf({ title, add, children }: { title: string; add: ReactElement; children: ReactElement[] }): ReactElement {
  return (
    <section>
      <div className="shelf-head">
        <h2>{title}</h2>
        {add}
      </div>
      {children.length > 0 ? <ul>{children}</ul> : <p className="help">None yet</p>}
    </section>
  );
}

function newModel(): void {
  const taken = useStore.getState().project.models.map(({ name }) => name);
  const entry = { id: newId(), name: freeName("model.mod", taken, ".mod"), text: NEW_MODEL };
  edit({ type: "put", shelf: "models", entry });
  select({ shelf: "models", id: entry.id });
}

export function Sidebar({ atStart }: { atStart: boolean }): ReactElement {
  const { datasets, models, analyses } = useStore(({ project }) => project);
  const changedOnDisk = useStore((store) => store.changedOnDisk);
  const [renaming, setRenaming] = useState<string | null>(null);
  const renamed = models.find(({ id }) => id === renaming);
  const addModel = (
    <Menu button={<IconButton icon={Plus} label="Add a model file" />}>
      <CommandItem command="open-model" />
      <MenuItem onSelect={newModel}>Write a new one</MenuItem>
    </Menu>
  );
  return (
    <nav className="sidebar scrolling" aria-label="Project">
      <div className={atStart ? "entry current" : "entry"}>
        <button type="button" aria-current={atStart} onClick={() => perform("start")}>
          <House size={15} aria-hidden />
          <span>Start</span>
        </button>
      </div>
      <Shelf
        title="Data"
        add={<IconButton icon={Plus} label="Add a data set" onClick={() => perform("import-data")} />}
      >
        {datasets.map(({ id, name }) => (
          <Entry
            key={id}
            item={{ shelf: "datasets", id }}
            name={name}
            icon={Table2}
            mark={changedOnDisk.includes(id) ? "stale" : undefined}
          >
            <MenuItem onSelect={() => readAgain(id, "disk")}>Reload from its file…</MenuItem>
            <MenuItem onSelect={() => readAgain(id, "project")}>Change how it is read…</MenuItem>
          </Entry>
        ))}
      </Shelf>
      <Shelf title="Model files" add={addModel}>
        {models.map(({ id, name }) => (
          <Entry key={id} item={{ shelf: "models", id }} name={name} icon={isModelText(name) ? FileCode2 : Paperclip}>
            {isModelText(name) && <MenuItem onSelect={() => setRenaming(id)}>Rename…</MenuItem>}
            <MenuItem onSelect={() => reloadModel(id)}>Reload from its file…</MenuItem>
            <MenuItem onSelect={() => attempt(async () => announce(await call("exportModel", { model: id })))}>
              Save a copy…
            </MenuItem>
          </Entry>
        ))}
      </Shelf>
      <Shelf title="Analyses" add={<NewAnalysisMenu button={<IconButton icon={Plus} label="Add an analysis" />} />}>
        {analyses.map((entry) => (
          <AnalysisItem key={entry.id} entry={entry} />
        ))}
      </Shelf>
      {renamed && <RenameModel model={renamed} onClose={() => setRenaming(null)} />}
    </nav>
  );
}
