import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { InputError } from "../../shared/input-error";
import { fileAt } from "../files/disk";
import { WindowServer } from "./server";

export interface OpenFlags {
  readonly port?: number;
  readonly browser: boolean;
}

/** Where there is no browser to launch, the printed address is still there to open. */
function launchBrowser(address: string): void {
  const { platform, env } = process;
  if (platform === "linux" && !env.DISPLAY && !env.WAYLAND_DISPLAY) return;
  const opener = platform === "win32" ? "explorer.exe" : platform === "darwin" ? "open" : "xdg-open";
  spawn(opener, [address], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

/** Serves the window on loopback until the process is told to stop, and gives its address. */
export async function serve(file: string | undefined, { port = 0, browser }: OpenFlags): Promise<string> {
  if (file && !existsSync(file)) throw new InputError(`Cannot open ${file}: there is no such file. Check the path.`);
  const server = new WindowServer(file ? fileAt(path.resolve(file)) : undefined);
  const close = (): Promise<void> => server.service.close({ discard: false });
  try {
    await once(server.http.listen(port, "127.0.0.1"), "listening");
  } catch {
    await close();
    throw new InputError(`Port ${port} is in use or not allowed. Choose another with --port, or leave it out.`);
  }
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => void close().finally(process.exit));

  const origin = `http://127.0.0.1:${(server.http.address() as AddressInfo).port}`;
  if (browser) launchBrowser(`${origin}/${server.ticket}/`);
  return `${origin}/${server.token}/`;
}
