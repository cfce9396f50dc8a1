import { ArmaFilter } from "../filter";
import { armaModel } from "../index";
import { scaledErrors } from "../likelihood";
import { shapeOf } from "../shape";
import { numberedNames, type LikelihoodFit, type LikelihoodModel } from "../../common/likelihood-model";
import { hessianFromGradient } from "../../../numerics/derivative";
import { definiteInverse } from "../../../numerics/symmetric";
import { range } from "../../../numerics/vector";
import type { FitDetails, NextFit } from "./error-fit";

/** The search from many starts uses this many rows at most; its best point then starts a search on all of them. */
const SCREENING_ROWS = 4000;

interface Regression {
  readonly series: Float64Array;
  /** Orthogonal, each with a mean square of one. */
  readonly regressors: readonly Float64Array[];
  readonly maOrder: number;
  /** The MA coefficients by name, if they are known. */
  readonly fixed: Readonly<Record<string, number>>;
}

function modelOf({ regressors, maOrder }: Regression, order: number): LikelihoodModel {
  return armaModel({ ar: order, ma: maOrder, constant: false, regressors: numberedNames("x", regressors.length) });
}

/** The better of a search from many starts, and one from the order before, so that the likelihood never falls. */
function bestFit(regression: Regression, order: number, before: LikelihoodFit | undefined): LikelihoodFit {
  const { series, regressors, fixed } = regression;
  const model = modelOf(regression, order);
  const from = (parameters?: readonly number[]): LikelihoodFit =>
    model.fit(series, { regressors, fixed, start: parameters && { parameters } });
  const screened = (): number[] => {
    const head = modelOf({ ...regression, regressors: [] }, order).fit(series.subarray(0, SCREENING_ROWS), { fixed });
    return [...regressors.map(() => 0), ...head.parameters];
  };
  const fresh = from(series.length > SCREENING_ROWS ? screened() : undefined);
  if (!before || before.status === "failed") return fresh;
  const extended = from(Array.from(before.parameters).toSpliced(regressors.length + order - 1, 0, 0));
  const better = fresh.status === "failed" || extended.logLikelihood > fresh.logLikelihood + 1e-7;
  return better && extended.status !== "failed" ? extended : fresh;
}

function detailsOf(regression: Regression, order: number, { parameters, status }: LikelihoodFit): FitDetails {
  const { series, regressors, maOrder, fixed } = regression;
  const model = modelOf(regression, order);
  const count = regressors.length;
  const root = Math.sqrt(series.length);
  const filter = new ArmaFilter(shapeOf({ ar: order, ma: maOrder }));
  filter.run(parameters, series, regressors, false);

  const sigma = parameters[parameters.length - 1];
  const gradient = new Float64Array(parameters.length);
  const scoreAt = (point: Float64Array): Float64Array => {
    model.logLikelihood(point, series, gradient, regressors);
    return gradient;
  };
  const steps = parameters.map((_, i) => (i < count || i === parameters.length - 1 ? 1e-4 * sigma : 1e-6));
  const free = range(0, parameters.length).filter((i) => !Object.hasOwn(fixed, model.names[i]));
  const inverse = definiteInverse(hessianFromGradient(scoreAt, parameters, steps).selection(free, free).neg());
  const kept = range(0, free.length - 1);
  const units = kept.map((i) => (i < count ? root : 1));
  const usable = inverse && status === "ok" && kept.length > 0;
  return {
    shift: Array.from(parameters.subarray(0, count), (value) => value * root),
    ar: Array.from(parameters.subarray(count, count + order)),
    covariance: usable ? inverse.selection(kept, kept).mulRowVector(units).mulColumnVector(units) : null,
    errors: scaledErrors(filter.output, series.length),
  };
}

/** Exact maximum likelihood of the regression with ARMA errors. `known` is empty if the MA part is to be estimated. */
export function armaFits(
  series: Float64Array,
  orthonormal: readonly Float64Array[],
  maOrder: number,
  known: readonly number[],
): NextFit {
  const root = Math.sqrt(series.length);
  const regressors = orthonormal.map((column) => column.map((value) => value * root));
  const fixed = Object.fromEntries(numberedNames("ma", known.length).map((name, i) => [name, known[i]]));
  const regression = { series, regressors, maOrder, fixed };
  const fits: LikelihoodFit[] = [];
  return () => {
    const order = fits.length;
    const fit = bestFit(regression, order, fits.at(-1));
    fits.push(fit);
    const { parameters, logLikelihood, status } = fit;
    return {
      logLikelihood,
      variance: parameters[parameters.length - 1] ** 2,
      status,
      ma: Array.from(parameters.subarray(regressors.length + order, -1)),
      details: () => detailsOf(regression, order, fit),
    };
  };
}
