import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import dynare from "../fixtures/model-files/dynare.json";
import { view } from "../support/model-files.js";

// The figures are Dynare's, from fixtures/model-files/peer.sh.
test.each(Object.entries(dynare))("%s solves as in Dynare", (file, peer) => {
  const text = readFileSync(new URL(`../fixtures/model-files/${file}`, import.meta.url), "utf8");
  const { fault, variables, shocks, solution } = view(text, { horizon: 5 });
  expect(fault).toBeNull();
  variables.forEach((name, i) => expect(solution.steadyState[name], name).toBeCloseTo(peer.steadyState[i], 9));
  expect(solution.responses).toHaveLength(peer.responses.flat().length);
  for (const { variable, shock, values } of solution.responses) {
    const wanted = peer.responses[shocks.indexOf(shock)][variables.indexOf(variable)];
    values.forEach((value, h) => expect(value, `${variable} to ${shock} at ${h}`).toBeCloseTo(wanted[h], 9));
  }
});
