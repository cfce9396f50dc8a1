import type { Bridge, CallAnswer, CallName, Calls, Reply } from "../../shared/protocol/bridge";
import { toError } from "../../shared/protocol/failure";
import { browserBridge } from "./browser-bridge";

export const bridge: Bridge<File> = (window as { parsimony?: Bridge<File> }).parsimony ?? browserBridge;

/** The answer, or its failure thrown as an error. */
export async function answerOf<T>(pending: Promise<Reply<T>>): Promise<T> {
  const reply = await pending;
  if ("failure" in reply) throw toError(reply.failure);
  return reply.answer;
}

/** Asks the service at once. Screens use `call`, which first lets their edits arrive. */
export function ask<Name extends CallName>(
  name: Name,
  ...[request]: Parameters<Calls[Name]>
): Promise<CallAnswer<Name>> {
  return answerOf(bridge.call(name, request)) as Promise<CallAnswer<Name>>;
}
