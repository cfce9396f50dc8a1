import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

function familyOf(pid) {
  const tasks = readdirSync(`/proc/${pid}/task`);
  const children = tasks.flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").split(" "));
  return [pid, ...children.filter(Boolean).flatMap(familyOf)];
}

/** Watches a process and its children on Linux. The function returned stops, and gives the sum of their peaks in MB. */
export function watchMemory(pid) {
  const peaks = new Map();
  const look = () => {
    try {
      for (const one of familyOf(pid)) {
        const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${one}/status`, "utf8"));
        if (peak) peaks.set(one, peak[1] / 1024);
      }
    } catch {
      // A process ended meanwhile, or this is not Linux.
    }
  };
  const timer = setInterval(look, 20);
  return () => {
    look();
    clearInterval(timer);
    return peaks.size > 0 ? [...peaks.values()].reduce((a, b) => a + b) : NaN;
  };
}

export async function runOnce(args, home) {
  const start = performance.now();
  const env = { ...process.env, PARSIMONY_HOME: home };
  const child = spawn(process.execPath, [CLI, ...args, "--json"], { env, stdio: ["ignore", "ignore", "pipe"] });
  const memory = watchMemory(child.pid);
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  const [code] = await once(child, "exit");
  const measured = { seconds: (performance.now() - start) / 1000, megabytes: memory() };
  if (code !== 0) throw new Error(`parsimony ${args.join(" ")} failed: ${said}`);
  return measured;
}

/** The whole process, from start to exit: the median of three runs, or the one run if it takes over ten seconds. */
export async function timeCommand(args, home) {
  const runs = [await runOnce(args, home)];
  while (runs[0].seconds < 10 && runs.length < 3) runs.push(await runOnce(args, home));
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}
