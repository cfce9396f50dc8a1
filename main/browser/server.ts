import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { InputError } from "../../shared/input-error";
import type { Reply } from "../../shared/protocol/bridge";
import { toFailure } from "../../shared/protocol/failure";
import { MEGABYTE, type FileSource } from "../files/disk";
import { QUICK_WORKER_ENTRY } from "../files/folders";
import { childProcessWorkers } from "../jobs/worker-process";
import { Service } from "../service/service";
import { SECURITY_HEADERS, windowFile } from "../service/window-files";
import { isOwnRequest, isToken, newToken } from "./gate";

const UPLOAD_LIMIT = 2000 * MEGABYTE;
const CALL_LIMIT = 128 * MEGABYTE;
const IDLE_CONNECTION_MS = 3_600_000;

function send(response: ServerResponse, status: number, type: string, body: string | Uint8Array, more = {}): void {
  response.writeHead(status, { ...SECURITY_HEADERS, "Content-Type": type, ...more }).end(body);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  send(response, status, "text/plain; charset=utf-8", `${reason}\n`, { Connection: "close" });
}

async function bodyOf(request: IncomingMessage, limit: number): Promise<Buffer> {
  const length = Number(request.headers["content-length"]);
  if (!(length <= limit))
    throw new InputError(`That is over the limit of ${limit / MEGABYTE} MB. Keep only the part that you need.`);
  const body = Buffer.alloc(length);
  let filled = 0;
  for await (const chunk of request) filled += (chunk as Buffer).copy(body, filled);
  return body;
}

/**
 * The window over HTTP. Everything lies under a secret first path segment rather than behind a cookie, which a browser
 * would also send to every other port of this machine.
 */
export class WindowServer {
  readonly token = newToken();
  /** Works once, and leads to the token. It is what a browser is launched with, since others can read a command line. */
  ticket: string | null = newToken();
  readonly service: Service;
  readonly http: Server = createServer((request, response) => {
    this.route(request, response).catch((error: unknown) => this.reply(response, { failure: toFailure(error) }));
  });
  private readonly downloads = new Map<string, { name: string; bytes: Uint8Array }>();

  constructor(launchFile?: FileSource) {
    // A call that is sent just as its idle connection is closed would be lost.
    this.http.keepAliveTimeout = IDLE_CONNECTION_MS;
    const deliver = async (
      name: string,
      make: () => Promise<Uint8Array>,
    ): Promise<{ name: string; download: string }> => {
      const id = newToken();
      this.downloads.set(id, { name, bytes: await make() });
      setTimeout(() => this.downloads.delete(id), 120_000).unref();
      return { name, download: `download/${id}` };
    };
    this.service = new Service({ startWorker: childProcessWorkers(QUICK_WORKER_ENTRY), deliver }, launchFile);
  }

  private async route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, secret = "", ...rest] = (request.url ?? "").split("?")[0].split("/");
    if (!isOwnRequest(request)) return refuse(response, 403, "This request does not come from the Parsimony window.");
    const hasTicket = this.ticket !== null && isToken(secret, this.ticket);
    if (hasTicket) this.ticket = null;
    else if (!isToken(secret, this.token)) return refuse(response, 403, "Use the address that parsimony open printed.");
    if (hasTicket || rest.length === 0) return send(response, 302, "text/plain", "", { Location: `/${this.token}/` });

    const [action, argument = ""] = rest;
    switch (`${request.method} ${action}`) {
      case "POST call": {
        const body: unknown = JSON.parse((await bodyOf(request, CALL_LIMIT)).toString());
        return this.reply(response, await this.service.call(argument, body));
      }
      case "POST upload": {
        const name = decodeURIComponent(argument).replace(/.*[/\\]/, "");
        return this.reply(response, {
          answer: this.service.grant({ name, bytes: await bodyOf(request, UPLOAD_LIMIT) }),
        });
      }
      case "GET events":
        return this.stream(response);
      case "GET download":
        return this.download(response, argument);
    }
    const file = request.method === "GET" ? await windowFile(rest.join("/")) : null;
    if (file) response.writeHead(200, file.headers).end(file.body);
    else refuse(response, 404, "There is nothing at this address.");
  }

  private reply(response: ServerResponse, reply: Reply): void {
    if (!response.headersSent) send(response, 200, "application/json", JSON.stringify(reply));
  }

  private stream(response: ServerResponse): void {
    response.writeHead(200, { ...SECURITY_HEADERS, "Content-Type": "text/event-stream" }).write("retry: 1000\n\n");
    const stop = this.service.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`));
    response.on("close", stop);
  }

  private download(response: ServerResponse, id: string): void {
    const file = this.downloads.get(id);
    if (!file) return refuse(response, 404, "This download has expired. Export it again.");
    const name = encodeURIComponent(file.name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
    const disposition = `attachment; filename*=UTF-8''${name}`;
    send(response, 200, "application/octet-stream", file.bytes, { "Content-Disposition": disposition });
  }
}
