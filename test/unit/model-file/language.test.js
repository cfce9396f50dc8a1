import fc from "fast-check";
import { expect, test } from "vitest";
import { MODEL_FILES, view } from "../../support/model-files.js";

const withValue = (lines, after = "") =>
  `var y; varexo e; parameters a b;\n${lines}\nmodel; y = a*e; end;\nshocks; var e = 1; end;\n${after}`;
const valueOf = (...parts) => view(withValue(...parts)).solution.responses[0].values[0];

test.each([
  ["a = -2^2;", -4],
  ["a = 2^-1*3;", 1.5],
  ["a = 2^3^2;", 64],
  ["a = 1 - 2 - 3/4/2;", -1.375],
  ["a = 1.5d1 + .5 + 2.;", 17.5],
  ["a = (2 > 1) + (1 >= 2) + (1 != 2) + (3 == 3);", 3],
  ["a = 1 /* 2 */ + 3 // 4\n + 5 % 6\n;", 9],
  ["b = 1; a = 2*b; b = 5;", 2],
  ["step = 2 ...\n + 1\nhalf = step./2; a = half;", 1.5],
  ["a = 1; set_param_value('a', 3);", 3],
  ["b = mean(data.x); a = logncdf(1, 0, 2);", 0.5],
  ["a = 2 + 0*b;", 2],
  ["estimated_params; a, beta_pdf, 0.7, 0.1; end;", 0.7],
])("%j gives %d", (lines, wanted) => expect(valueOf(lines)).toBeCloseTo(wanted, 12));

test("the model is the one in force at the first stoch_simul", () => {
  const second = "shocks; var e = 4; end;\nstoch_simul(irf=4) y;\na = 7; shocks; var e = 9; end; stoch_simul;";
  expect(valueOf("a = 1;", second)).toBe(2);
});

test("commands and lines that only report are listed and not run", () => {
  const lines = "a = 1;\ndisp('it''s 100%; /* done');\nclose all; options_.irf = 4;\nif a < 1\n a = 5;\nend\ncheck;";
  const { skipped, warnings, solution } = view(withValue(lines));
  expect(skipped.map(({ place }) => place.line)).toEqual([3, 4, 8]);
  expect(warnings).toEqual([]);
  expect(solution.responses[0].values[0]).toBe(1);
});

test("names that objects inherit are plain names", () => {
  const { solution } = view(
    "var __proto__ constructor; varexo toString; model; __proto__ = 2 + toString; constructor = 3*__proto__; end;",
  );
  expect(JSON.stringify(solution.steadyState)).toBe('{"__proto__":2,"constructor":6}');
});

test.each([
  [withValue("a = 1\nb = 2;"), 2, 6, /semicolon is missing/],
  [withValue("a = (1 + ;"), 2, 10, /Expected a number/],
  [withValue("b = 1;"), 1, 29, /"a" has no value/],
  [withValue("b = -1;\na = 2*sqrt(b);"), 3, 1, /formula for "a"/],
  [withValue("x = fzero(@f, 1);\nb = x;\na = b;"), 2, 1, /"f" is neither a function/],
  [withValue("a = helper(1);"), 2, 1, /"helper" is neither a function.*helper\.m/],
  [withValue("y = 1;"), 2, 1, /is a variable, not a parameter/],
  [withValue("a = 1;", "ramsey_model;"), 5, 1, /Ramsey optimal policy/],
  [withValue("a = 1;", "occbin_constraints;"), 5, 1, /OccBin/],
  [withValue("a = 1;", "shocks; var e = -1; end;"), 5, 9, /stderr e/],
  ["var y; varexo e; model; y = e; end;\nshocks; var e; periods 1; values 1; end;", 2, 9, /Perfect-foresight/],
  ["var output;\nmodel; output = outptu(-1); end;", 2, 17, /Did you mean "output"/],
  ["var y x;\nmodel; y = x; end;", 2, 1, /1 equation for 2 variables/],
  ["var y x;\nmodel; y = 1; y(-1) = 1; end;", 1, 7, /"x" appears in no equation/],
  ["var y; parameters y;", 1, 19, /already a variable/],
  ["var y;\nmodel; y = 1;", 2, 14, /"end;"/],
  ["var y;\nmodel; y = y(-5000); end;", 2, 15, /at most 1000/],
  [`var y;\nmodel; y = ${"(".repeat(5000)}`, 2, 212, /nested too deeply/],
  ["", 1, 1, /no model block/],
])("mistake %# is located", (text, line, column, message) => {
  const { fault } = view(text);
  expect(fault.message).toMatch(message);
  expect(fault.place).toEqual({ file: "test.mod", line, column });
});

test("a damaged file gives a finite solution or a located error, and nothing else", () => {
  const pieces = [
    ..."();=^-*,[]#'\"$%\n\0é",
    "/*",
    "@{",
    "\n@#if ",
    "\n@#for i in ",
    "\n@#endif",
    "end;",
    "model;",
    "var ",
    "1e999",
    "(+2)",
    "log(",
    "EXPECTATION(-1)(",
    "__proto__",
    "shocks;",
  ];
  const edit = fc.record({ at: fc.nat(), cut: fc.nat(3), insert: fc.constantFrom("", ...pieces) });
  const outcomes = { solved: 0, refused: 0 };
  const survives = (original, edits) => {
    const tokens = original.match(/\w+|\s+|[^]/g);
    for (const { at, cut, insert } of edits) tokens.splice(at % tokens.length, cut, insert);
    const lines = tokens.join("").split("\n");
    const { fault, solution } = view(lines.join("\n"));
    outcomes[fault ? "refused" : "solved"]++;
    if (fault) expect(fault.place.column).toBeLessThanOrEqual(lines[fault.place.line - 1].length + 1);
    else expect(solution.responses.flatMap(({ values }) => values).every(Number.isFinite)).toBe(true);
  };
  const property = fc.property(
    fc.constantFrom(...Object.entries(MODEL_FILES).flatMap(([name, text]) => (name.endsWith(".mod") ? [text] : []))),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    survives,
  );
  fc.assert(property, { seed: 1, numRuns: 2500, unbiased: true });
  expect(Math.min(outcomes.solved, outcomes.refused)).toBeGreaterThan(200);
});
