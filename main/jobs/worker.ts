// The entry of every worker: a utility process in Electron, a child process elsewhere.
import type { Table } from "../../shared/data/table";
import { toFailure } from "../../shared/protocol/failure";
import type { Cached, FromWorker, OutputMessage, TaskMessage, ToWorker } from "../../shared/protocol/worker-messages";
import { loadMethod } from "../../shared/study/methods";
import type { Task } from "../../shared/tasks";
import { freeMemory } from "../files/free-memory";
import { JOBS, type JobKind } from "./catalogue";
import type { JobHost } from "./job";
import { fromPieces, postInPieces } from "./pieces";

interface ParentPort {
  on(event: "message", listener: (event: { data: unknown }) => void): void;
  postMessage(message: unknown): void;
}

const { parentPort } = process as { parentPort?: ParentPort };

function send(message: FromWorker): void {
  if (parentPort) postInPieces(message, (part) => parentPort.postMessage(part));
  else process.send?.(message);
}

/** Remembers the latest value that the pool sent, which is the only one that it names by key alone. */
function latestValue(): (cached: Cached) => unknown {
  let value: unknown;
  return (cached) => ("value" in cached ? (value = cached.value) : value);
}

const tableOf = latestValue();
const sharedOf = latestValue();
let takeOutput: ((message: OutputMessage) => void) | undefined;

const spread: JobHost["spread"] = (batch, onOutput) =>
  new Promise((resolve) => {
    let waiting = batch.items.length;
    takeOutput = ({ output, position }) => {
      onOutput(output, position);
      if (--waiting === 0) resolve();
    };
    send({ type: "map", ...batch });
  });

async function runJob(kind: JobKind, input: unknown, table: Table | undefined): Promise<void> {
  const host: JobHost = { table, spread, progress: (progress) => send({ type: "progress", progress }) };
  const job: { run(input: never, host: JobHost): unknown } = await JOBS[kind]();
  freeMemory();
  const output = await job.run(input as never, host);
  send({ type: "done", output });
  setTimeout(freeMemory, 20);
}

async function runTask({ method, task, shared, input, call, position }: TaskMessage): Promise<void> {
  const value = sharedOf(shared);
  const found: Task<unknown, unknown> | undefined = (await loadMethod(method)).tasks.find(({ name }) => name === task);
  if (!found) throw new Error(`The method ${method} does not list its task ${task}.`);
  send({ type: "output", call, position, output: await found.run(value, input) });
}

async function handle(message: ToWorker): Promise<void> {
  try {
    if (message.type === "task") await runTask(message);
    else if (message.type === "output") takeOutput?.(message);
    else await runJob(message.kind as JobKind, message.input, message.table && (tableOf(message.table) as Table));
  } catch (error) {
    send({ type: "failed", failure: toFailure(error) });
  }
}

// A utility process only warns of an unhandled rejection, and its job would hang.
process.on("unhandledRejection", () => process.exit(1));
if (parentPort) {
  const receive = fromPieces((message: ToWorker) => void handle(message));
  parentPort.on("message", ({ data }) => receive(data));
} else {
  process.on("message", (message: ToWorker) => void handle(message));
  process.on("disconnect", () => process.exit(0));
  process.on("error", () => process.exit(0));
}
send({ type: "ready" });
