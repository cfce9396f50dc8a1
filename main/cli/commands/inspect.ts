import type { Command } from "commander";

export function addInspect(program: Command): void {
  program.command("inspect").action(() => Promise.reject(new Error("This command is not built yet.")));
}
