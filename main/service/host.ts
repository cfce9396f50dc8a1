import type { Delivery } from "../../shared/protocol/bridge";
import type { StartWorker } from "../jobs/worker-process";

/** What the desktop and the browser each do in their own way. */
export interface Host {
  readonly startWorker: StartWorker;
  /**
   * Gives the user a file: the desktop asks where and writes it there, the browser offers a download. `make` is called
   * once a place is settled. Null if the user cancels.
   */
  deliver(name: string, make: () => Promise<Uint8Array>): Promise<(Delivery & { readonly path?: string }) | null>;
}
