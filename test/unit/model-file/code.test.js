import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readerOf } from "../../../shared/model-file/companions";
import { loadModel, ModelSolver, parametersOf } from "../../../shared/model-file/index";
import { BUILT_IN } from "../../../shared/model-file/matlab/library/index";
import { Random } from "../../../shared/numerics/random";
import { runScript } from "../../support/matlab.js";
import { MODEL_FILES, view } from "../../support/model-files.js";
import { HELPERS, randomProgram } from "../../support/random-programs.js";

/** The code starts at line 2. The steady state of y is a, and that of x is b. */
const around = (code, after = "") =>
  `var y x; varexo e u; parameters a b;\n${code}\nmodel; y = a + e; x = b + u; end; shocks; var e = 1; end;\n${after}`;
const MAT = readFileSync(new URL("../../fixtures/mat-files/octave-7.mat", import.meta.url)).toString("base64");
const FILES = {
  "values.mat": MAT,
  "table.txt": "% a comment\n1, 2\n3  4e-1\n",
  "twice.m": "function [y, z] = twice(x)\ny = inner(x); z = -x;\n\nfunction y = inner(x)\ny = 2*x;",
  "setup.m": "level = 7;\nset_param_value('b', level);",
  "meddle.m": "function y = meddle()\nglobal M_\ny = randn;\nM_.params(1) = 3;",
  "moments.m": "function y = moments()\nglobal M_\ny = corr(M_.params);",
  "broken.m": "function y = broken()\n\ny = (1 + ;",
  "deep.m": "function y = deep()\ny = deep();",
};
const steadyFile = (body, head = "[ys, params, check] = f(ys, exo, M_, options_)") => ({
  "test_steadystate.m": `function ${head}\ncheck = 0; params = M_.params;\n${body}\nend`,
});
const solved = (text, others) => view(text, { others: { ...FILES, ...others } });
const load = (text, others) =>
  loadModel("test.mod", readerOf(new Map(Object.entries({ ...FILES, ...others, "test.mod": text }))));
const codes = ({ warnings }) => warnings.map(({ code }) => code).filter((code) => code !== "no-variance");

