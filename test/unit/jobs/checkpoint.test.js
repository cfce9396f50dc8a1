import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Checkpoint } from "../../../main/jobs/checkpoint";
import { scratch } from "../../support/command-line";

let folder;
beforeEach(() => {
  const home = scratch();
  folder = path.join(home, "checkpoints");
  vi.stubEnv("PARSIMONY_HOME", home);
  vi.useFakeTimers({ toFake: ["performance"] });
});
afterEach(() => vi.useRealTimers());

function addSlowly(checkpoint, ...keys) {
  for (const key of keys) {
    vi.advanceTimersByTime(1000);
    checkpoint.add(key, { values: Float64Array.of(NaN, -0, 0.1) });
  }
}

test("outputs come back exactly, to the same analysis only, until it is removed", () => {
  addSlowly(new Checkpoint("a"), "0:0");
  const again = new Checkpoint("a");
  expect(again.restored.get("0:0")).toEqual({ values: Float64Array.of(NaN, -0, 0.1) });
  expect(new Checkpoint("b").restored.size).toBe(0);
  again.remove();
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ["cut off", (bytes) => bytes.subarray(0, -3)],
  ["corrupted", (bytes) => bytes.with(-2, bytes.at(-2) ^ 1)],
])("a last record that is %s is dropped, and later ones are kept", (_, damage) => {
  addSlowly(new Checkpoint("a"), "0:0", "0:1");
  const file = path.join(folder, readdirSync(folder)[0]);
  writeFileSync(file, damage(readFileSync(file)));
  addSlowly(new Checkpoint("a"), "0:2");
  expect([...new Checkpoint("a").restored.keys()]).toEqual(["0:0", "0:2"]);
});

test("a state folder that cannot be written does not stop the run", () => {
  writeFileSync(folder, "a file in the way");
  addSlowly(new Checkpoint("a"), "0:0");
  expect(new Checkpoint("a").restored.size).toBe(0);
});
