import fc from "fast-check";
import { expect, test } from "vitest";
import { fingerprintOf, hashOf } from "../../../main/files/fingerprint";
import { packProject, unpackProject } from "../../../main/files/project/archive";

const table = {
  rows: 3,
  calendar: { frequency: "quarterly", periods: Int32Array.of(7960, 7961, 7962) },
  columns: [
    { type: "number", name: "Größe", label: "<b>", values: Float64Array.of(0.1 + 0.2, NaN, -0) },
    { type: "text", name: "__proto__", levels: ["NA", "=1+1"], codes: Int32Array.of(1, -1, 0) },
  ],
};
const source = Uint8Array.of(1, 2, 3);
const dataset = {
  id: "00000001",
  name: "d",
  table: fingerprintOf(table),
  source: { name: "d.csv", hash: hashOf(source) },
};
const contents = {
  project: { datasets: [{ ...dataset, options: {}, warnings: [] }], models: [], analyses: [] },
  reports: {},
  tables: new Map([[dataset.table, table]]),
  sources: new Map([[dataset.source.hash, source]]),
  finished: new Map(),
};
const bytes = packProject(contents);

test("a table comes back bit for bit", () => {
  expect(unpackProject({ name: "p", bytes })).toEqual({ ...contents, format: 2 });
});

test("a project with changed bytes is refused plainly, or else opens unchanged", () => {
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  let refused = 0;
  fc.assert(
    fc.property(changes, (list) => {
      const changed = list.reduce((all, [at, byte]) => all.with(at, byte), bytes);
      let opened;
      try {
        opened = unpackProject({ name: "p", bytes: changed });
      } catch (error) {
        refused++;
        return void expect(error.name).toBe("InputError");
      }
      expect(opened).toEqual({ ...contents, format: 2 });
    }),
    { seed: 1, numRuns: 1000 },
  );
  expect(refused).toBeGreaterThan(500);
});
