import { Random } from "../../shared/numerics/random";

/** The functions that the programs call, each in a file of its own. */
export const HELPERS = {
  "flat.m": `function y = flat(x)
    if iscell(x), y = size(x); for k = 1:numel(x), y = [y flat(x{k})]; end
    elseif isstruct(x), y = [flat(fieldnames(x)) flat(struct2cell(x))];
    else z = double(x(:).'); y = [size(x) ischar(x) islogical(x) real(z) imag(z)]; end
  end`,
  "pair.m": `function [a, b] = pair(x, y, varargin)
    global g
    if nargin < 2, y = 2; end
    a = twice(x) - y + numel(varargin) + nargout; g = g + 1;
    if a > 3, b = -1; return; end
    b = x*y;
  end
  function y = twice(x)
    y = 2*x;
  end`,
};

// prettier-ignore
/**
 * Forms of each kind of value, in which #S is a scalar, #B a condition, #I an index from 1 to 3, #V a row of three, #W a row
 * of any length, #M a 3 by 3 matrix, #T a text and #X a statement. The first forms of a kind are those that end a tree.
 */
const FORMS = {
  S: [["a", "b", "2", "0.5", "3", "1", ".25", "1e1", "0", "r.x", "g"], [
    "#S + #S", "#S-(#S)", "#S*#S", "#S/4", "- #S", "(#S)", "(#S)^2", "2^-#I", "-#I^2", "2^#I^2", "#S - - #S", "4\\#S", "(#B)",
    "#S/(1 + abs(#S))", "v(#I)", "v(end)", "A(#I, #I)", "A(end, end-1)", "A(#I + 3)", "v(min(end, #I + 1))", "sum(#W)", "prod(#V)",
    "max(#V)", "min(#S, #S)", "mean(#V)", "median((#V) + 0)", "numel(#W)", "length(#T)", "size(#M, #I)", "(#V)*(#V)'", "trace(#M)", "norm(#V)",
    "norm(#M, 1)", "det(#M + 40*eye(3))/1e4", "mod(#I*7, #I + 1)", "rem(-#I*5, 3)", "mod(-#I, 2)", "fix(#I/-2)", "round(#I/2)", "floor(-#I/2)",
    "exp(-abs(#S))", "log(1 + abs(#S))", "abs(sqrt(-#I) + #S)", "real((-#I)^0.5*(1 + 2i))", "imag(log(-#I))", "erf(#S)", "atan2(#S, #I)",
    "f(#S)", "feval(f, #S)", "pair(#I)", "pair(#I, #I, c{:})", "c{1}", "r.v(#I)", "r.(['x' ''])", "eval('a + 1')", "std(#V)", "nnz(#W)",
    "polyval(#V, #I)", "dot((#V) + 0, (#V) + 0)", "str2double(num2str(#I/7))", "sum(abs(roots([1 #I #I*2 -#I])))", "max(eig([#I 1; 1 -#I]))",
    "fzero(@(x) x^3 + x - #I, [0 2], tight)", "fsolve(@(x) exp(x) - #I - x/4 - 1, 1, tight)", "gamma(#I + 0.5)",
  ]],
  B: [["true", "false", "a > 1", "b <= 2"], [
    "#I < #I", "#I == #I", "#I ~= #I", "~(#B)", "#B && #B", "#B || #B", "#B | #B & #B", "any(#V > 1.1)", "all(#W)", "isempty(#W)",
    "strcmp(#T, #T)", "isfield(r, #T)", "isequal(#W, w)", "xor(#B, #B)", "ischar(c{2})", "any(strcmp(#T, {'ab', 'x'}))", "~#I == 0",
  ]],
  I: [["1", "2", "3", "k"], ["(4 - #I)", "min(#I, #I)", "(1 + (#B))"]],
  V: [["v", "[1 -2 3]", "(1:3)", "[a, b -1]", "[a - 1 b 2]", "r.v"], [
    "[#S, #S, #S]", "[(#S) -#I (#S)]", "#V + #V", "(#V).*(#V)", "(#S)*(#V)", "(#V).^2", "(#V)/2", "A(#I, :)", "A(:, #I)'", "(#V)*(#M)", "sum(#M)",
    "max(#M)", "min(#M, [], 2).'", "diag(#M)'", "sort(#V)", "sort(#V, 'descend')", "cumsum(#V)", "v([#I #I #I])", "v(end:-1:1)", "abs(#V)",
    "(#V > 1.1)", "max(#V, #S)", "((#M + 40*eye(3))\\(#V)')'", "(#V)/(#M + 40*eye(3))", "linspace(#S, #S, 3)", "fliplr(#V)", "[v(1) ...\n v(2:3)]",
    "arrayfun(@(x) x*a, #V)", "cellfun(@numel, {#W, #T, #M})", "([#M + 40*eye(3); #V]\\[1; 2; 3; 4])'", "mean(#M, 2)'",
  ]],
  W: [["w", "[]", "zeros(1, 0)", "v"], [
    "#V", "[#W, #S]", "[#W, #W]", "(#I:#I)", "(0:0.1:#I/10)", "(#I:-1:#I)", "v(#V > 1.1)", "find(#V > 1.1)", "A(A > #I + 0.1)'", "diff(#V)",
    "repmat(#W, 1, 2)", "size(#W)", "double(#T)", "A(2:#I*2)", "w(2:end)", "kron([1 -1], #V)", "reshape(strmatch(#T, {'ab'; 'abc'; 'x'}), 1, [])", "ones(1, #I)",
  ]],
  M: [["A", "full(eye(3))", "[1 2 0; -1 3 1\n 2 0 1]"], [
    "[#V; #V; #V]", "[(#V)', A(:, 1:2)]", "(#M)'", "(#M)*(#M)", "#M - #M", "(#M).*(#M)", "(#M)^2", "(#V)'*(#V)", "#M + #V", "(#V)' - (#V)", "full(diag(double(#V)))",
    "inv(#M + 40*eye(3))", "reshape(1:9, 3, [])", "A([3 1 2], :)", "triu(#M)", "tril(#M, -1)", "cumsum(#M, 2)", "sort(#M)", "chol(A'*A + eye(3))",
    "(#M + 40*eye(3))^-1", "diag([#S, #S], 1)",
  ]],
  T: [["t", "'ab'", "'x'", "'it''s %'"], [
    "[#T, #T]", "[#T ' ' #T]", "num2str(#I*#I)", "num2str(#I*100/7)", "num2str(#I/3e6)", "num2str(#I/7, 8)", "int2str(#I/2)", "upper(#T)", "deblank([#T '  '])",
    "sprintf('%d-%s', #I, #T)", "sprintf('%5.2f|%g|%e', #I/8, #I*1e5, #I/3)", "sprintf('%03d,', [#I #I])", "strcat(#T, 'y ', #T)", "strrep(#T, 'a', 'bb')",
    "t(end:-1:1)", "strtrim(['  ' #T])", "class(#B)",
  ]],
  X: [[
    "a = #S;", "b = #S;", "k = #I;", "v = double(#V);", "w = #W;", "A = #M;", "t = #T;", "v(#I) = #S;", "w(end + #I) = #S;", "A(#I, :) = #V;",
    "A(:, #I) = #V;", "A(#I, #I) = #S; % it's a comment", "v(v > 1.1) = #S;", "w = [#V, 1]; w(#I) = [];", "w = #M; w(#I, :) = []; w = w(:)';",
    "r.x = #S;", "r.v(#I) = #S;", "r.inner.list{#I} = #W;", "r.(['n' num2str(#I)]) = #T;", "c{1} = #S;", "c{end + 1} = #T;", "c(2) = {#W};",
    "z = []; z(#I, #I) = #S;", "z = []; z(:, #I) = #V;", "z = {#S, #T; #W, {}}';", "z = char(#T, #T);", "z = (#V + 1i*#I)';", "z = #W == 1;",
    "[a, b] = pair(#I, #I);", "z = [#I #I #I]; [~, k] = max(z);", "[a, b] = size(#W);", "[z, w] = sort([#I -#I #I]);", "[r.x, v(2)] = deal(#S, #S);",
    "f = @(x) x*b + #I;", "f = @abs;", "eval(['a = ' num2str(#I) ' + b;']);", "eval(sprintf('v(%d) = b;', #I))", "a = v(#I + #I - 1);",
  ], [
    "if #B\n#X\nend", "if #B, #X\nelseif #B\n#X\nelse\n#X\nend", "for k = 1:#I\n#X\n#X\nend", "for z = #M, a = a + z(2); end",
    "for j = 3:-1:1\nif #B, continue; end\n#X\nif #B, break, end\nend", "while n < 4 && (#B)\nn = n + 1;\n#X\nend",
    "switch #I\ncase 1\n#X\ncase {2, 5}\n#X\notherwise\n#X\nend", "switch #T\ncase 'ab'\n#X\nend", "if #W\n#X\nend",
    "try\n#X\nb = v(#I + 1);\nif #B, error('no %d', 1); end\n#X\ncatch\n#X\nend",
  ]],
};

