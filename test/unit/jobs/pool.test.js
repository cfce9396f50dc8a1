import { expect, test, vi } from "vitest";
import { Pool } from "../../../main/jobs/pool";

/**
 * A pool of stand-in workers. Their job squares its inputs as tasks. `fate(input)` may make a task "die", "hang" or
 * "fail"; for the job itself it is asked with "job".
 */
function scriptedPool(size, fate = () => undefined, { eager = true, taskTime = 2 } = {}) {
  const log = { started: 0, alive: 0, sharedSent: 0 };
  const pool = new Pool(
    (events) => {
      let alive = true;
      let outputs;
      let waiting;
      const later = (work, delay = 0) => setTimeout(() => alive && work(), delay);
      const kill = () => {
        if (alive) log.alive--;
        alive = false;
        setTimeout(events.exit);
      };
      const meet = (input, work) => {
        const outcome = fate(input);
        if (outcome === "die") kill();
        else if (outcome === "fail")
          events.message({ type: "failed", failure: { kind: "input", message: "Bad", path: [] } });
        else if (outcome !== "hang") work();
      };
      const handlers = {
        job: ({ input }) =>
          meet("job", () => {
            [outputs, waiting] = [[], input.length];
            const items = input.map((one, position) => ({ position, input: one }));
            events.message({ type: "map", call: 0, method: "m", task: "t", shared: { key: "0", value: 2 }, items });
          }),
        task({ input, call, position, shared }) {
          if ("value" in shared) log.sharedSent++;
          meet(input, () =>
            later(() => events.message({ type: "output", call, position, output: input ** 2 }), taskTime),
          );
        },
        output({ output, position }) {
          outputs[position] = output;
          if (--waiting === 0) events.message({ type: "done", output: outputs });
        },
      };
      log.started++;
      log.alive++;
      later(() => events.message({ type: "ready" }));
      return { send: (message) => later(() => handlers[message.type](message)), kill };
    },
    size,
    eager,
  );
  return { pool, log };
}

const inputs = Array.from({ length: 60 }, (_, i) => i);
const squares = inputs.map((x) => x * x);
const once = (victim) => {
  let struck = false;
  return (input) => (input === victim && !struck && (struck = true) ? "die" : undefined);
};

test("a long job is spread over the workers, each sent the shared value once", async () => {
  const { pool, log } = scriptedPool(3);
  expect(await pool.run("job", inputs)).toEqual(squares);
  expect(log).toMatchObject({ started: 3, sharedSent: 3 });
  pool.close();
  expect(log.alive).toBe(0);
});

test.each([
  [5, 1],
  [1000, 8],
])("left to itself, a pool with tasks of %i ms starts %i of its 8 workers", async (taskTime, started) => {
  vi.useFakeTimers();
  const { pool, log } = scriptedPool(8, undefined, { eager: false, taskTime });
  const running = pool.run("job", inputs);
  await vi.runAllTimersAsync();
  vi.useRealTimers();
  expect(await running).toEqual(squares);
  expect(log.started).toBe(started);
});

test.each(["job", 0, 30, 31, 59])("a worker that dies once, on %s, changes nothing", async (victim) => {
  for (const size of [1, 2]) expect(await scriptedPool(size, once(victim)).pool.run("job", inputs)).toEqual(squares);
});

test.each([1, 2])("a task that kills twice fails its job alone, with %i workers", async (size) => {
  let deaths = 0;
  const { pool } = scriptedPool(size, (input) => (input === 40 && ++deaths ? "die" : undefined));
  const [doomed, next] = [pool.run("job", inputs), pool.run("job", [5])];
  await expect(doomed).rejects.toThrow(/stopped twice/);
  expect(await next).toEqual([25]);
  expect(deaths).toBe(2);
});

test("a task's error ends its job with that error", async () => {
  const { pool } = scriptedPool(2, (input) => (input === 40 ? "fail" : undefined));
  await expect(pool.run("job", inputs)).rejects.toMatchObject({ name: "InputError", message: "Bad" });
  expect(await pool.run("job", [3])).toEqual([9]);
});

test("cancelling ends a job that hangs or waits, and the next one runs", async () => {
  const [running, queued] = [new AbortController(), new AbortController()];
  const { pool } = scriptedPool(2, (input) => (input === 7 ? (setTimeout(() => running.abort()), "hang") : undefined));
  const jobs = [running, queued].map(({ signal }) => pool.run("job", inputs, { signal }).catch(({ name }) => name));
  queued.abort();
  expect(await Promise.all([...jobs, pool.run("job", [4])])).toEqual(["AbortError", "AbortError", [16]]);
});
