import type { Warning } from "../input-error";
import type { Skipped } from "./model";
import type { Fault } from "./place";
import type { ModelParameter } from "./solution/calibration";

export interface ModelQuery {
  readonly name: string;
  /** The project's model files, by name. */
  readonly files: Readonly<Record<string, string>>;
  readonly horizon: number;
}

export interface SolutionView {
  readonly steadyState: Readonly<Record<string, number>>;
  /** To one standard deviation of each shock that has a variance, at horizons 0 and up. */
  readonly responses: readonly {
    readonly variable: string;
    readonly shock: string;
    readonly values: readonly number[];
  }[];
  /** The variables that appear with a lead: as many as there are explosive roots. */
  readonly forwardLooking: readonly string[];
  /** The moduli of the roots, ascending, without those that are zero or infinite. */
  readonly roots: readonly number[];
}

/** What the model editor and the forms show of a model file. The lists are empty if it cannot be read. */
export interface ModelView {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly parameters: readonly ModelParameter[];
  readonly skipped: readonly Skipped[];
  readonly warnings: readonly Warning[];
  /** The other files that it uses, without their folders. */
  readonly files: readonly string[];
  /** Whether it is nonlinear or lacks values, and nothing gives its steady state: a file that did could change the solution. */
  readonly seeksSteadyState: boolean;
  /** Why it cannot be read, or has no solution. */
  readonly fault: Fault | null;
  readonly solution: SolutionView | null;
}

/** For display: responses to one shock, with zero in place of the rounding error that the solver leaves. */
export function withoutNoise(responses: SolutionView["responses"]): SolutionView["responses"] {
  const sizeOf = (values: readonly number[]): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const noise = 1e-12 * sizeOf(responses.map(({ values }) => sizeOf(values)));
  return responses.map((response) => ({
    ...response,
    values: response.values.map((value) => (Math.abs(value) < noise ? 0 : value)),
  }));
}
