import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { exampleFile, parsimony, scratch } from "../support/command-line.js";

function modelFile(text) {
  const file = path.join(scratch(), "own.mod");
  writeFileSync(file, text, "latin1");
  return file;
}

test("solve reads Latin-1 and includes, and gives the steady state and responses", () => {
  const file = modelFile(
    `var y (long_name='Production réelle'); varexo e; // été\n@#include "parts/model.inc"\nfigure\n`,
  );
  mkdirSync(path.join(file, "../parts"));
  writeFileSync(path.join(file, "../parts/model.inc"), "model; y = 1 + 0.5*y(-1) + e; end; shocks; var e = 4; end;");
  expect(JSON.parse(parsimony(["solve", file, "--horizon", "2", "--json"]).stdout)).toMatchObject({
    steadyState: { y: 2 },
    responses: [{ variable: "y", shock: "e", values: [2, 1, 0.5].map((value) => expect.closeTo(value, 12)) }],
    skipped: [{ file: "own.mod", line: 3, text: "figure" }],
  });
  expect(parsimony(["solve", file]).stdout).toMatch(
    /one stable solution[^]*Steady state[^]*deviation of e[^]*3 +figure/,
  );
});

test("a mistake in the file exits with 2 and its place", () => {
  const { status, stderr } = parsimony(["solve", modelFile("var y;\nmodel; y = 2 *; end;")]);
  expect([status, stderr]).toEqual([
    2,
    'own.mod, line 2, column 15: Expected a number, a name or a bracket here, but found ";".\n',
  ]);
});

test("a matching study gives the same bytes with one worker and with three", () => {
  const study = exampleFile("matching-small-keynesian.study.json");
  const [one, three] = ["1", "3"].map((workers) => parsimony(["run", study, "--json", "--workers", workers]).stdout);
  expect(JSON.parse(one).virsc.tried).toBe(7);
  expect(three).toBe(one);
});
