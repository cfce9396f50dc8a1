import { spans, within, type Rows } from "../../models/design";
import { minimizeSquares } from "../../models/regression/gauss-newton";
import { differenceSteps, type ResidualFunction, type Residuals } from "../../models/regression/residuals";
import { dot, isConstant, range } from "../../numerics/vector";
import type { Assessment } from "./assess";
import type { BoundModel } from "./bound-model";
import type { Problem } from "./problem";
import type { ModelOptions } from "./schema";

/** How a smaller model lies within a larger. */
export interface Nesting {
  /** How many of the restrictions put a parameter on the edge of its range. */
  readonly onBoundary: number;
  /** Whether the restrictions leave a parameter of the larger model without meaning. */
  readonly unidentified: boolean;
  /** First rows that one model explains from earlier data and the other does not. */
  readonly startUp: number;
}

const REGULAR: Nesting = { onBoundary: 0, unidentified: false, startUp: 0 };

/** Whether least squares can make the larger model's residuals equal the smaller's, at its estimate and away from it. */
function reproduces(
  large: ResidualFunction,
  small: ResidualFunction,
  fits: readonly Float64Array[],
  rows: Rows,
): boolean {
  if (large.equations !== small.equations) return false;
  if (large.design && small.design) return spans(large.design.columns, small.design.columns);
  const [from, estimate] = [fits[0].subarray(0, large.names.length), fits[1].subarray(0, small.names.length)];
  const steps = differenceSteps(small, estimate, rows);
  const moved = estimate.map((value, j) =>
    Math.min(small.upper[j], Math.max(small.lower[j], value + (1000 + 370 * j) * steps[j])),
  );
  return [estimate, moved].every((parameters) => {
    const target = small.evaluate(parameters, rows).values;
    const size = dot(target, target);
    const evaluate = (point: Float64Array): Residuals => {
      const { values, slopes } = large.evaluate(point, rows);
      return { values: values.map((value, t) => value - target[t]), slopes };
    };
    const reaches = (start: ArrayLike<number>): boolean =>
      minimizeSquares({ ...large, evaluate, yardstick: () => size }, start, false).squares < 1e-13 * size;
    return !Number.isFinite(size) || reaches(from) || (!large.design && reaches(large.start));
  });
}

function sameInstruments({ options }: Problem, a: readonly Float64Array[], b: readonly Float64Array[]): boolean {
  if (a.length !== b.length) return false;
  if (options.criterion.weighting !== "identity") return spans(a, b);
  return a.every((column) =>
    b.some((other) => column.every((value, t) => Math.abs(value - other[t]) <= 1e-12 * Math.abs(value))),
  );
}

export function shareInstruments(problem: Problem, { moments: a }: BoundModel, { moments: b }: BoundModel): boolean {
  return (
    a !== undefined &&
    b !== undefined &&
    a.conditions === b.conditions &&
    sameInstruments(problem, a.instruments, b.instruments)
  );
}

function discreteNesting(large: BoundModel, small: BoundModel): Nesting | null {
  const [wide, narrow] = [large, small].map(({ estimator }) => estimator.design?.columns ?? []);
  const [outer, inner] = [large.options.family, small.options.family];
  if (!spans(wide, narrow)) return null;
  if (outer === "negative-binomial" && inner === "poisson") return { ...REGULAR, onBoundary: 1 };
  // With no regressor, the link makes no difference.
  const binary = [outer, inner].every((family) => family === "logit" || family === "probit");
  return outer === inner || (binary && narrow.every((column) => isConstant(column))) ? REGULAR : null;
}

/** The orders of a linear, ARMA or GARCH model. */
function ordersOf(options: ModelOptions): Record<"ar" | "ma" | "arch" | "garch" | "gamma" | "nu", number> {
  const { ar, ma } = "ar" in options ? options : { ar: 0, ma: 0 };
  const { arch, garch, errors } = "arch" in options ? options : { arch: 0, garch: 0, errors: "normal" };
  return { ar, ma, arch, garch, gamma: options.family === "gjr" ? arch : 0, nu: Number(errors === "t") };
}

/** Autoregressive errors and lags of the response among the regressors are two spellings of one thing. */
function dynamicNesting({ response, options }: Problem, large: BoundModel, small: BoundModel): Nesting | null {
  const [wide, narrow] = [large.estimator.design?.columns, small.estimator.design?.columns];
  const [outer, inner] = [ordersOf(large.options), ordersOf(small.options)];
  if (!wide || !narrow || (["ma", "arch", "garch", "gamma", "nu"] as const).some((key) => outer[key] < inner[key]))
    return null;
  const nesting = {
    onBoundary: outer.arch - inner.arch + outer.garch - inner.garch + outer.nu - inner.nu,
    unidentified:
      (outer.ar > inner.ar && outer.ma > inner.ma) || (outer.arch > inner.arch && outer.garch > inner.garch),
    startUp: Math.max(outer.ar, inner.ar),
  };
  if (outer.ar >= inner.ar && spans(wide, narrow)) return { ...nesting, startUp: 0 };
  if (nesting.startUp === 0 || options.criterion.horizon > 1) return null;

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

/** How `small` is a special case of `large`, or null if it is not. It goes by the data, not by how they are spelled. */
export function nestingOf(problem: Problem, large: Assessment, small: Assessment): Nesting | null {
  const [outer, inner] = [large.model, small.model];
  const fits = [large.reported.parameters, small.reported.parameters];
  const all = { first: 0, end: problem.sample.length };
  if (outer.moments && inner.moments) {
    const nested =
      shareInstruments(problem, outer, inner) &&
      reproduces(outer.moments.residuals, inner.moments.residuals, fits, all);
    return nested ? REGULAR : null;
  }
  if (outer.squares && inner.squares) return reproduces(outer.squares, inner.squares, fits, all) ? REGULAR : null;
  const [wide, narrow] = [outer.estimator.density, inner.estimator.density];
  if (!wide || wide.discrete !== narrow?.discrete) return null;
  return wide.discrete ? discreteNesting(outer, inner) : dynamicNesting(problem, outer, inner);
}
