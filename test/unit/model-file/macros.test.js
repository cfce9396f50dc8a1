import { expect, test } from "vitest";
import { expandMacros } from "../../../shared/model-file/macro/expand";
import { view } from "../../support/model-files.js";

const expand = (text) =>
  expandMacros("test.mod", text, () => "")
    .text.trim()
    .replace(/\s+/g, " ");

test.each([
  ["@{1 + 2*3^2} @{-2^2} @{7/2} @{mod(7, 3)} @{max(1, exp(0) + 1)}", "19 -4 3.5 1 2"],
  [
    '@{"ab" + "c"} @{"abcd"[2:3]} @{length("abc")} @{"a" < "b"} @{(string) 2 + "x"} @{(real) "2.5"}',
    "abc bc 3 true 2x 2.5",
  ],
  [
    "@{1:3} @{5:-2:0} @{[1, 2] + [2]} @{[1, 2] | [2, 3]} @{[1, 2] & [2, 3]} @{[1, 2] - [2]}",
    "[1, 2, 3] [5, 3, 1] [1, 2, 2] [1, 2, 3] [2] [1]",
  ],
  [
    "@{[i^2 for i in 1:4 when i != 2]} @{[i in 1:4 when i > 2]} @{sum(1:4)} @{2 in [1, 2]}",
    "[1, 9, 16] [3, 4] 10 true",
  ],
  ['@#for (a, b) in ["x", "y"]*[1, 2] when b == 1 || a == "y"\n@{a}@{b}\n@#endfor', "x1 y1 y2"],
  ["@#define f(x, y) = x + 2*y // a comment\n@#define x = \\\\\n 5\n@{f(1, 2)} @{x}", "5 5"],
  ["@#define n = 2\n@#if n == 1\na\n@#elseif n == 2 && !defined(m)\nb\n@#else\nc\n@#endif", "b"],
  ["@#ifndef n\n  @# define n\n@#endif\n@#ifdef n\n@{n}\n@#endif\n// @{unknown}", "true // @{unknown}"],
  ["@#define __proto__ = 1\n@#define constructor = 2\n@{__proto__ + constructor}", "3"],
])("%s", (text, wanted) => expect(expand(text)).toBe(wanted));

test.each([
  ["x\n  @{missing}", 2, 3, /"missing" is not defined/],
  ["@{toString}", 1, 1, /not defined/],
  ["\n@#if 1\n", 2, 1, /never closed/],
  ["@#for i in [1]\n@#endif", 2, 1, /no open @#if/],
  ["@{[1][2]}", 1, 1, /from 1 to 1/],
  ['@{1 + "a"}', 1, 1, /cannot join a number and a string/],
  ['@#error "Choose a case"', 1, 1, /Choose a case/],
  ['@#include "absent.mod"', 1, 1, /"absent.mod" cannot be read/],
  ['@#include "test.mod"', 1, 1, /include itself/],
  ["@#define f(x) = f(x)\n@{f(1)}", 2, 1, /calls itself/],
  ["@{1:1e12}", 1, 1, /2,000,000 steps/],
  ['@#define a = "xx"\n@#for i in 1:99\n@#define a = a + a\n@#endfor', 3, 1, /steps/],
  [`@#for i in 1:9000\n${"x".repeat(500)}\n@#endfor`, 2, 1, /4,000,000 characters/],
])("%j is refused at its place", (text, line, column, message) => {
  const { fault } = view(text);
  expect(fault.message).toMatch(message);
  expect(fault.place).toEqual({ file: "test.mod", line, column });
});

test("an error is placed in the included file, at its column before expansion", () => {
  const others = { "parts/rule.inc": "model;\ny = @{1/3}*y(-1) + oops;\nend;" };
  const { fault } = view('var y;\n@#includepath "parts"\n@#include "rule.inc"', { others });
  expect(fault.place).toEqual({ file: "rule.inc", line: 2, column: 20 });
});
