import type { Command } from "commander";

export function addSolve(program: Command): void {
  program.command("solve").action(() => Promise.reject(new Error("This command is not built yet.")));
}
