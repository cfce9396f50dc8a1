import fc from "fast-check";
import { expect, it } from "vitest";
import { parseExpression } from "../../../shared/data/expression";
import { expressionText } from "../../../shared/data/expression-text";
import { FormulaCompiler } from "../../../shared/models/common/formula/compile";
import { formulaResiduals } from "../../../shared/models/common/formula/evaluate";
import { derivatives } from "../../../shared/numerics/derivative";
import { expectClose, starting } from "../../support/compare";

it("writes any expression so that it parses back to the same tree", () => {
  const { tree } = fc.letrec((again) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(
        { kind: "name", name: "x" },
        { kind: "name", name: "R&D `50%`" },
        { kind: "number", value: 1e-7 },
        { kind: "text", value: 'a"b' },
      ),
      again("tree").map((operand) => ({ kind: "negate", operand })),
      again("tree").map((operand) => ({ kind: "call", name: "log", operands: [operand] })),
      fc
        .tuple(fc.constantFrom("+", "-", "*", "/", "^", "<", "=="), again("tree"), again("tree"))
        .map(([operator, left, right]) => ({ kind: "binary", operator, left, right })),
    ),
  }));
  fc.assert(
    fc.property(tree, (node) => void expect(parseExpression(expressionText(node))).toEqual(node)),
    { seed: 1, numRuns: 300 },
  );
});

it("gives the values and exact derivatives of every operation, also where a series is zero", () => {
  const compiler = new FormulaCompiler(["a", "b"]);
  const formula = compiler.compile("a*x^b - exp(-a*x)/b + log(a + x)*sqrt(b*x) + abs(x - a)^2 + b^a");
  const x = Float64Array.of(0, 0.5, 2);
  const model = formulaResiduals([formula], starting({ a: 1, b: 1 }), [x]);
  const plain = ([a, b]) =>
    x.map((v) => a * v ** b - Math.exp(-a * v) / b + Math.log(a + v) * Math.sqrt(b * v) + (v - a) ** 2 + b ** a);
  const { values, slopes } = model.evaluate([0.7, 0.6], { first: 0, end: 3 });
  expectClose(values, plain([0.7, 0.6]), 1e-14);
  derivatives(plain, [0.7, 0.6]).forEach((slope, j) => expectClose(slopes[j], slope, 1e-8));
});

it("passes lags and differences down to the series", () => {
  const compiler = new FormulaCompiler(["a"]);
  compiler.compile("diff(a*x) + lag(a*log(y + 1), 2) + a*(x > 0)");
  expect(compiler.series).toEqual(["x", "lag(x, 1)", "lag(log(y + 1), 2)", "x > 0"]);
});

it.each([
  ["x > a", /compares a parameter/],
  ["lag(x, a)", /length of a lag/],
  ["demean(a*x)", /cannot be applied to a parameter/],
  [`${"diff(".repeat(40)}a*x${")".repeat(40)}`, /more than 500 parts/],
  ["a*process(x)", /no function "process"/],
])("refuses %s", (source, message) => {
  expect(() => new FormulaCompiler(["a"]).compile(source)).toThrow(message);
});
