import { fstatSync, writeFileSync } from "node:fs";
import { isInputError } from "../../shared/input-error";
import type { Progress } from "../../shared/protocol/worker-messages";
import { timeLeftPhrase } from "../../shared/wording";
import { explained } from "../files/disk";
import { timeLeftEstimator } from "../jobs/time-left";

/** Text from a user's file must not steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");

/** Node's own stream would leave a file cut short without a word, where the disk or a limit takes only part of the text. */
export function write(text: string): void {
  try {
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, Buffer.from(text));
    else process.stdout.write(text);
  } catch (error) {
    throw explained(error, "write", "the output");
  }
}

export function print(text: string): void {
  write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  write(`${JSON.stringify(value)}\n`);
}

function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
}

export function notify(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

/** Sets the exit code: 2 for bad input, 1 for a fault of ours, which outranks it. */
export function reportError(error: unknown): void {
  if (isInputError(error)) {
    notify(error.message);
    process.exitCode ??= 2;
  } else {
    notify(`Parsimony failed: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`);
    process.exitCode = 1;
  }
}

/** Shows progress on standard error: one line rewritten on a terminal, a line every few seconds in a log. */
export async function withProgress<T>(work: (onProgress: (progress: Progress) => void) => Promise<T>): Promise<T> {
  const timeLeft = timeLeftEstimator();
  const { isTTY, columns } = process.stderr;
  let nextAt = performance.now() + 500;
  let resuming = false;
  try {
    return await work((progress) => {
      if (progress.resumed > 0 && !resuming) notify("Resuming from a checkpoint.");
      resuming ||= progress.resumed > 0;
      const seconds = timeLeft(progress);
      if (performance.now() < nextAt) return;
      nextAt = performance.now() + (isTTY ? 100 : 5000);
      const left = seconds === null ? "" : `, ${timeLeftPhrase(seconds)}`;
      const line = printable(`${progress.stage}: ${Math.floor(100 * progress.share)}%${left}`);
      process.stderr.write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
    });
  } finally {
    clearProgress();
  }
}
