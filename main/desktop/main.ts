// The entry of Electron's main process.
import { mkdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { app, dialog } from "electron";
import { stateFolder } from "../files/folders";
import { secludeApplication, secludeSession } from "./seclusion";
import { MainWindow } from "./window";

/** The file on the command line. Electron run from source has the application's folder before it. */
function namedFile(): string | undefined {
  const names = process.argv.slice(1).filter((argument) => !argument.startsWith("-"));
  const name = names.slice(process.defaultApp ? 1 : 0).at(-1);
  // Linux desktops may pass an address in place of a path.
  return name && (name.startsWith("file:///") ? fileURLToPath(name) : path.resolve(name));
}

async function start(): Promise<void> {
  // The lock is that of this folder, so that a copy with another PARSIMONY_HOME runs on its own.
  const profile = path.join(stateFolder(), "window");
  mkdirSync(profile, { recursive: true });
  app.setPath("userData", profile);

  let launchFile = namedFile();
  // Chromium reorders a second instance's arguments, so the file goes to the first by name.
  if (!app.requestSingleInstanceLock({ file: launchFile ?? "" })) return app.quit();

  let window: MainWindow | null = null;
  const present = (file: string | undefined): void => {
    if (window) window.present(file);
    else launchFile = file ?? launchFile;
  };
  app.on("second-instance", (_event, _argv, _folder, data) => {
    const { file } = Object(data) as { file?: unknown };
    present(typeof file === "string" && file ? file : undefined);
  });
  app.on("open-file", (event, file) => {
    event.preventDefault();
    present(file);
  });
  app.on("window-all-closed", () => app.quit());
  secludeApplication();

  await app.whenReady();
  secludeSession();
  window = new MainWindow(launchFile);
}

start().catch((error: Error) => {
  dialog.showErrorBox("Parsimony could not start", error.message);
  app.exit(1);
});
