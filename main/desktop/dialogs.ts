import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { app, dialog, type BrowserWindow } from "electron";
import { FILE_KINDS, type FileKind } from "../../shared/protocol/bridge";
import { writeAtomically } from "../files/disk";
import type { Host } from "../service/host";

const CLOSING_CHOICES = ["save", "discard", "cancel"] as const;

/** The native dialogs of a window. Each file dialog opens where the last one left off. */
export class Dialogs {
  private folder: string | undefined;

  constructor(private readonly window: BrowserWindow) {}

  /** Makes the next dialog open beside this file. */
  follow(file: string): void {
    this.folder = path.dirname(file);
  }

  async pick(kind: FileKind): Promise<string | null> {
    const { label, extensions } = FILE_KINDS[kind];
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.startingFolder(),
      properties: ["openFile"],
      filters: [
        { name: label, extensions: [...extensions] },
        { name: "All files", extensions: ["*"] },
      ],
    });
    if (canceled || filePaths.length === 0) return null;
    this.follow(filePaths[0]);
    return filePaths[0];
  }

  readonly deliver: Host["deliver"] = async (name, make) => {
    const extension = path.extname(name);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: path.join(this.startingFolder(), name),
      properties: ["createDirectory", "showOverwriteConfirmation"],
      filters: [{ name: `${extension} files`, extensions: [extension.slice(1)] }],
    });
    if (canceled || !filePath) return null;
    // Linux adds no extension, and no system adds one to a name such as "draft v1.2".
    const file = filePath.toLowerCase().endsWith(extension.toLowerCase()) ? filePath : filePath + extension;
    if (file !== filePath && existsSync(file) && !(await this.mayReplace(file))) return null;
    await writeAtomically(file, await make());
    this.follow(file);
    return { name: path.basename(file), path: file };
  };

  async askToSave(): Promise<(typeof CLOSING_CHOICES)[number]> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: "warning",
      message: "Save the changes to this project?",
      detail: "They will be lost if you do not save them.",
      buttons: ["Save", "Don't Save", "Cancel"],
      defaultId: CLOSING_CHOICES.indexOf("save"),
      cancelId: CLOSING_CHOICES.indexOf("cancel"),
      noLink: true,
    });
    return CLOSING_CHOICES[response];
  }

  async tellFailure(message: string, detail: string): Promise<void> {
    await dialog.showMessageBox(this.window, { type: "error", message, detail });
  }

  private async mayReplace(file: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: "warning",
      message: `${path.basename(file)} already exists. Replace it?`,
      buttons: ["Replace", "Cancel"],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    });
    return response === 0;
  }

  private startingFolder(): string {
    try {
      return this.folder ?? app.getPath("documents");
    } catch {
      // As when it is on a network drive that is not connected.
      return homedir();
    }
  }
}