const OPENING = `global g
g = 1; a = 1.5; b = -2; k = 2; n = 0; z = 0; v = [2 0 -1]; w = [1 4]; A = [2 1 0; 0 -1 3; 1 1 1]; t = 'ab';
c = {1, 'x'}; r = struct('x', 2, 'v', [1 2 3]); f = @(x) x + a; tight = optimset('TolX', 1e-14, 'TolFun', 1e-14);`;

/** A program of MATLAB that leaves the size, class and elements of each of its variables in `out`. */
export function randomProgram(seed) {
  const random = new Random(seed);
  const made = (kind, depth) => {
    const forms = FORMS[kind][depth > 0 && random.uniform() < (kind === "X" ? 0.4 : 0.8) ? 1 : 0];
    const inner = (other) => made(other, kind === "X" && other !== "X" ? 3 : depth - 1);
    return forms[random.integer(forms.length)].replace(/#([A-Z])/g, (_, other) => inner(other));
  };
  const statements = Array.from({ length: 6 }, () => made("X", 2));
  return [OPENING, ...statements, "out = flat({a, b, k, g, z, v, w, A, t, c, r});"].join("\n");
}

/** Few numbers that change if any of many does: their count and a weighted sum. */
export function digestOf(values) {
  const terms = values.map(
    (value, k) => Math.sin(k + 1) * (Number.isNaN(value) ? 50 : Math.asinh(Math.max(-1e99, Math.min(1e99, value)))),
  );
  return [values.length, Number(terms.reduce((total, term) => total + term, 0).toFixed(8))];
}
