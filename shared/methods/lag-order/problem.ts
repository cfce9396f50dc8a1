import { buildSample, regressorRequests, type Sample, type Term } from "../../data/sample";
import type { Dataset } from "../../data/table";
import { expandedRegressor } from "../../data/several";
import { Timing } from "../../data/timing";
import { InputError, type FieldPath } from "../../input-error";
import { orthonormalBasis, regress, type Basis } from "../../numerics/least-squares";
import { dot, isConstant } from "../../numerics/vector";
import { countOf, listOf, quoted } from "../../wording";
import type { Inputs } from "../method";
import { MOST_LAGS, MOST_REGRESSORS, RULES, type LagOrderOptions, type Rule } from "./schema";
import { largestAffordableLag, type Size } from "./work";

/** A column of X, with the field that asked for it. */
export interface Regressor extends Term {
  readonly path: FieldPath;
}

export interface LagOrderProblem {
  readonly options: LagOrderOptions;
  readonly sample: Sample;
  readonly size: Size;
  /** The constant and the trend come first. */
  readonly regressors: readonly Regressor[];
  readonly basis: Basis;
  readonly leastSquares: Float64Array;
  /** The least-squares residuals, divided by `scale` to a mean square of one. */
  readonly residuals: Float64Array;
  readonly scale: number;
  /** c, for each lag. */
  readonly levels: readonly number[];
  readonly knownMa: readonly number[];
  /** In the order of `RULES`, each once. */
  readonly rules: readonly Rule[];
  /** The regressors that are made from past values of the series. */
  readonly ownLags: readonly string[];
}

/** Residuals shorter than this share of the series are rounding error. */
const EXACT_FIT = 1e-12;

function deterministicTerms({ deterministic }: LagOrderOptions, length: number): Regressor[] {
  const path = ["deterministic"];
  if (deterministic === "none") return [];
  const constant = { name: "Constant", path, values: new Float64Array(length).fill(1) };
  if (deterministic === "constant") return [constant];
  return [constant, { name: "Trend", path, values: constant.values.map((_, t) => t + 1) }];
}

/** Half the degrees of freedom keeps the likelihood bounded, and three spare ones keep AICc defined. */
function largestLagFor({ length, regressors, estimatedMa }: Size): number {
  const freedom = length - regressors - estimatedMa;
  return Math.min(Math.floor(freedom / 2), freedom - 3);
}

function refuseTooManyLags(size: Size): void {
  const { length, regressors, estimatedMa, maxLag } = size;
  const others = regressors + estimatedMa;
  const sample = `A sample of ${countOf(length, "observation")}${others > 0 ? ` with ${countOf(others, "other coefficient")}` : ""}`;
  const carried = largestLagFor(size);
  if (carried < 1) {
    const remedy = `It needs at least ${others + 4}: widen the sample${others > 0 ? ", or use fewer regressors" : ""}.`;
    throw new InputError(`${sample} is too short for even one lag. ${remedy}`, ["series"]);
  }
  const largest = largestAffordableLag({ ...size, maxLag: Math.min(maxLag, carried, MOST_LAGS) });
  if (largest === maxLag) return;
  if (largest < 1) {
    throw new InputError(`${sample} would take too long. Use a shorter sample or fewer regressors.`, ["series"]);
  }
  const cause =
    largest === carried
      ? `${sample} cannot carry ${maxLag} lags.`
      : largest === MOST_LAGS
        ? `No more than ${MOST_LAGS} lags are tried.`
        : `${sample} would take too long with ${maxLag} lags.`;
  throw new InputError(`${cause} Set the largest lag to ${largest} or less.`, ["maxLag"]);
}

function levelsOf({ level, maxLag }: LagOrderOptions): readonly number[] {
  if (typeof level === "number") return new Array<number>(maxLag).fill(level);
  if (level.length === maxLag) return level;
  const cause = `The list has ${countOf(level.length, "level")} for ${countOf(maxLag, "lag")}.`;
  throw new InputError(`${cause} Give one level for each lag, or a single one for all.`, ["level"]);
}