describe("code gives the parameters that Dynare would", () => {
  test.each([
    ["a = 1;\nif a > 0\n b = 2;\nelse\n b = 3;\nend", 1, 2],
    ["a = 0; b = 1;\nfor k = 1:4\n a = a + k;\nend", 10, 1],
    ["load values\na = m(1, 2);\nb = c{2}{1} + s;", -2, 3.5],
    ["v = load('values.mat', 'i');\na = v.i(2);\nb = isfield(v, 'm');", 7, 0],
    ["load table.txt;\na = table(2, 2);\nb = sum(table(:,\n 1));", 0.4, 4],
    ["[p, q] = twice(3);\na = p;\nb = twice(a) + q;", 6, 9],
    ["a = 1;\nsetup", 1, 7],
    ["a = 1; b = 1;\nset_param_value('a', 5);\nold = a;\nb = old + a;", 5, 6],
    [
      "s.a = 4; s.b = 5;\nfor k = 1:2\n name = deblank(M_.param_names(k,:));\n eval(['M_.params(k) = s.' name ';'])\nend",
      4,
      5,
    ],
    ["verbatim;\nP = [1 2\n 3 4]; r = roots([1 -5 6]);\nend;\na = P(2, 1);\nb = r(2);", 3, 2],
    ["a = csolve(@(z, c) z^2 - c, 1, [], 1e-9, 50, 2)^2;\nb = fzero('cos', 1)*2/pi;", 2, 1],
    ["z = fsolve(@(z) [z(1)*z(2) - 6; sqrt(z(1)) - z(2) + 1.5*z(2)/z(2) - 2], [9 9]);\na = z(1);\nb = z(2);", 4, 1.5],
    ["try\n error('no');\ncatch\n w = 8;\nend\na = w;\nb = exist('table.txt', 'file') + exist('v', 'var');", 8, 2],
    [
      "constructor.__proto__ = 2; toString = @(x) x;\na = toString(constructor.__proto__);\nb = isfield(constructor, 'valueOf');",
      2,
      0,
    ],
  ])("%j", (code, a, b) => {
    const outcome = solved(around(code));
    expect(outcome.fault).toBeNull();
    expect(outcome.solution.steadyState).toEqual({ y: expect.closeTo(a, 12), x: expect.closeTo(b, 12) });
    expect(codes(outcome)).toEqual([]);
  });

  test.each([
    ["try\n v = [1 2]; w = v(3);\ncatch\n w = 8;\nend", "error-caught", /line 3 fails inside try/],
    ["w = 8;\nif exist('../table.txt', 'file'), w = 1; end", "file-not-found", /line 3 .*"..\/table.txt"/],
  ])("a branch that MATLAB may not take is warned of: %j", (code, warning, message) => {
    const outcome = solved(around(`${code}\na = w;\nb = 1;`));
    expect([outcome.solution.steadyState.y, codes(outcome)]).toEqual([8, [warning]]);
    expect(outcome.warnings[0].message).toMatch(message);
  });

  test.each([
    ["steady(homotopy_mode = 1, homotopy_steps = 3);", { y: 3.5, x: 4 }],
    ["steady(homotopy_mode = 2);\nb = oo_.steady_state(1);", { y: 3.5, x: 3.5 }],
    ["steady;", { y: 1, x: 2 }],
  ])("a homotopy ends at its final values if steady follows it: %j", (steady, levels) => {
    const outcome = solved(around("a = 1; b = 2;", `homotopy_setup; a, 1, 3; b, 2*2; e, 0.5; end;\n${steady}`));
    expect(outcome.solution.steadyState).toEqual(levels);
  });

  test.each([
    ["estimation(datafile = d, loglinear) y;\nstoch_simul;", 0.25],
    ["calib_smoother(loglinear);\nset_param_value('b', 3);\nstoch_simul;", 0.25],
    ["estimation(datafile = d);\nstoch_simul;\nestimation(loglinear);", 1],
  ])("loglinear carries over to stoch_simul: %j", (commands, impact) => {
    expect(solved(around("a = 4; b = 2;", commands)).solution.responses[0].values[0]).toBeCloseTo(impact, 12);
  });

  test("the model is that of the first stoch_simul that is reached", () => {
    const loop = "for k = 1:3\n if k == 2\n  stoch_simul(order=2);\n end\n a = a + 1;\nend\nstoch_simul;";
    const outcome = solved(around("a = 1; b = 1;", `if a > 1\n stoch_simul(loglinear);\nend\nb = 4;\n${loop}`));
    expect([outcome.solution.steadyState, codes(outcome)]).toEqual([{ y: 2, x: 4 }, ["first-order-only"]]);
  });

  test("code after steady sees the steady state, and can set the shocks' covariance", () => {
    const after = "steady;\nb = 2*oo_.steady_state(1) + y;\nM_.Sigma_e = [4 1; 1 1];";
    const { steadyState, responses } = solved(around("a = 3; b = 0;", after)).solution;
    expect(steadyState.x).toBeCloseTo(9, 12);
    expect(responses.map(({ values }) => values[0])).toEqual(
      [2, 0, 0.5, Math.sqrt(0.75)].map((value) => expect.closeTo(value, 12)),
    );
  });

  test.each([
    ["of today's form", steadyFile("params(2) = 2*params(1); ys = params;")],
    [
      "of Dynare 4's",
      {
        "test_steadystate.m":
          "function [ys, check] = f(ys, exo)\nglobal M_\ncheck = 0;\nM_.params(2) = 2*get_param_by_name('a');\nys = M_.params;",
      },
    ],
  ])("a steady-state file %s calibrates a parameter, which then cannot be set", (_, others) => {
    // The value in the model file is already right, so only moving a shows that b follows.
    const model = load(around("a = 1.5; b = 3;", "steady_state_model; y = 0; x = 0; end; steady;"), others);
    expect([...new ModelSolver(model, ["a"]).solve([4]).steadyState]).toEqual([4, 8]);
    expect(() => new ModelSolver(model, ["b"])).toThrow(/"b" is computed in test_steadystate\.m/);
  });

  test("steady_state_model takes several values from a function", () => {
    const text = around("a = 2;", "steady_state_model; y = a; half = y/2; [x, b] = twice(half); b = -2*b; end;");
    expect(solved(text).solution.steadyState).toEqual({ y: 2, x: 2 });
  });

  test("the bundled steady-state file gives what Newton's method finds without it", () => {
    const start = "initval; output = 1; consumption = 0.8; capital = 10; hours = 0.3; end;";
    const [given, found] = [
      view(MODEL_FILES["growth.mod"], { others: { "test_steadystate.m": MODEL_FILES["growth_steadystate.m"] } }),
      view(MODEL_FILES["growth.mod"] + start),
    ];
    expect(given.files).toEqual(["test_steadystate.m"]);
    for (const [name, level] of Object.entries(found.solution.steadyState))
      expect(given.solution.steadyState[name]).toBeCloseTo(level, 10);
  });
});

