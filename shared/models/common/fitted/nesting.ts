import { orthonormalBasis } from "../../../numerics/least-squares";
import { dot, isConstant, range } from "../../../numerics/vector";
import { spans, within, type Rows } from "../design";
import { minimizeSquares } from "../regression/gauss-newton";
import { differenceSteps, type ResidualFunction, type Residuals } from "../regression/residuals";
import type { Binding, FittedModel, Nesting, Orders, Setting } from "./role";

// The ways in which one model can contain another. They go by the data, not by how the models are spelled.

export const REGULAR: Nesting = { onBoundary: 0, unidentified: false, startUp: 0 };
export const NO_ORDERS: Orders = { ar: 0, ma: 0, arch: 0, garch: 0, gamma: 0, logArch: 0, logGarch: 0, nu: 0, skew: 0 };

/** Whether some parameter moves the residuals not at all at this point, or only as the others do. */
function hasIdleParameter(model: ResidualFunction, point: Float64Array, estimate: Float64Array, rows: Rows): boolean {
  const { values, slopes } = model.evaluate(point, rows);
  const sizeOf = (j: number): number => Math.max(Math.abs(point[j]), Math.abs(estimate[j]), Math.abs(model.start[j]));
  const fades = slopes.some((slope, j) => dot(slope, slope) * sizeOf(j) ** 2 <= 1e-9 * dot(values, values));
  return fades || orthonormalBasis(slopes, 1e-6).dependent.length > 0;
}

/** It is nested if least squares can make the larger model's residuals equal the smaller's, at its estimate and away from it. */
function reproduction(
  large: ResidualFunction,
  small: ResidualFunction,
  fits: readonly Float64Array[],
  rows: Rows,
): Nesting | null {
  if (large.equations !== small.equations) return null;
  if (large.design && small.design) return spans(large.design.columns, small.design.columns) ? REGULAR : null;
  const [from, estimate] = [fits[0].subarray(0, large.names.length), fits[1].subarray(0, small.names.length)];
  const steps = differenceSteps(small, estimate, rows);
  const moved = estimate.map((value, j) =>
    Math.min(small.upper[j], Math.max(small.lower[j], value + (1000 + 370 * j) * steps[j])),
  );
  const imitation = (parameters: Float64Array): Float64Array | null => {
    const target = small.evaluate(parameters, rows).values;
    const size = dot(target, target);
    if (!Number.isFinite(size)) return from;
    const evaluate = (point: Float64Array): Residuals => {
      const { values, slopes } = large.evaluate(point, rows);
      return { values: values.map((value, t) => value - target[t]), slopes };
    };
    const reached = (start: ArrayLike<number>): Float64Array | null => {
      const fit = minimizeSquares({ ...large, evaluate, yardstick: () => size }, start, false);
      return fit.squares < 1e-13 * size ? fit.parameters : null;
    };
    return reached(from) ?? (large.design ? null : reached(large.start));
  };
  const point = imitation(estimate);
  if (!point || !imitation(moved)) return null;
  return { ...REGULAR, unidentified: !large.design && hasIdleParameter(large, point, from, rows) };
}

export function shareInstruments({ moments: a }: Binding, { moments: b }: Binding): boolean {
  if (!a || !b || a.conditions !== b.conditions || a.instruments.length !== b.instruments.length) return false;
  if (a.weighting !== "identity") return spans(a.instruments, b.instruments);
  return a.instruments.every((column) =>
    b.instruments.some((other) => column.every((value, t) => Math.abs(value - other[t]) <= 1e-12 * Math.abs(value))),
  );
}

function residualNesting(
  outer: ResidualFunction | undefined,
  inner: ResidualFunction | undefined,
  [large, small]: readonly FittedModel[],
  { response }: Setting,
): Nesting | null {
  const fits = [large.fit.parameters, small.fit.parameters];
  return outer && inner ? reproduction(outer, inner, fits, { first: 0, end: response.length }) : null;
}

export function momentNesting(large: FittedModel, small: FittedModel, setting: Setting): Nesting | null {
  if (!shareInstruments(large, small)) return null;
  return residualNesting(large.moments?.residuals, small.moments?.residuals, [large, small], setting);
}

/** For a model that is fitted by least squares, or is a forecast. */
export function squaresNesting(large: FittedModel, small: FittedModel, setting: Setting): Nesting | null {
  if (!small.squares) return dynamicNesting(large, small, setting);
  return residualNesting(large.squares, small.squares, [large, small], setting);
}

/** Whether the regressors of `large` can make those of `small`. */
export function spansRegressors({ estimator: large }: Binding, { estimator: small }: Binding): boolean {
  return spans(large.design?.columns ?? [], small.design?.columns ?? []);
}

/** For a binary or ordered choice. With no regressor, the link makes no difference. */
export function choiceNesting(large: Binding, small: Binding): Nesting | null {
  const plain = small.link && small.estimator.design?.columns.every((column) => isConstant(column));
  return (small.link === large.link || plain) && spansRegressors(large, small) ? REGULAR : null;
}

/** Autoregressive errors and lags of the response among the regressors are two spellings of one thing. */
export function dynamicNesting(large: Binding, small: Binding, { response, criterion }: Setting): Nesting | null {
  const [wide, narrow] = [large.estimator.design?.columns, small.estimator.design?.columns];
  const [outer, inner] = [large.orders, small.orders];
  if (!wide || !narrow || !outer || !inner) return null;
  const kinds = ["ma", "arch", "garch", "gamma", "logArch", "logGarch", "nu", "skew"] as const;
  if (kinds.some((key) => outer[key] < inner[key])) return null;
  // At a lag that the smaller model lacks, the coefficient on a negative error is on its bound as well.
  const falls = Math.max(0, outer.gamma - inner.arch);
  const nesting = {
    onBoundary: outer.arch - inner.arch + outer.garch - inner.garch + outer.nu - inner.nu + falls,
    unidentified:
      (outer.ar > inner.ar && outer.ma > inner.ma) ||
      (outer.arch > inner.arch && outer.garch > inner.garch) ||
      (outer.logArch > inner.logArch && outer.logGarch > inner.logGarch),
    startUp: Math.max(outer.ar, inner.ar),
  };
  if (outer.ar >= inner.ar && spans(wide, narrow)) return { ...nesting, startUp: 0 };
  if (nesting.startUp === 0 || criterion.horizon > 1 || response.some(Number.isNaN)) return null;

  const lagsOf = (columns: readonly Float64Array[], first: number, last: number): Float64Array[] =>
    range(first, last + 1).flatMap((lag) =>
      within(columns, { first: nesting.startUp - lag, end: response.length - lag }),
    );
  const needed = [...lagsOf(narrow, 0, inner.ar), ...lagsOf([response], 1, inner.ar)];
  const offered = [
    ...lagsOf(outer.ar === 0 ? wide : wide.filter((column) => isConstant(column)), 0, 0),
    ...lagsOf([response], 1, outer.ar),
  ];
  return spans(offered, needed) ? nesting : null;
}
