import type { Command } from "commander";
import type { OpenFlags } from "../../browser/index";
import { print } from "../terminal";
import { wholeNumber } from "../workers";

async function open(file: string | undefined, flags: OpenFlags): Promise<void> {
  const { serve } = await import("../../browser/index");
  print(`Parsimony is open at ${await serve(file, flags)}`);
  print("The address works on this machine only. Press Ctrl+C to stop; unsaved work comes back next time.");
}

export function addOpen(program: Command): void {
  program
    .command("open")
    .description("serve the window on loopback, for a browser")
    .argument("[file]", "a project, study, data file or model file to open")
    .option("--port <n>", "the port to listen on (default: any free one)", wholeNumber(0, 65535))
    .option("--no-browser", "only print the address")
    .action(open);
}
