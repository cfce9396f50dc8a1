import { Command, CommanderError } from "commander";
import { VERSION } from "../../shared/version";
import { explained } from "../files/disk";
import { addInspect } from "./commands/inspect";
import { addMerge } from "./commands/merge";
import { addOpen } from "./commands/open";
import { addRun } from "./commands/run";
import { addSolve } from "./commands/solve";
import { reportError } from "./terminal";

const program = new Command("parsimony")
  .description("Econometric model selection, offline.")
  .version(VERSION)
  .showHelpAfterError("Run parsimony --help for the commands and their options.")
  .exitOverride();

for (const add of [addRun, addInspect, addSolve, addMerge, addOpen]) add(program);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") reportError(explained(error, "write", "the output"));
  process.exit();
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else reportError(error);
});
