import { expect, test } from "vitest";
import { PickedFiles } from "../../../main/service/picked-files";

test("a hundred small files stay open, and large uploads push the older ones out", () => {
  const picked = new PickedFiles();
  const grant = (count, bytes) => Array.from({ length: count }, (_, i) => picked.grant({ name: `${i}.csv`, bytes }));
  const [small] = grant(100, new Uint8Array(1000));
  expect(picked.sourceOf(small).name).toBe("0.csv");
  const large = grant(17, new Uint8Array(10 * 2 ** 20));
  for (const old of [small, large[0]]) expect(() => picked.sourceOf(old)).toThrow("no longer open");
  expect(picked.sourceOf(large[1]).name).toBe("1.csv");
});
