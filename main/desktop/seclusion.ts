import { app, protocol, session, type WebContents } from "electron";
import { windowFile } from "../service/window-files";

const SCHEME = "parsimony";
/** The address of the window's page. Nothing outside it is ever loaded. */
export const PAGE = `${SCHEME}://app/`;

function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: "deny" }));
  contents.on("will-frame-navigate", (event) => event.preventDefault());
  contents.on("will-navigate", (event) => event.preventDefault());
  contents.on("will-attach-webview", (event) => event.preventDefault());
}

/** What must be settled before Electron is ready. */
export function secludeApplication(): void {
  // An AppImage is started with this switch where Linux allows no sandbox, and by now it cannot be taken back.
  if (!app.commandLine.hasSwitch("no-sandbox")) app.enableSandbox();
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // With no name resolved and no proxy sought, Chromium's own services cannot reach the network either.
  app.commandLine.appendSwitch("host-resolver-rules", "MAP * ~NOTFOUND");
  app.commandLine.appendSwitch("no-proxy-server");
  app.on("web-contents-created", (_, contents) => confine(contents));
}

async function serve({ url, method }: Request): Promise<Response> {
  const file = method === "GET" && url.startsWith(PAGE) ? await windowFile(new URL(url).pathname.slice(1)) : null;
  return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
}

/** Serves the window's files, and refuses every other request and every permission but that to copy. */
export function secludeSession(): void {
  const { defaultSession } = session;
  const mayCopy = (permission: string): boolean => permission === "clipboard-sanitized-write";
  protocol.handle(SCHEME, serve);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !url.startsWith(PAGE) }));
  defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(mayCopy(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => mayCopy(permission));
  // It would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}