function refuseExtremeUnits({ name, values, path }: Regressor): void {
  const squares = dot(values, values);
  if (squares < 1e200 && (squares > 1e-200 || values.every((value) => value === 0))) return;
  const cause = `The values of ${quoted(name)} are too ${squares > 1 ? "large" : "small"} to compute with.`;
  throw new InputError(`${cause} Multiply the series by a power of ten.`, path);
}

/** Names the first column that depends on earlier ones, and those that it depends on. */
function collinearity(regressors: readonly Regressor[], position: number): InputError {
  const { name, values, path } = regressors[position];
  const earlier = regressors.slice(0, position);
  const { coefficients } = regress(orthonormalBasis(earlier.map((column) => column.values)), values);
  const sources = earlier
    .filter((column, j) => coefficients[j] ** 2 * dot(column.values, column.values) > 1e-14 * dot(values, values))
    .map((column) => (column.path[0] === "deterministic" ? `the ${column.name.toLowerCase()}` : quoted(column.name)));
  const cause = sources.length === 0 ? "is zero throughout the sample" : `is collinear with ${listOf(sources)}`;
  return new InputError(`The regressor ${quoted(name)} ${cause}, so its effect cannot be measured. Remove it.`, path);
}

function ownLagsIn({ series, regressors }: LagOrderOptions, data: Dataset): string[] {
  if (regressors.length === 0) return [];
  const timing = new Timing(data);
  const own = timing.shortestLags(series);
  return regressors
    .flatMap(expandedRegressor)
    .filter((source) => [...timing.shortestLags(source)].some(([name, lag]) => lag > (own.get(name) ?? Infinity)));
}

export function prepare(options: LagOrderOptions, inputs: Inputs): LagOrderProblem {
  const requests = regressorRequests(options.regressors, "regressors", true);
  const data = inputs.data();
  const sample = buildSample(data, [{ expression: options.series, path: ["series"] }, ...requests], true);
  const series = { ...sample.terms[0][0], path: ["series"] };
  const regressors = deterministicTerms(options, sample.length);
  requests.forEach(({ path }, i) => regressors.push(...sample.terms[i + 1].map((term) => ({ ...term, path }))));
  if (regressors.length > MOST_REGRESSORS) {
    const cause = `With their categories the regressors make ${regressors.length} columns`;
    throw new InputError(`${cause}; the limit is ${MOST_REGRESSORS}. Use fewer.`, ["regressors"]);
  }

  const knownMa = options.ma?.coefficients ?? [];
  const rules = RULES.filter((rule) => options.rules.includes(rule));
  const size: Size = {
    length: sample.length,
    regressors: regressors.length,
    maxLag: options.maxLag,
    knownMa: knownMa.length,
    estimatedMa: options.ma?.order ?? 0,
    tested: rules.includes("cacf"),
  };
  refuseTooManyLags(size);
  const levels = levelsOf(options);
  if (isConstant(series.values)) {
    const cause = `${quoted(series.name)} is constant in the sample, so it has no autocorrelation.`;
    throw new InputError(`${cause} Choose another series or a wider sample.`, series.path);
  }
  [series, ...regressors].forEach(refuseExtremeUnits);

  const basis = orthonormalBasis(regressors.map(({ values }) => values));
  if (basis.dependent.length > 0) throw collinearity(regressors, basis.dependent[0]);
  const { coefficients: leastSquares, residuals } = regress(basis, series.values);
  const squares = dot(residuals, residuals);
  if (squares <= EXACT_FIT ** 2 * dot(series.values, series.values)) {
    const cause = `The regression fits ${quoted(series.name)} exactly, which leaves no errors to model.`;
    throw new InputError(`${cause} Remove the regressor that repeats it, or choose another series.`, series.path);
  }
  const scale = Math.sqrt(squares / sample.length);
  for (let t = 0; t < residuals.length; t++) residuals[t] /= scale;
  const ownLags = ownLagsIn(options, data);
  return { options, sample, ownLags, size, regressors, basis, leastSquares, residuals, scale, levels, knownMa, rules };
}
