import path from "node:path";
import { BrowserWindow, nativeTheme, screen } from "electron";
import { fileAt } from "../files/disk";
import { BUNDLE_FOLDER } from "../files/folders";
import { Service } from "../service/service";
import { Dialogs } from "./dialogs";
import { installMenu, installTextMenu } from "./menu";
import { answerWindow } from "./messages";
import { PAGE } from "./seclusion";
import { startUtilityWorker } from "./workers";

const MOST_RELOADS = 3;

function createWindow(): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize;
  return new BrowserWindow({
    title: "Parsimony",
    width: Math.min(1440, room.width),
    height: Math.min(920, room.height),
    minWidth: Math.min(1000, room.width),
    minHeight: Math.min(640, room.height),
    backgroundColor: nativeTheme.shouldUseDarkColors ? "#171b22" : "#ffffff",
    webPreferences: {
      preload: path.join(BUNDLE_FOLDER, "preload.cjs"),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}

/** The one window, and the service behind it. */
export class MainWindow {
  private readonly window = createWindow();
  private readonly dialogs = new Dialogs(this.window);
  private readonly service: Service;
  /** Files named before the page was listening. Null once it is. */
  private waiting: string[] | null = [];
  private closing = false;
  private reloads = 0;

  constructor(launchFile: string | undefined) {
    const { window, dialogs } = this;
    const host = { startWorker: startUtilityWorker, deliver: dialogs.deliver };
    const service = (this.service = new Service(host, launchFile ? fileAt(launchFile) : undefined));
    if (launchFile) dialogs.follow(launchFile);
    answerWindow(window.webContents, service, dialogs, () => this.openWaiting());
    installMenu((command) => service.emit({ type: "command", command }));
    installTextMenu(window);
    service.subscribe((event) => {
      if (event.type === "state" && process.platform === "darwin" && !window.isDestroyed()) {
        window.setDocumentEdited(event.state.unsaved);
      }
    });
    window.on("close", (event) => {
      event.preventDefault();
      if (!this.closing) void this.close();
    });
    // The project lives in the service, so a page that crashes comes back as it was.
    window.webContents.on("render-process-gone", (_, { reason }) => {
      if (reason !== "clean-exit" && ++this.reloads <= MOST_RELOADS) setImmediate(() => this.load());
    });
    this.load();
  }

  /** Brings the window forward, with the file that the system was asked to open, if any. */
  present(file: string | undefined): void {
    if (this.window.isDestroyed()) return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
    if (!file) return;
    this.dialogs.follow(file);
    if (this.waiting) this.waiting.push(file);
    else this.service.emit({ type: "open", file: this.service.grant(fileAt(file)) });
  }

  private openWaiting(): void {
    const files = this.waiting ?? [];
    this.waiting = null;
    for (const file of files) this.present(file);
  }

  private load(): void {
    if (this.window.isDestroyed()) return;
    this.window.loadURL(PAGE).catch((error: Error) => {
      if (!this.window.isDestroyed())
        void this.dialogs.tellFailure("Parsimony could not show its window.", error.message);
    });
  }

  private async mayClose(): Promise<boolean> {
    if (!this.service.unsaved) return true;
    const choice = await this.dialogs.askToSave();
    if (choice !== "save") return choice === "discard";
    const reply = await this.service.call("save", { choosePlace: false });
    if ("failure" in reply) await this.dialogs.tellFailure("The project was not saved.", reply.failure.message);
    return !this.service.unsaved;
  }

  private async close(): Promise<void> {
    this.closing = true;
    if (!(await this.mayClose())) {
      this.closing = false;
      return;
    }
    // Failing to tidy up the recovery folder is no reason to keep the window open.
    await this.service.close({ discard: true }).catch(() => undefined);
    this.window.destroy();
  }
}
