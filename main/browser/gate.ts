import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

export const newToken = (): string => randomBytes(24).toString("base64url");

export function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * Whether a request was addressed to this server by a loopback name, which defeats DNS rebinding, and comes from no
 * other site. One that can change anything must name its origin.
 */
export function isOwnRequest({ headers: { host, origin }, method, socket }: IncomingMessage): boolean {
  if (host !== `127.0.0.1:${socket.localPort}` && host !== `localhost:${socket.localPort}`) return false;
  return origin === undefined ? method === "GET" : origin === `http://${host}`;
}
