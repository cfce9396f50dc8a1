import { expect, test } from "vitest";
import * as z from "zod";
import { valueAt, withValueAt } from "../../../renderer/forms/kit/paths";
import { schemaDefault } from "../../../renderer/forms/kit/schema-default";
import { listNotation, NUMBER_NOTATION } from "../../../renderer/forms/kit/typed-input";
import { checkOptions } from "../../../shared/parse-options";

const schema = z.strictObject({
  level: z.number().gt(0).default(0.05),
  criterion: z.strictObject({ kind: z.enum(["a", "b"]).default("a") }).prefault({}),
  models: z.array(
    z.discriminatedUnion("family", [
      z.strictObject({ family: z.literal("one"), order: z.int().default(1) }),
      z.strictObject({ family: z.literal("two"), order: z.union([z.int(), z.array(z.int().max(9))]).default(2) }),
    ]),
  ),
});

test("a field's default is the schema's, within the right form of a union", () => {
  const options = { models: [{ family: "two" }, { family: "one" }] };
  const paths = [["level"], ["criterion", "kind"], ["models", 0, "order"], ["models", 1, "order"], ["nothing"]];
  expect(paths.map((path) => schemaDefault(schema, options, path))).toEqual([0.05, "a", 2, 1, undefined]);
});

test.each([
  [{ models: [], levle: 1 }, [], /no option "levle". Did you mean "level"/],
  [{ models: [], level: "x" }, ["level"], /Give a number/],
  [{ models: [], level: 0 }, ["level"], /above 0/],
  [{}, ["models"], /required/],
  [{ models: [{ family: "three" }] }, ["models", 0, "family"], /"one" or "two"/],
  [{ models: [{ family: "two", order: [1, 12] }] }, ["models", 0, "order", 1], /at most 9/],
])("%j is refused at its field", (given, path, message) => {
  expect(checkOptions(schema, given).problems[0]).toEqual({ path, message: expect.stringMatching(message) });
});

test("setting an option copies, keeps the order of keys, and clears emptied groups", () => {
  const options = Object.freeze({ method: "m", variance: Object.freeze({ lags: 2 }), list: Object.freeze(["a"]) });
  expect(withValueAt(options, ["variance", "lags"], undefined)).toEqual({ method: "m", list: ["a"] });
  expect(JSON.stringify(withValueAt(options, ["variance", "lags"], 3))).toBe(
    '{"method":"m","variance":{"lags":3},"list":["a"]}',
  );
  expect(withValueAt(options, ["list", 1], "b").list).toEqual(["a", "b"]);
  expect(valueAt(withValueAt({}, ["__proto__", "x"], 1), ["__proto__", "x"])).toBe(1);
  expect(valueAt({}, ["constructor"])).toBeUndefined();
});

test.each([
  ["1 to 4", [1, 2, 3, 4]],
  ["1-3, 6", [1, 2, 3, 6]],
  ["0.1 1e-3; -0.5", [0.1, 0.001, -0.5]],
  ["4", 4],
  ["4 to 1", "4…1"],
  [" ", undefined],
])("the list %j is read as %j", (text, value) => {
  expect(listNotation(true).parse(text)).toEqual(value);
});

test("a decimal comma is never read as another number", () => {
  expect(NUMBER_NOTATION.parse("0,5")).toBe("0,5");
  expect(listNotation(false).parse("0,5")).toBe("0,5");
});
