import * as z from "zod";
import { preferencesSchema } from "../requests";
import type { Handlers } from "../session";
import { StoredList } from "../stored-list";

/** A browser keeps its own storage by port, and the browser host has another port each time. */
export function preferenceCalls(): Handlers<"preferences"> {
  const list = new StoredList("preferences", z.object({ id: z.string(), values: preferencesSchema }), 1);
  let writing: Promise<unknown> = Promise.resolve();
  return {
    async preferences(changes) {
      const stored = (): typeof changes => list.entries.at(0)?.values ?? {};
      if (Object.keys(changes).length > 0)
        writing = writing.then(() => list.put({ id: "window", values: { ...stored(), ...changes } }));
      await writing;
      return stored();
    },
  };
}
