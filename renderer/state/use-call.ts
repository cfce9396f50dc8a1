import { useEffect, useState } from "react";
import type { CallAnswer, CallName, CallRequest, Calls } from "../../shared/protocol/bridge";
import { call } from "./edits";
import { messageOf } from "./store";

export interface Asked<T> {
  /** The latest answer, kept while the next is awaited. */
  readonly answer?: T;
  readonly error?: string;
  readonly waiting: boolean;
}

/**
 * The service's answer to a request, asked again when the request or `version` changes, after `delay` ms of quiet.
 * `version` stands for whatever else the answer depends on, and is compared by identity. Null asks nothing.
 */
export function useCall<Name extends CallName>(
  name: Name,
  request: CallRequest<Name> | null,
  { version, delay = 0 }: { version?: unknown; delay?: number } = {},
): Asked<CallAnswer<Name>> {
  const key = request === null ? null : JSON.stringify([request]);
  const [last, setLast] = useState<{ key?: string; version?: unknown; answer?: CallAnswer<Name>; error?: string }>({});
  useEffect(() => {
    if (key === null) return;
    let wanted = true;
    const timer = setTimeout(() => {
      call(name, ...(JSON.parse(key) as Parameters<Calls[Name]>)).then(
        (answer) => wanted && setLast({ key, version, answer }),
        (error: unknown) => wanted && setLast({ key, version, error: messageOf(error) }),
      );
    }, delay);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [name, key, version, delay]);
  if (key === null) return { waiting: false };
  return { answer: last.answer, error: last.error, waiting: last.key !== key || last.version !== version };
}
