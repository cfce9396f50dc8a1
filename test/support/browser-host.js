import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** Starts `parsimony open` with `home` as its state folder. Gives its address, its process and a way to stop it. */
export async function startHost(home, ...args) {
  const child = spawn(process.execPath, [CLI, "open", "--no-browser", ...args], {
    env: { ...process.env, PARSIMONY_HOME: home },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const [printed] = await Promise.race([once(child.stdout, "data"), exited]);
  return {
    address: /http:\S+/.exec(printed)[0],
    child,
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      await exited;
    },
  };
}
