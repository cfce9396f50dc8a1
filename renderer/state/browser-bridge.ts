import { FILE_KINDS, type Bridge, type FileHandle, type Reply, type WindowEvent } from "../../shared/protocol/bridge";

async function post<T>(address: string, body: BodyInit): Promise<Reply<T>> {
  try {
    return (await (await fetch(address, { method: "POST", body })).json()) as Reply<T>;
  } catch {
    const message =
      "Parsimony cannot be reached. Start it again with parsimony open; your unsaved work will come back.";
    return { failure: { kind: "input", message, path: [] } };
  }
}

const adopt = (file: File): Promise<Reply<FileHandle>> => post(`upload/${encodeURIComponent(file.name)}`, file);

/** A browser opens only six connections to a server, so one tab holds the stream for all, until it is closed. */
function subscribe(listener: (event: WindowEvent) => void): void {
  const channel = new BroadcastChannel(location.pathname);
  channel.onmessage = ({ data }) => listener(data as WindowEvent);
  const tell = (event: WindowEvent): void => {
    channel.postMessage(event);
    listener(event);
  };
  void navigator.locks.request(location.pathname, () => {
    const stream = new EventSource("events");
    stream.onmessage = ({ data }) => tell(JSON.parse(data));
    stream.onopen = () => tell({ type: "connection", connected: true });
    stream.onerror = () => tell({ type: "connection", connected: false });
    return new Promise(() => undefined);
  });
}

/** The bridge of the browser host: calls are posts, events a stream, and a picked file is uploaded. */
export const browserBridge: Bridge<File> = {
  host: "browser",
  call: (name, request) => post(`call/${name}`, JSON.stringify(request ?? null)),
  subscribe,
  pick: (kind) =>
    new Promise((resolve) => {
      const input = document.createElement("input");
      input.type = "file";
      input.accept = FILE_KINDS[kind].extensions.map((extension) => `.${extension}`).join();
      input.onchange = () => resolve(input.files?.[0] ? adopt(input.files[0]) : { answer: null });
      input.oncancel = () => resolve({ answer: null });
      input.click();
    }),
  adopt,
};
