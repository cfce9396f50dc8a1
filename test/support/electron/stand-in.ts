/*
 * A stand-in for the parts of Electron that main/desktop uses. Its methods are typed by electron.d.ts, and it keeps the
 * documented rules: what must come before or after `ready`, and that messages cross as structured clones.
 */
import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";
import type * as Electron from "electron";
import { emitter, fork, MESSAGE_LIMIT } from "./utility-process";

type Handler = Parameters<Electron.IpcMain["handle"]>[1];

/** Emits an event that a listener may cancel, and tells whether one did. */
export function prevented(target: EventEmitter, name: string, ...rest: unknown[]): boolean {
  const event: Electron.Event = { defaultPrevented: false, preventDefault: () => void (cancelled = true) };
  let cancelled = false;
  target.emit(name, event, ...rest);
  return cancelled;
}

/** What the user will answer, in turn, to each kind of dialog. */
interface Answers {
  readonly open: (string | null)[];
  readonly save: (string | null)[];
  readonly buttons: string[];
}

/** `documents` is null where that folder cannot be reached. `messageLimit` is of a message to or from a utility process. */
export function createElectron({
  firstInstance = true,
  documents = "" as string | null,
  messageLimit = MESSAGE_LIMIT,
} = {}) {
  let ready = false;
  let becomeReady = (): void => undefined;
  const whenReady = new Promise<void>((resolve) => (becomeReady = resolve));
  const only = (moment: "before" | "after"): void => {
    if (ready !== (moment === "after")) throw new Error(`This may be called only ${moment} the application is ready.`);
  };
  const handlers = new Map<string, Handler>();
  const answers: Answers = { open: [], save: [], buttons: [] };
  /** What the application has told Electron, for a test to look at. */
  const seen = {
    quit: false,
    sandboxed: false,
    lockData: undefined as unknown,
    switches: new Map<string, string | undefined>(),
    schemes: [] as Electron.CustomScheme[],
    protocols: new Map<string, Parameters<Electron.Protocol["handle"]>[1]>(),
    windows: [] as Window[],
    workers: [] as ReturnType<typeof fork>[],
    menu: [] as Parameters<typeof Electron.Menu.buildFromTemplate>[0],
    dialogs: [] as unknown[],
    opened: [] as string[],
    exposed: new Map<string, unknown>(),
    session: {} as Record<string, unknown>,
  };

  const app = emitter<Electron.App>({
    name: "Parsimony",
    isPackaged: false,
    commandLine: {
      appendSwitch: (name, value) => void seen.switches.set(name, value),
      hasSwitch: (name) => seen.switches.has(name),
    } as Electron.CommandLine,
    getVersion: () => "1.0.0",
    // As App::GetPath in shell/browser/api/electron_api_app.cc.
    getPath(name) {
      if (documents === null) throw new Error(`Failed to get '${name}' path`);
      return documents;
    },
    setPath(_, folder) {
      if (!existsSync(folder)) throw new Error("The folder must exist.");
    },
    enableSandbox() {
      only("before");
      seen.sandboxed = true;
    },
    requestSingleInstanceLock(data) {
      seen.lockData = data;
      return firstInstance;
    },
    whenReady: () => whenReady,
    setAboutPanelOptions: () => undefined,
    quit: () => void (seen.quit = true),
    exit: () => void (seen.quit = true),
  });

  const ipcRenderer = emitter<Electron.IpcRenderer>({
    invoke(channel, ...request) {
      const { webContents, frame } = seen.windows[0];
      return invokeAs({ sender: webContents, senderFrame: frame }, channel, ...request);
    },
  });

  async function invokeAs(event: object, channel: string, ...request: unknown[]): Promise<unknown> {
    const handler = handlers.get(channel);
    if (!handler) throw new Error(`No handler registered for '${channel}'`);
    return structuredClone(await handler(event as Electron.IpcMainInvokeEvent, ...structuredClone(request)));
  }

  type WindowMethods =
    "loadURL" | "destroy" | "isDestroyed" | "isMinimized" | "restore" | "focus" | "setDocumentEdited";

  class Window extends EventEmitter implements Pick<Electron.BrowserWindow, WindowMethods> {
    readonly state = { destroyed: false, minimized: false, focused: false, edited: false, loads: 0 };
    readonly frame: { url: string } & Pick<Electron.WebFrameMain, "parent"> = { url: "", parent: null };
    openHandler: Parameters<Electron.WebContents["setWindowOpenHandler"]>[0] | undefined;
    readonly webContents = emitter<Electron.WebContents>({
      isDestroyed: () => this.state.destroyed,
      setWindowOpenHandler: (handler) => void (this.openHandler = handler),
      send: (channel, ...message) => {
        if (this.state.destroyed) throw new Error("Object has been destroyed");
        ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(message));
      },
    });

    constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
      super();
      only("after");
      seen.windows.push(this);
      app.emit("web-contents-created", {}, this.webContents);
    }

    async loadURL(url: string): Promise<void> {
      if (!seen.protocols.has(new URL(url).protocol.slice(0, -1))) throw new Error("ERR_UNKNOWN_URL_SCHEME");
      this.frame.url = url;
      this.state.loads++;
    }

    destroy(): void {
      this.state.destroyed = true;
      app.emit("window-all-closed");
    }

    isDestroyed = (): boolean => this.state.destroyed;
    isMinimized = (): boolean => this.state.minimized;
    restore = (): void => void (this.state.minimized = false);
    focus = (): void => void (this.state.focused = true);
    setDocumentEdited = (edited: boolean): void => void (this.state.edited = edited);
  }

  function shown<Answer>(options: unknown, from: Answer[]): Answer {
    seen.dialogs.push(options);
    if (from.length === 0) throw new Error(`A dialog was not expected: ${JSON.stringify(options)}`);
    return from.splice(0, 1)[0];
  }

  const note = (name: string) => (value: unknown) => void (seen.session[name] = value);

  const electron = {
    app,
    ipcRenderer,
    BrowserWindow: Window,
    ipcMain: { handle: (channel, handler) => void handlers.set(channel, handler) } satisfies Partial<Electron.IpcMain>,
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        only("before");
        seen.schemes = schemes;
      },
      handle(scheme, handler) {
        only("after");
        seen.protocols.set(scheme, handler);
      },
    } satisfies Partial<Electron.Protocol>,
    session: {
      get defaultSession(): Partial<Electron.Session> {
        only("after");
        const webRequest: Partial<Electron.WebRequest> = { onBeforeRequest: note("onBeforeRequest") };
        return {
          webRequest: webRequest as Electron.WebRequest,
          setPermissionRequestHandler: note("permissionRequest"),
          setPermissionCheckHandler: note("permissionCheck"),
          setSpellCheckerEnabled: note("spellChecker"),
        };
      },
    },
    utilityProcess: {
      fork(entry) {
        only("after");
        seen.workers.push(fork(entry, messageLimit));
        return seen.workers.at(-1) as unknown as Electron.UtilityProcess;
      },
    } satisfies Partial<typeof Electron.utilityProcess>,
    dialog: {
      async showOpenDialog(_: unknown, options?: Electron.OpenDialogOptions) {
        const file = shown(options, answers.open);
        return { canceled: file === null, filePaths: file === null ? [] : [file] };
      },
      async showSaveDialog(_: unknown, options?: Electron.SaveDialogOptions) {
        const file = shown(options, answers.save);
        return { canceled: file === null, filePath: file ?? "" };
      },
      async showMessageBox(_: unknown, options?: Electron.MessageBoxOptions) {
        const response = (options?.buttons ?? ["OK"]).indexOf(shown(options, answers.buttons));
        return { response, checkboxChecked: false };
      },
      showErrorBox: (title, content) => void seen.dialogs.push({ title, content }),
    } satisfies Partial<Electron.Dialog>,
    Menu: {
      buildFromTemplate: (items) => ({ items }) as Electron.Menu,
      setApplicationMenu: (menu) => void (seen.menu = menu?.items ?? []),
    } satisfies Partial<typeof Electron.Menu>,
    screen: {
      getPrimaryDisplay: () => ({ workAreaSize: { width: 1366, height: 728 } }) as Electron.Display,
    } satisfies Partial<Electron.Screen>,
    nativeTheme: { shouldUseDarkColors: false } satisfies Partial<Electron.NativeTheme>,
    shell: { openPath: async (file) => (seen.opened.push(file), "") } satisfies Partial<Electron.Shell>,
    contextBridge: {
      exposeInMainWorld: (name, api) => void seen.exposed.set(name, api),
    } satisfies Partial<Electron.ContextBridge>,
    /** A test marks a file as dropped from the disk by giving it `onDisk`. */
    webUtils: { getPathForFile: (file) => (file as { onDisk?: string }).onDisk ?? "" } satisfies Electron.WebUtils,
  };

  /** Emits `ready`, and lets what waits for it run. */
  async function start(): Promise<void> {
    ready = true;
    becomeReady();
    await new Promise(setImmediate);
  }

  return { electron, seen, answers, invokeAs, start };
}
