import { nameInExpression } from "../../../data/expression";
import type { Term } from "../../../data/sample";
import { toPartials } from "../../../models/arma/partial-autocorrelation";
import { mean, range, sum } from "../../../numerics/vector";
import type { FollowUp } from "../../../report/tree";
import { isDynamic, parameterCount, type Candidate } from "../candidate";
import type { Problem } from "../problem";
import type { CompareResult, ModelResult } from "../result";
import { persistenceOf } from "../warnings";

const LONGEST_LAG = 24;
/** Regressors are copied into the experiment, and so into the project. */
const MOST_VALUES = 50_000;
const MOST_COLUMNS = 100;
/** Rows times parameters times fits that take about half a minute. */
const WORK = 3e9;

/** The lag of the response that a regressor is, or 0. */
function lagOf({ values }: Term, response: Float64Array): number {
  const matches = (lag: number): boolean => values.every((value, t) => t < lag || value === response[t - lag]);
  return range(1, Math.min(LONGEST_LAG, response.length >> 1) + 1).find(matches) ?? 0;
}

const regressorsOf = ({ options, regressors, series }: Candidate): readonly Term[] =>
  options.family === "forecast" ? series : regressors.slice("constant" in options && options.constant ? 1 : 0);

function estimatesOf({ parameters }: ModelResult, pattern: RegExp): number[] {
  return parameters.filter(({ name }) => pattern.test(name)).map(({ estimate }) => estimate ?? 0);
}

/** The fitted mean as an autoregression about a fixed path, which is a level if it has no other regressors. */
function meanOf(
  model: ModelResult,
  candidate: Candidate,
  response: Float64Array,
): { ar: number[]; level: number; path: number[] | null } {
  const estimate = (term: Term): number => model.parameters.find(({ name }) => name === term.name)?.estimate ?? 0;
  const lags = candidate.regressors.map((term) => lagOf(term, response));
  const ar = range(1, Math.max(0, ...lags) + 1).map((lag) =>
    lags.includes(lag) ? estimate(candidate.regressors[lags.indexOf(lag)]) : 0,
  );
  const others = candidate.regressors.filter((_, j) => lags[j] === 0);
  const forcing = (t: number): number => sum(others.map((term) => estimate(term) * term.values[t]));
  if (regressorsOf(candidate).every((term) => !others.includes(term)))
    return { ar, level: forcing(0) / (1 - sum(ar)), path: null };
  const [path, before] = [[] as number[], mean(response.subarray(0, LONGEST_LAG))];
  for (let t = 0; t < response.length; t++)
    path.push(forcing(t) + sum(ar.map((c, i) => c * (path[t - 1 - i] ?? before))));
  return { ar, level: 0, path };
}

function garchSource(model: ModelResult, ar: readonly number[], level: number): string {
  const [omega] = estimatesOf(model, /^omega$/);
  const beta = estimatesOf(model, /^beta\d+$/);
  const terms = (coefficients: readonly number[], term: (lag: number) => string): string =>
    coefficients.map((coefficient, i) => ` + (${coefficient})*${term(i + 1)}`).join("");
  return [
    "var y e h;",
    "varexo z;",
    "model;",
    `h = ${omega}${terms(estimatesOf(model, /^alpha\d+$/), (lag) => `e(-${lag})^2`)}` +
      `${terms(estimatesOf(model, /^gamma\d+$/), (lag) => `min(e(-${lag}), 0)^2`)}${terms(beta, (lag) => `h(-${lag})`)};`,
    "e = sqrt(h)*z;",
    `y = (${level * (1 - sum(ar))})${terms(ar, (lag) => `y(-${lag})`)} + e;`,
    "end;",
    `steady_state_model; h = ${omega / (1 - sum(beta))}; e = 0; y = ${level}; end;`,
    "shocks; var z; stderr 1; end;",
  ].join("\n");
}

