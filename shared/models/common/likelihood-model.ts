/** Columns as long as the series, without the constant. */
export type Regressors = readonly Float64Array[];

/** The mean of a series: a constant `mu` (unless it is false) and named regressors, whose coefficients come first. */
export interface MeanSpecification {
  readonly constant?: boolean;
  readonly regressors?: readonly string[];
}

export interface Contributions {
  /** The log density of each observation given the earlier ones. */
  readonly logDensities: Float64Array;
  /** Their derivatives: one series a parameter. */
  readonly scores: readonly Float64Array[];
}

export interface WarmStart {
  readonly parameters: ArrayLike<number>;
  readonly curvature?: Float64Array;
}

export interface FitOptions {
  readonly regressors?: Regressors;
  /** Parameters held at a value, by name. */
  readonly fixed?: Readonly<Record<string, number>>;
  /** A fit to similar data, with the same fixed parameters. The usual starts are tried only if this one fails. */
  readonly start?: WarmStart;
}

export interface LikelihoodFit extends WarmStart {
  /** All of them, fixed ones included, in the order of `names`. */
  readonly parameters: Float64Array;
  readonly logLikelihood: number;
  readonly status: "ok" | "boundary" | "failed";
  /** Which parameters a constraint holds. */
  readonly atBound: readonly boolean[];
  /** The log-likelihood at a higher peak that was passed over as spurious. */
  readonly passedOver?: number;
  /** Where the search ended, in a form from which a model of other orders can start. */
  readonly coordinates?: readonly (readonly number[])[];
}

/** A time-series model with analytic scores. It keeps its buffers between calls, so make one and reuse it. */
export interface LikelihoodModel {
  readonly names: readonly string[];
  /** The sum over observations, with its gradient if there is somewhere to put it. NaN outside the parameter space. */
  logLikelihood(
    parameters: ArrayLike<number>,
    series: Float64Array,
    gradient?: Float64Array,
    regressors?: Regressors,
  ): number;
  contributions(parameters: ArrayLike<number>, series: Float64Array, regressors?: Regressors): Contributions;
  fit(series: Float64Array, options?: FitOptions): LikelihoodFit;
}

/** The value of each parameter that is fixed, and NaN for each that is free. */
export function fixedValues(names: readonly string[], fixed: FitOptions["fixed"] = {}): number[] {
  return names.map((name) => (Object.hasOwn(fixed, name) ? fixed[name] : NaN));
}

export function failedFit(size: number): LikelihoodFit {
  const atBound = new Array<boolean>(size).fill(false);
  return { parameters: new Float64Array(size).fill(NaN), logLikelihood: NaN, status: "failed", atBound };
}

export function fitStatus(converged: boolean, atBound: readonly boolean[]): LikelihoodFit["status"] {
  if (!converged) return "failed";
  return atBound.includes(true) ? "boundary" : "ok";
}

/** "ar1", "ar2"... */
export function numberedNames(stem: string, count: number): string[] {
  return Array.from({ length: count }, (_, i) => `${stem}${i + 1}`);
}
