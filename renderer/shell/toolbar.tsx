import { BookOpen, ChevronDown, Redo2, Save, SunMoon, Undo2 } from "lucide-react";
import { useEffect, type ReactElement } from "react";
import type { WindowCommand } from "../../shared/protocol/bridge";
import { Button, IconButton } from "../components/button";
import { Menu, MenuChoice, MenuItem, MenuSection } from "../components/menu";
import { ExportMenu } from "../report/export-menu";
import { COMMANDS, keysLabel, perform } from "../state/commands";
import { call } from "../state/edits";
import { replaceProject } from "../state/file-actions";
import { usePreferences } from "../state/preferences";
import { useStore } from "../state/store";

const THEMES = { system: "As the system", light: "Light", dark: "Dark" };

export function CommandItem({ command }: { command: WindowCommand }): ReactElement {
  const { label, keys } = COMMANDS[command];
  return (
    <MenuItem hint={keys && keysLabel(keys)} onSelect={() => perform(command)}>
      {label}
    </MenuItem>
  );
}

function FileMenu(): ReactElement {
  const recent = useStore((store) => store.recent);
  const button = (
    <Button look="quiet">
      File <ChevronDown size={14} aria-hidden />
    </Button>
  );
  return (
    <Menu button={button}>
      <CommandItem command="new-project" />
      <CommandItem command="open-project" />
      <CommandItem command="save" />
      <CommandItem command="save-as" />
      <MenuSection />
      <CommandItem command="import-data" />
      <CommandItem command="open-model" />
      {recent.length > 0 && <MenuSection>Recent projects</MenuSection>}
      {recent.map(({ id, name }) => (
        <MenuItem key={id} onSelect={() => replaceProject(() => call("openRecent", { id }))}>
          {name}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function Toolbar(): ReactElement {
  const name = useStore(({ fileName }) => fileName ?? "Untitled project");
  const unsaved = useStore((store) => store.unsaved);
  const canUndo = useStore((store) => store.canUndo);
  const canRedo = useStore((store) => store.canRedo);
  const hasReport = useStore(({ reports }) => Object.keys(reports).length > 0);
  const theme = usePreferences((preferences) => preferences.theme);
  useEffect(() => void (document.title = `${unsaved ? "• " : ""}${name} – Parsimony`), [name, unsaved]);
  return (
    <header className="toolbar">
      <span className="brand">
        <img src="./icon.svg" alt="" width={20} height={20} />
        Parsimony
      </span>
      <FileMenu />
      <IconButton icon={Save} label="Save" onClick={() => perform("save")} />
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => perform("undo")} />
      <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={() => perform("redo")} />
      <span className="project-name">
        {name}
        {unsaved && <em>Unsaved</em>}
      </span>
      <ExportMenu analysis={null} label="All reports" hasReport={hasReport} />
      <Button look="quiet" icon={BookOpen} onClick={() => perform("manual")}>
        Manual
      </Button>
      <Menu button={<IconButton icon={SunMoon} label="Appearance" />}>
        <MenuChoice value={theme} labels={THEMES} onChange={(chosen) => usePreferences.setState({ theme: chosen })} />
      </Menu>
    </header>
  );
}