describe("code runs again when a parameter is set from outside", () => {
  test.each([
    ["a = 1;\nv = [a 2];\nb = prod(v);", 6],
    ["a = 1;\nb = 0;\nif a > 2\n b = twice(a);\nend", 6],
    ["v = [1 2];\na = v(1);\nM_.params(2) = M_.params(1) + v(2);", 5],
    ["load values s\nfor k = 1, a = s; end\nset_param_value('a', a);\nw = [a a];\nset_param_value('b', sum(w));", 6],
    ["a = 10;\nw = [a a];\nb = w(1);\na = 1;", 10],
  ])("%j", (code, b) => {
    // As in a worker, which is sent the model.
    const model = structuredClone(load(around(code)));
    const solver = new ModelSolver(model, ["a"]);
    solver.solve([7]);
    expect([...solver.solve([3]).steadyState]).toEqual([3, b]);
  });

  test("what is loaded is a number, and what follows from it is derived", () => {
    const sources = parametersOf(load(around("load values\na = m(2);\nM_.params(2) = 1/M_.params(1);")));
    expect(sources.slice(0, 2).map(({ source }) => source)).toEqual(["number", "derived"]);
  });

  test("values at which it fails are infeasible, and a branch that cannot be run is refused", () => {
    const code = "a = 1;\nb = fzero(@(z) z^2 - a, [0 9]);\nif a > 50\n b = rand;\nend";
    const solver = new ModelSolver(load(around(code)), ["a"]);
    expect(solver.solve([-1])).toMatchObject({ place: { line: 3 }, message: expect.stringContaining("fzero") });
    expect(() => solver.solve([64])).toThrow(/line 5.*"rand" is not supported/);
    expect(solver.solve([4]).steadyState[1]).toBeCloseTo(2, 14);
  });
});

