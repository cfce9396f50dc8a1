import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNumber, formatPercent, formatPValue, formatTable } from "../../../shared/report/format";
import { thin } from "../../../shared/report/thin";

test.each([
  [1234.567, "1235"],
  [-0.012345, "−0.0123"],
  [1.5e-7, "1.50×10⁻⁷"],
  [-2e12, "−2.00×10¹²"],
  [0, "0.000"],
  [NaN, "–"],
  [null, "–"],
])("%s is written %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test("rounding leaves no negative zero, no p-value of zero and no lost percent digit", () => {
  expect(formatNumber(-0.0001, 2)).toBe("0.00");
  expect(formatPValue(0.0004)).toBe("< 0.001");
  expect([0.025, 0.1, 1, 0].map((share) => formatPercent(share))).toEqual(["2.5%", "10%", "100%", "0%"]);
});

test("a cell never reads as a number more than 5% from its value", () => {
  const value = fc.tuple(fc.double({ min: 1, max: 9.99, noNaN: true }), fc.integer({ min: -12, max: 12 }));
  const read = (text) =>
    Number(
      text
        .replace("×10", "e")
        .replace(/[−⁻]/g, "-")
        .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]/g, (d) => "⁰¹²³⁴⁵⁶⁷⁸⁹".indexOf(d)),
    );
  fc.assert(
    fc.property(fc.array(value, { minLength: 1 }), (parts) => {
      const rows = parts.map(([mantissa, exponent]) => [mantissa * 10 ** exponent]);
      formatTable({ columns: [{ label: "x", format: "number" }], rows }).forEach(([{ text }], row) => {
        expect(Math.abs(read(text) / rows[row][0] - 1)).toBeLessThanOrEqual(0.05);
      });
    }),
    { seed: 1 },
  );
});

test("thinning keeps the ends, the spikes and the order", () => {
  const values = Float64Array.from({ length: 100_000 }, (_, t) => Math.sin(t));
  [values[777], values[778], values[55_555]] = [NaN, 9, -9];
  const kept = thin(values, 200);
  expect(kept.length).toBeLessThanOrEqual(202);
  expect(kept).toEqual(expect.arrayContaining([0, 778, 55_555, 99_999]));
  expect(kept).toEqual(kept.toSorted((a, b) => a - b));
});

test("estimates side by side share their decimals, and a column of another size keeps its own", () => {
  const columns = ["a", "b", "c"].map((label) => ({ label, format: "number" }));
  const [row] = formatTable({ columns, rows: [[0.90512, 0.05234, 1234.567]] });
  expect(row.map(({ text }) => text)).toEqual(["0.9051", "0.0523", "1234.57"]);
});
