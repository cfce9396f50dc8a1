import { readFile } from "node:fs/promises";
import path from "node:path";
import { CONTENT_SECURITY_POLICY } from "../../shared/protocol/content-policy";
import { RENDERER_FOLDER } from "../files/folders";

const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

export const SECURITY_HEADERS = {
  "Content-Security-Policy": CONTENT_SECURITY_POLICY,
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cache-Control": "no-store",
};

export interface WindowFile {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** One of the window's own files, by its address below the root ("" is the page). Null for anything else. */
export async function windowFile(address: string): Promise<WindowFile | null> {
  const name = address || "index.html";
  const type = TYPES[path.extname(name)];
  if (!type || !/^(assets\/)?\w[\w.-]*$/.test(name)) return null;
  const body = await readFile(path.join(RENDERER_FOLDER, name)).catch(() => null);
  return body && { body, headers: { ...SECURITY_HEADERS, "Content-Type": type } };
}
