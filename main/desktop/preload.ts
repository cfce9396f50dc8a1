import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { Bridge, WindowEvent } from "../../shared/protocol/bridge";
import { CHANNELS } from "./channels";

/** A file with no path crosses in one message, and one of 512 MB would end the page. */
const MOST_BYTES = 2 ** 27;

const bridge: Bridge<File> = {
  host: "desktop",
  call: (name, request) => ipcRenderer.invoke(CHANNELS.call, name, request),
  pick: (kind) => ipcRenderer.invoke(CHANNELS.pick, kind),
  // Only a file that the user dropped has a path, so the page cannot name one of its own choosing.
  async adopt(file) {
    const path = webUtils.getPathForFile(file);
    if (!path && file.size > MOST_BYTES) {
      const message = `${file.name} is too large to take from another program. Save it in a folder, and open it there.`;
      return { failure: { kind: "input", message, path: [] } };
    }
    const source = path ? { path } : { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    return ipcRenderer.invoke(CHANNELS.adopt, source);
  },
  // The first argument leads back to ipcRenderer, and is kept from the page.
  subscribe: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event: WindowEvent) => listener(event)),
};

contextBridge.exposeInMainWorld("parsimony", bridge);
