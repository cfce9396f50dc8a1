import { serialize } from "node:v8";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromPieces, postInPieces } from "../../../main/jobs/pieces";

function crossed(message) {
  const [received, sizes] = [[], []];
  const receive = fromPieces((whole) => received.push(whole));
  postInPieces(message, (part) => {
    const copy = structuredClone(part);
    sizes.push(copy.part?.buffer?.byteLength ?? serialize(copy).length);
    receive(copy);
  });
  return { received, largest: Math.max(...sizes) };
}

/** Its buffer makes any message large, though it shows two bytes of it. */
const VIEW = Buffer.alloc(9 * 2 ** 20, 7).subarray(5, 7);

test("any message arrives as its structured clone, without the buffers under its views", () => {
  const values = fc.anything({ withMap: true, withSet: true, withDate: true, withTypedArray: true, maxDepth: 3 });
  const holds = (output) => {
    const { received, largest } = crossed({ type: "done", output, view: VIEW });
    expect(received).toEqual([{ type: "done", output: structuredClone(output), view: Uint8Array.of(7, 7) }]);
    expect(largest).toBeLessThan(2 ** 20);
  };
  fc.assert(fc.property(values, holds), { seed: 1, numRuns: 200 });
});

test("long arrays and lists of texts are cut up and joined again", () => {
  const values = new Float64Array(1_100_000).map((_, i) => i);
  const levels = Array.from({ length: 3000 }, (_, i) => `${i}`.padEnd(2000));
  const { received, largest } = crossed({ type: "job", input: new Map([["key", [{ values, levels }]]]) });
  const [copy] = received[0].input.get("key");
  expect([Buffer.from(copy.values.buffer).equals(Buffer.from(values.buffer)), copy.levels]).toEqual([true, levels]);
  expect(largest).toBeLessThanOrEqual(4 * 2 ** 20);
});

test("so are the rows of a long table, and a long list of numbers", () => {
  const rows = Array.from({ length: 6000 }, (_, i) => [`${i}`.padEnd(1000), i + 0.5, null]);
  const fitted = Array.from({ length: 600_000 }, (_, i) => i + 0.5);
  const { received, largest } = crossed({ type: "done", output: { rows, fitted } });
  expect(JSON.stringify(received[0].output) === JSON.stringify({ rows, fitted })).toBe(true);
  expect(largest).toBeLessThanOrEqual(4 * 2 ** 20);
});
