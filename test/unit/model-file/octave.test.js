// With OCTAVE_PROGRAMS=N, this runs Octave on N programs in place of its recorded answers. RECORD=1 records them anew.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, test } from "vitest";
import { runScript } from "../../support/matlab.js";
import { digestOf, HELPERS, randomProgram } from "../../support/random-programs.js";

const RECORDED = new URL("../../fixtures/model-files/octave.json", import.meta.url);

/** For each program, the digest of its variables, or null if it stops with an error. */
function askOctave(count) {
  const folder = mkdtempSync(path.join(tmpdir(), "programs-"));
  for (const [name, text] of Object.entries(HELPERS)) writeFileSync(path.join(folder, name), text);
  for (let seed = 0; seed < count; seed++)
    writeFileSync(path.join(folder, `p${seed}.m`), `function out = p${seed}()\n${randomProgram(seed)}\nend\n`);
  const loop = `warning('off', 'all'); for seed = 0:${count - 1}
    try, printf('= %s\\n', sprintf('%.17g ', feval(sprintf('p%d', seed)))); catch, printf('= error\\n'); end, end`;
  const printed = execFileSync("octave-cli", ["-q", "--no-history", "--eval", loop], {
    cwd: folder,
    maxBuffer: 2 ** 30,
  });
  rmSync(folder, { recursive: true });
  const answers = [...String(printed).matchAll(/^= (.*\S)/gm)].map(([, line]) =>
    line === "error" ? null : digestOf(line.replaceAll("Inf", "Infinity").split(" ").map(Number)),
  );
  if (process.env.RECORD) writeFileSync(RECORDED, `${JSON.stringify(answers)}\n`);
  return answers;
}

test("random programs give Octave's values, and fail where it fails", { timeout: 3_600_000 }, () => {
  const count = Number(process.env.OCTAVE_PROGRAMS);
  const answers = count ? askOctave(count) : JSON.parse(readFileSync(RECORDED, "utf8"));
  if (count)
    console.log(`Octave stops with an error in ${answers.filter((answer) => !answer).length} of ${answers.length}.`);
  expect(answers.filter(Boolean).length).toBeGreaterThan(0.8 * (count || 400));
  const differing = answers.flatMap((answer, seed) => {
    const outcome = runScript(randomProgram(seed), HELPERS);
    const digest = Array.isArray(outcome) ? digestOf(outcome) : null;
    const agrees = answer ? digest?.[0] === answer[0] && Math.abs(digest[1] - answer[1]) < 1e-7 : outcome.isCatchable;
    return agrees ? [] : [{ seed, answer, ours: digest ?? outcome.message }];
  });
  expect(differing).toEqual([]);
});