/** The fitted model's errors as an experiment generates them, or null if they cannot be simulated. */
function truthOf(model: ModelResult, lags: readonly number[], level: number): object | null {
  const { family } = model;
  if (!toPartials(lags) || (lags.length > 0 && (family === "arma" || family === "probit"))) return null;
  if (family === "garch" || family === "gjr") {
    const [degrees] = estimatesOf(model, /^nu$/);
    const shocks = degrees ? { distribution: "t", degrees } : { distribution: "normal" };
    const file = { family: "file", file: "fitted.mod", observed: "y" };
    return persistenceOf(model) < 1 ? { model: file, source: garchSource(model, lags, level), shocks } : null;
  }
  if (family !== "linear" && family !== "arma" && family !== "probit") return null;
  const [ar, ma] = [family === "arma" ? estimatesOf(model, /^ar\d+$/) : lags, estimatesOf(model, /^ma\d+$/)];
  const numbered = (stem: string, values: readonly number[]): object =>
    Object.fromEntries(values.map((value, i) => [`${stem}${i + 1}`, value]));
  const [sigma = 1] = estimatesOf(model, /^sigma$/);
  return {
    model: { family: "arma", ar: ar.length, ma: ma.length },
    parameters: { mu: level, ...numbered("ar", ar), ...numbered("ma", ma), sigma },
  };
}

function replicationsFor(
  { options: { criterion, bootstrap }, sample }: Problem,
  candidates: readonly Candidate[],
): number {
  const windows = criterion.scheme === "fixed" ? 0 : criterion.holdout;
  const fitsOf = ({ options }: Candidate): number =>
    options.family === "linear" || options.family === "forecast"
      ? 10
      : (isDynamic(options) ? 200 : 50) + ("ma" in options && options.ma > 0 ? 40 : 5) * windows;
  const work =
    sum(candidates.map((one) => (sample.length + 200) * (parameterCount(one) + 1) * fitsOf(one))) +
    (bootstrap * sample.length) / 4;
  return [1000, 500, 200, 100].find((count) => count * work <= WORK) ?? 50;
}

/**
 * The same comparison on data simulated from the best model. Lags of the response are simulated with it, and other
 * regressors keep their observed values. There is none if a model needs anything else, such as instruments.
 */
export function reliabilityFollowUp(result: CompareResult, problem: Problem): FollowUp[] {
  const { options, response, ownHistory } = problem;
  const candidates = problem.candidates.filter((_, i) => result.models[i].lackOfFit !== null);
  const terms = new Map(candidates.flatMap(regressorsOf).map((term) => [term.name, term]));
  const fixed = [...terms.values()].filter((term) => lagOf(term, response) === 0);
  const position = result.models.findIndex(({ name }) => name === result.best);
  const best = result.models[position];
  const plain = candidates.every(({ options: own }) =>
    best.family === "probit"
      ? "regressors" in own && !("instruments" in own)
      : own.family === "linear" || own.family === "forecast" || isDynamic(own),
  );
  const copied = fixed.length <= MOST_COLUMNS && fixed.length * response.length <= MOST_VALUES;
  if (candidates.length < 2 || !plain || !copied || fixed.some(({ name }) => ownHistory.includes(name))) return [];
  const { ar, level, path } = meanOf(best, problem.candidates[position], response);
  const truth = truthOf(best, ar, level);
  if (!truth) return [];

  const outcome = best.family === "probit" ? "y > 0" : "y";
  const columnOf = (term: Term): string => `x${fixed.findIndex(({ name }) => name === term.name) + 1}: ${term.name}`;
  const spelled = (term: Term): string =>
    lagOf(term, response) > 0 ? `lag(${outcome}, ${lagOf(term, response)})` : nameInExpression(columnOf(term));
  const regressors = [
    ...fixed.map((term) => ({ kind: "column", name: columnOf(term), values: Array.from(term.values) })),
    ...(path ? [{ kind: "column", name: "fitted mean", values: path, coefficient: 1 }] : []),
  ];
  const models = candidates.map((candidate) => {
    const series = regressorsOf(candidate).map(spelled);
    return {
      ...candidate.options,
      ...("series" in candidate.options ? { series: series[0] } : { regressors: series }),
    };
  });
  const analysis = {
    method: "experiment",
    replications: replicationsFor(problem, candidates),
    level: options.level,
    generate: { ...truth, length: response.length, regressors },
    analysis: { ...options, response: outcome, models },
    correct: best.name,
  };
  return [
    { label: "How reliable is this choice?", title: `Reliability of the comparison if ${best.name} is true`, analysis },
  ];
}
