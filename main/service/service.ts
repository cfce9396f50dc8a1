import { InputError } from "../../shared/input-error";
import { parseOptions } from "../../shared/parse-options";
import type { Arrival, CallName, FileHandle, Reply, WindowEvent } from "../../shared/protocol/bridge";
import { toFailure } from "../../shared/protocol/failure";
import type { FileSource } from "../files/disk";
import { analysisCalls } from "./calls/analyses";
import { dataCalls } from "./calls/data";
import { exportCalls } from "./calls/exports";
import { preferenceCalls } from "./calls/preferences";
import { projectCalls } from "./calls/project";
import { studyCalls } from "./calls/studies";
import type { Host } from "./host";
import { REQUESTS } from "./requests";
import { Session, type Handlers } from "./session";

/** The application behind the window, the same in both hosts. */
export class Service {
  private readonly listeners = new Set<(event: WindowEvent) => void>();
  private readonly session: Session;
  private readonly handlers: Handlers;
  private arrived = false;

  /** `launchFile` is opened when the window arrives. Without one, work that a crash left unsaved is. */
  constructor(
    host: Host,
    private readonly launchFile?: FileSource,
  ) {
    const session = (this.session = new Session(host, (event) => this.emit(event)));
    this.handlers = {
      arrive: () => this.arrive(),
      ...preferenceCalls(),
      ...projectCalls(session),
      ...analysisCalls(session),
      ...dataCalls(session),
      ...studyCalls(session),
      ...exportCalls(session),
    };
  }

  get unsaved(): boolean {
    return this.session.document.unsaved;
  }

  /** Answers a call from the window, trusting neither its name nor its request. Never rejects. */
  async call(name: unknown, request: unknown): Promise<Reply> {
    try {
      if (typeof name !== "string" || !Object.hasOwn(REQUESTS, name)) throw new InputError("There is no such call.");
      const checked = parseOptions(REQUESTS[name as CallName], request);
      return { answer: await this.handlers[name as CallName](checked as never) };
    } catch (error) {
      return { failure: toFailure(error) };
    }
  }

  /** Lets the window refer to a file that the user picked or dropped. */
  grant(source: FileSource): FileHandle {
    return this.session.picked.grant(source);
  }

  /** Gives the function that ends the subscription. */
  subscribe(listener: (event: WindowEvent) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  emit(event: WindowEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  /** Ends the workers. Unsaved work comes back at the next start unless the user chose to discard it. */
  close({ discard }: { discard: boolean }): Promise<void> {
    return this.session.close(discard);
  }

  private async arrive(): Promise<Arrival> {
    if (this.arrived) return { file: null, recovered: false };
    this.arrived = true;
    const { session, launchFile } = this;
    const [latest] = (session.recoverable = session.recovery.abandoned());
    if (launchFile || !latest || session.document.unsaved) {
      return { file: launchFile ? this.grant(launchFile) : null, recovered: false };
    }
    await this.handlers.recover({ id: latest.id });
    return { file: null, recovered: true };
  }
}