describe("what cannot be run", () => {
  const BOTH = "a = 1; b = 2;\n";
  test.each([
    [`${BOTH}system('touch owned');`, "test.mod", 3, /"system" is never run/],
    [`${BOTH}!ls`, "test.mod", 3, /"system" is never run/],
    [`${BOTH}eval(['url' 'read(1)'])`, "test.mod", 3, /"urlread" is never run/],
    [`${BOTH}calibrate`, "test.mod", 3, /calibrate\.m/, "calibrate.m"],
    [`${BOTH}load mode`, "test.mod", 3, /"mode.mat" is missing/, "mode.mat"],
    [`${BOTH}load ../values.mat`, "test.mod", 3, /not among the model's files/],
    [`${BOTH}load('/values.mat')`, "test.mod", 3, /not among the model's files/],
    [`${BOTH}run ../setup.m`, "test.mod", 3, /"..\/setup" by its path/],
    [`${BOTH}cd ..\nload values`, "test.mod", 4, /after cd/],
    [`${BOTH}save values a\nload values`, "test.mod", 4, /no file is ever written/],
    [`${BOTH}w = randn(2);\nv = w(1);\nif v > 0\n a = 2;\nend`, "test.mod", 3, /"randn" is not supported/],
    [`${BOTH}try\n w = svd(2);\ncatch\n w = 1;\nend\na = w;`, "test.mod", 4, /"svd" is not supported/],
    [`${BOTH}try\n w = svd(2);\n a = 3;\nend`, "test.mod", 4, /"svd" is not supported/],
    [`${BOTH}unused = meddle();`, "meddle.m", 3, /"randn" is not supported/],
    [`${BOTH}M_.params(1) = oo_.mean(1);`, "test.mod", 3, /"oo_.mean" is not available/],
    [`${BOTH}options_.loglinear = 1;`, "test.mod", 3, /options_.loglinear/],
    [`${BOTH}a = broken();`, "broken.m", 3, /Expected a number/],
    [`${BOTH}if a < 2, error('Too %s', 'small'); end`, "test.mod", 3, /stops itself.*Too small/],
    [`${BOTH}if 1 +* 2\n a = 5;\nend`, "test.mod", 3, /Expected a number/],
    [`${BOTH}w = 1;\ndo\n w = 2*w;\nuntil w > 3\na = w;`, "test.mod", 4, /"do" is not supported/],
    [`${BOTH}w = 1;\nw++;\na = w;`, "test.mod", 4, /Expected a number/],
    [`${BOTH}if a > 1`, "test.mod", 3, /not closed/],
    [`${BOTH}a = [1 2];`, "test.mod", 3, /"a" needs one number/],
    [`${BOTH}v = sqrt([-1 1]);\na = v(1);`, "test.mod", 4, /no real number/],
    [`${BOTH}a = fsolve(@(z) z^2 + 1, 1);`, "test.mod", 3, /fsolve finds no solution/],
    [`${BOTH}t = repmat('a', 1, 1e4); while true, try, w = [t t]; end, end`, "test.mod", 3, /over 20,000,000 steps/],
    [`${BOTH}w = zeros(1e5);`, "test.mod", 3, /over 1,000,000 elements/],
    [`${BOTH}w = 'a'; for k = 1:99, w = [w w]; end`, "test.mod", 3, /over 1,000,000 elements/],
    [`${BOTH}a = deep();`, "deep.m", 2, /over 100 deep/],
  ])("is refused by name, file and line: %j", (code, file, line, message, missing) => {
    const { fault } = solved(around(code));
    expect([fault.place.file, fault.place.line, fault.missing]).toEqual([file, line, missing]);
    expect(fault.message).toMatch(message);
  });

  test.each([
    ["ys = [1; 2]; check = 1;", 1, /reports that it finds no steady state/],
    ["ys = [1; 2];\nfprintf('%g', unknown);\nys = lsqnonlin(@sin, ys);", 5, /"lsqnonlin" is not supported/],
  ])("in a steady-state file is never passed over: %j", (body, line, message) => {
    const { fault } = solved(around("a = 1; b = 2;"), steadyFile(body));
    expect(fault).toMatchObject({
      place: { file: "test_steadystate.m", line },
      message: expect.stringMatching(message),
    });
  });

  test.each([
    [
      "steady;\n[f, z] = ksdensity(oo_.steady_state);\nif f > 1, plot(z, f); end\nm = moments();\nsave results\nstoch_simul;",
      [],
    ],
    [
      "w = 3 +* 4\nid = fopen('out.tex', 'w'); fprintf(id, 'x'); fclose(id);\nstoch_simul;\nsystem('latex'); a = 5;",
      [],
    ],
    ["delete('old.mat');\nsend_endogenous_variables_to_workspace;\nstoch_simul;", []],
    ["set_dynare_seed(7);\ndynare_version\nsteady;\ndisp_steady_state(M_, oo_);\nstoch_simul;", []],
    ["steady;\nplot_levels(oo_);\nstoch_simul;", ["matlab-not-run"]],
    ["simul;\nload data\nsummarize", ["matlab-not-run"]],
    ["if true, a = 5; end", ["parameter-not-set"]],
  ])("is passed over if it only reports: %j", (after, expected) => {
    const outcome = solved(around(BOTH, after));
    expect([outcome.solution?.steadyState, codes(outcome)]).toEqual([{ y: 1, x: 2 }, expected]);
  });

  test("a root chosen by its position is warned of, and one chosen by its size is not", () => {
    const taking = (root) => solved(around(`r = roots([1 -6 11 -6]);\na = ${root};\nb = 1;`));
    expect([codes(taking("r(2)")), codes(taking("min(r)"))]).toEqual([["order-of-roots"], []]);
  });
});

test.each([
  ["x = 0.5*x(-1) + 0.5*steady_state(x) + e; y = exp(x);", "", /not unique.*"[xy]"/],
  ["x = x(-1)^0.3*x(+1)^0.7*exp(e); y = x;", "initval; x = 3; y = 3; end;", /not unique/],
  ["x = 0.5*x(-1) + e; x = exp(y);", "initval; x = 1; end;", /logarithm of zero, through "y"/],
  ["x = x(-1) + e; y = 2*x;", "", undefined],
  ["x = x(-1) + e; y = exp(x);", "steady_state_model; x = 1; y = exp(1); end;", undefined],
  ["x = 0.9999*x(-1) + e; y = 1e-6*exp(x);", "", undefined],
])("a doubtful steady state is warned of: %s %s", (equations, values, message) => {
  const { warnings } = view(`var x y; varexo e; model; ${equations} end; ${values} shocks; var e = 1; end;`);
  expect(warnings).toEqual(message ? [{ code: "doubtful-steady-state", message: expect.stringMatching(message) }] : []);
});

// FUZZ_ROUNDS=N makes it longer.
test("damaged code gives a solution or a located refusal, and nothing else", { timeout: 3_600_000 }, () => {
  const pieces = [
    ..."()[]{};,:=^'\"~@.%!\\\n\0é",
    ..."end if else function return break global eval load clear M_ M_.params oo_ a b c r f [] {} '' NaN Inf -1 1e9 1i ... (:) {:} stoch_simul; __proto__"
      .split(" ")
      .map((word) => ` ${word} `),
  ];
  const random = new Random(20);
  const rounds = Number(process.env.FUZZ_ROUNDS ?? 120);
  let refused = 0;
  for (let round = 0; round < rounds; round++) {
    const files = {
      "test.mod":
        round % 2
          ? MODEL_FILES["growth.mod"]
          : `var y; parameters p;\n${randomProgram(round)}\np = out(5);\nmodel; y = p; end;`,
      ...(round % 2 ? { "test_steadystate.m": MODEL_FILES["growth_steadystate.m"] } : HELPERS),
    };
    const name = round % 2 ? "test_steadystate.m" : round % 8 ? "test.mod" : "pair.m";
    for (let k = random.integer(3); k >= 0; k--) {
      const at = random.integer(files[name].length);
      files[name] =
        files[name].slice(0, at) + pieces[random.integer(pieces.length)] + files[name].slice(at + random.integer(4));
    }
    const { fault, solution } = view(files["test.mod"], { others: files });
    if (!fault) expect(Object.values(solution.steadyState).some(Number.isNaN)).toBe(false);
    else expect(fault.place.line, files[name]).toBeLessThanOrEqual(files[fault.place.file].split("\n").length);
    refused += Number(Boolean(fault));
  }
  expect(refused / rounds).toBeGreaterThan(0.3);
});

test("every function, given any values, gives values or a failure", () => {
  const values =
    "0 -1 2 2.5 NaN Inf 1e9 1i true [] zeros(0,3) [1,2] [1,2;3,4] '' 'ab' ':' {} {1,'a'} struct('a',1) @sin @()1".split(
      " ",
    );
  const random = new Random(3);
  for (const name of BUILT_IN.keys()) {
    for (let round = 0; round < Number(process.env.FUZZ_ROUNDS ?? 120) / 20; round++) {
      const inputs = Array.from({ length: 1 + random.integer(3) }, () => values[random.integer(values.length)]);
      const text = `${round % 4 ? "out" : "[out, more]"} = ${name}(${inputs});`;
      const outcome = runScript(text);
      expect(
        Array.isArray(outcome) ? outcome.every((x) => typeof x === "number") : outcome.message.length > 0,
        text,
      ).toBe(true);
    }
  }
});
