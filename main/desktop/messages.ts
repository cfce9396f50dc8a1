import path from "node:path";
import { ipcMain, type IpcMainInvokeEvent, type WebContents } from "electron";
import { FILE_KINDS, type FileKind, type Reply } from "../../shared/protocol/bridge";
import { toFailure } from "../../shared/protocol/failure";
import { fileAt, type FileSource } from "../files/disk";
import type { Service } from "../service/service";
import { CHANNELS } from "./channels";
import type { Dialogs } from "./dialogs";
import { PAGE } from "./seclusion";

function droppedSource(dropped: unknown): FileSource {
  const { path: file, name, bytes } = Object(dropped) as Record<string, unknown>;
  if (typeof file === "string" && path.isAbsolute(file)) return fileAt(file);
  if (typeof name === "string" && bytes instanceof Uint8Array) return { name: path.basename(name), bytes };
  throw new Error("What was dropped is not a file.");
}

/** Answers the preload. Only the top frame of our own window, showing our own page, is heard. */
export function answerWindow(contents: WebContents, service: Service, dialogs: Dialogs, onArrival: () => void): void {
  const isOurs = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE);

  function handle(channel: string, reply: (...request: unknown[]) => Reply | Promise<Reply>): void {
    ipcMain.handle(channel, async (event, ...request): Promise<Reply> => {
      if (!isOurs(event)) throw new Error("This message does not come from the Parsimony window.");
      try {
        return await reply(...request);
      } catch (error) {
        return { failure: toFailure(error) };
      }
    });
  }

  handle(CHANNELS.call, async (name, request) => {
    const reply = await service.call(name, request);
    if (name === "arrive") onArrival();
    return reply;
  });
  handle(CHANNELS.pick, async (kind) => {
    if (typeof kind !== "string" || !Object.hasOwn(FILE_KINDS, kind)) throw new Error("There is no such kind of file.");
    const file = await dialogs.pick(kind as FileKind);
    return { answer: file === null ? null : service.grant(fileAt(file)) };
  });
  handle(CHANNELS.adopt, (dropped) => ({ answer: service.grant(droppedSource(dropped)) }));
  service.subscribe((event) => {
    if (!contents.isDestroyed()) contents.send(CHANNELS.event, event);
  });
}
