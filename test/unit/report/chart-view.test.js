import fc from "fast-check";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test } from "vitest";
import { ChartView } from "../../../shared/report/chart-view/index";
import { shorten, textWidth } from "../../../shared/report/chart-view/lettering";
import { PALETTES, penOf } from "../../../shared/report/chart-view/palette";
import { axisRange, barEdges } from "../../../shared/report/chart-view/ranges";
import { reading } from "../../../shared/report/chart-view/readout";
import { roundTicks } from "../../../shared/report/chart-view/ticks";
import { CHARTS } from "../../fixtures/export/charts.js";
import { xmlTexts } from "../../support/read-exports.js";

const svg = (chart, width = 640) => renderToStaticMarkup(createElement(ChartView, { chart, width, theme: "light" }));
const plot = (layers, axes) => ({
  kind: "chart",
  id: "test",
  title: "Test",
  panels: [{ x: {}, y: {}, layers, ...axes }],
});
const labels = (scale, range) => roundTicks(scale, range, 300, () => 50).map(({ label }) => label);

describe("ticks", () => {
  test.each([
    ["number", [-0.25, 0.31], ["−0.2", "−0.1", "0.0", "0.1", "0.2", "0.3"]],
    ["number", [0, 45_000], ["0", "10,000", "20,000", "30,000", "40,000"]],
    ["number", [0, 3e-7], ["0", "0.5×10⁻⁷", "1.0×10⁻⁷", "1.5×10⁻⁷", "2.0×10⁻⁷", "2.5×10⁻⁷", "3.0×10⁻⁷"]],
    ["integer", [0.8, 3.1], ["1", "2", "3"]],
    ["percent", [0, 0.11], ["0%", "2%", "4%", "6%", "8%", "10%"]],
    ["year", [1875, 1972], ["1880", "1900", "1920", "1940", "1960"]],
    ["year", [1999.7, 2000.8], ["Oct 1999", "Jan 2000", "Apr 2000", "Jul 2000", "Oct 2000"]],
  ])("on a %s axis over %j", (scale, range, expected) => expect(labels(scale, range)).toEqual(expected));

  test("are at least two, inside the range, and say their value, in any units", () => {
    const read = (label) =>
      Number(label.normalize("NFKC").replace("×10", "e").replaceAll("−", "-").replaceAll(",", ""));
    const mantissa = fc.integer({ min: -1e6, max: 1e6 });
    const property = fc.property(
      mantissa,
      fc.integer({ min: 1, max: 1e6 }),
      fc.integer({ min: -30, max: 30 }),
      (start, span, power) => {
        const [low, high] = [start, start + span].map((value) => value * 10 ** power);
        const ticks = roundTicks("number", [low, high], 120, () => 20);
        expect(ticks.length).toBeGreaterThan(1);
        for (const { value, label } of ticks) {
          expect(Math.abs(read(label) - value) / (high - low)).toBeLessThan(1e-6);
          expect(Math.abs((value - low) / (high - low) - 0.5)).toBeLessThan(0.500001);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("marks", () => {
  test("lie where their values say, and a missing value breaks a line", () => {
    const line = { kind: "line", x: [0, 1, 2, 3, 4], y: [0, 10, null, 5, 5] };
    const drawn = svg(plot([line], { x: { domain: [0, 4] }, y: { domain: [0, 10] } }));
    const [height, width] = /"M0 0V([\d.]+)H([\d.]+)/.exec(drawn).slice(1).map(Number);
    const [, path] = /recharts-curve" d="([^"]+)"/.exec(drawn);
    expect(path.replace(/[^ML]/g, "")).toBe("MLML");
    const expected = [0, height, width / 4, 0, (3 * width) / 4, height / 2, width, height / 2];
    expect(path.match(/[\d.]+/g).map(Number)).toEqual(expected.map((at) => expect.closeTo(at, 1)));
  });

  test("of bars stand on their base, and side by side only where they would overlap", () => {
    const bars = (x) => ({ kind: "bars", x, y: x.map(() => 5) });
    const panel = (...layers) => ({ x: { scale: "integer" }, y: {}, layers });
    const together = panel(bars([1, 2]), bars([2, 3]));
    expect(together.layers.map((layer) => barEdges(layer, together))).toEqual([
      [-0.36, 0],
      [0, 0.36],
    ]);
    const apart = panel(bars([1, 3]), bars([2]));
    expect(barEdges(apart.layers[1], apart)).toEqual([-0.36, 0.36]);
    expect(axisRange(apart, "y")[0]).toBe(0);
  });

  test("differ in dash and marker as well as in colour", () => {
    const pens = [0, 1, 2, 3, 4, 5].map((colour) => penOf({ kind: "line", colour }, PALETTES.light));
    for (const trait of ["colour", "dash", "marker"]) expect(new Set(pens.map((pen) => pen[trait])).size).toBe(6);
  });
});

test.each([
  [{ scale: "year" }, [1990, 1991], "1991"],
  [{ scale: "year" }, [1990.5, 1990.75], "1990Q4"],
  [{ scale: "year" }, [1990 + 11 / 12, 1991], "Jan 1991"],
  [{ scale: "year" }, [2020, 2020 + 59 / 366], "29 Feb 2020"],
  [{ scale: "percent" }, [0, 0.125], "12.5%"],
  [{ categories: ["AR", "MA"] }, [0, 1], "MA"],
])("the pointer reads %j at the last of %j as %s", (axis, values, text) => expect(reading(axis, values, 1)).toBe(text));

describe("a chart", () => {
  test.each(CHARTS)("of $id is well formed and named, at any width", (chart) => {
    for (const width of [0, 360, 1400]) {
      const drawn = svg(chart, width);
      expect(xmlTexts(drawn, "text")).not.toEqual([]);
      expect(drawn).toContain(`role="img" aria-label="${chart.title}"`);
      expect(drawn).not.toMatch(/NaN|Infinity|undefined|style=/);
    }
  });

  test("is drawn whatever its numbers", () => {
    const values = fc.array(fc.option(fc.oneof(fc.double(), fc.constantFrom(0, 1, 1 + 1e-15))), { maxLength: 4 });
    const kind = fc.constantFrom("line", "points", "bars", "band", "intervals");
    const scale = fc.constantFrom("number", "integer", "year", "percent");
    const property = fc.property(kind, scale, values, values, (kind, scale, x, y) => {
      const layer = { kind, x, y, at: x, lower: y, upper: x, along: "y" };
      expect(svg(plot([layer], { x: { scale }, y: { scale } }))).not.toMatch(/NaN|Infinity|undefined/);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("keeps both ends of a name that is too long", () => {
    const short = shorten("GARCH with a very long description, order 12", 130);
    expect(short).toMatch(/^GARCH.*….*12$/);
    expect(textWidth(short)).toBeLessThanOrEqual(130);
  });
});
