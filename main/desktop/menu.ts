import path from "node:path";
import { app, Menu, shell, type BrowserWindow, type MenuItemConstructorOptions as Item } from "electron";
import type { WindowCommand } from "../../shared/protocol/bridge";
import { BUNDLE_FOLDER } from "../files/folders";

const LINE: Item = { type: "separator" };
const CLIPBOARD: Item[] = [{ role: "cut" }, { role: "copy" }, { role: "paste" }, { role: "selectAll" }];

/** No other program can open a file inside app.asar, so the packed application has a copy beside it. */
const licencesFile = (): string =>
  path.join(app.isPackaged ? process.resourcesPath : BUNDLE_FOLDER, "third-party-licences.txt");

/** The page sees a key first, and the menu acts on it only if the page has not. */
export function installMenu(send: (command: WindowCommand) => void): void {
  const mac = process.platform === "darwin";
  const item = (label: string, command: WindowCommand, accelerator?: string): Item => ({
    label,
    accelerator,
    click: () => send(command),
  });
  const file: Item[] = [
    item("&New Project", "new-project", "CmdOrCtrl+N"),
    item("&Open Project or Study…", "open-project", "CmdOrCtrl+O"),
    LINE,
    item("&Import Data…", "import-data", "CmdOrCtrl+I"),
    item("Open &Model File…", "open-model"),
    LINE,
    item("&Save", "save", "CmdOrCtrl+S"),
    item("Save &As…", "save-as", "CmdOrCtrl+Shift+S"),
    item("&Export Report as PDF…", "export-pdf", "CmdOrCtrl+E"),
    LINE,
    { role: mac ? "close" : "quit" },
  ];
  const history = [item("&Undo", "undo", "CmdOrCtrl+Z"), item("&Redo", "redo", mac ? "Cmd+Shift+Z" : "Ctrl+Y")];
  const screens: Item[] = [item("&Start Screen", "start"), { role: "reload", label: "&Reload the Window" }];
  const zoom: Item[] = [{ role: "resetZoom" }, { role: "zoomIn" }, { role: "zoomOut" }];
  const help: Item[] = [
    item("&Manual", "manual", "F1"),
    { label: "Third-Party &Licences", click: () => void shell.openPath(licencesFile()) },
  ];
  const menus: Item[] = [
    { label: "&File", submenu: file },
    { label: "&Edit", submenu: [...history, LINE, ...CLIPBOARD] },
    {
      label: "&Analysis",
      submenu: [item("&Run", "run", "CmdOrCtrl+Enter"), item("&Cancel Run", "cancel", "CmdOrCtrl+.")],
    },
    { label: "&View", submenu: [...screens, LINE, ...zoom, LINE, { role: "togglefullscreen" }] },
  ];
  const template: Item[] = mac
    ? [{ role: "appMenu" }, ...menus, { role: "windowMenu" }, { role: "help", submenu: help }]
    : [...menus, { label: "&Help", submenu: [...help, LINE, { role: "about" }] }];
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: "MIT licence",
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}

/** Electron has no menu of its own for a right click on text. */
export function installTextMenu(window: BrowserWindow): void {
  window.webContents.on("context-menu", (_, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? CLIPBOARD : [{ role: "copy" }]).popup({ window });
  });
}
