import { atField, InputError } from "../../input-error";
import type { Limits, SimulableModel } from "../../models/common/simulable/model";
import {
  isInRange,
  positionOfParameter,
  rangePhrase,
  type ModelParameter,
} from "../../models/common/simulable/parameters";
import type { Hypothesis } from "./hypothesis";
import type { ExactTestOptions } from "./schema";

export type Range = readonly [lower: number, upper: number];

/** One side of the box over which the p-value is maximized. */
export interface Side {
  readonly lower: number;
  readonly upper: number;
  /** Whether the user chose it. */
  readonly given: boolean;
  /** Whether it is searched evenly in the logarithm, as suits a spread. */
  readonly logarithmic: boolean;
}

/** How far inside an open end of a parameter's range a box stops, as a share of the box. */
const MARGIN = 1e-3;

function withinRange(parameter: ModelParameter, [from, to]: Range): Range {
  const { name, closed } = parameter;
  if (from > to)
    throw new InputError(`The nuisance set is empty: ${from} is above ${to}. Put the lower end of ${name} first.`, [
      name,
    ]);
  const [lower, upper] = [Math.max(from, parameter.lower), Math.min(to, parameter.upper)];
  if (lower > upper || !isInRange(parameter, (lower + upper) / 2)) {
    throw new InputError(
      `The nuisance set is empty: ${name} must be ${rangePhrase(parameter)}. Give a range with such values.`,
      [name],
    );
  }
  const margin = closed ? 0 : MARGIN * (upper - lower);
  return [lower === parameter.lower ? lower + margin : lower, upper === parameter.upper ? upper - margin : upper];
}

/** The user's range for each nuisance parameter, cut to the values that it can take; null where none is given. */
export function givenRanges(
  box: ExactTestOptions["nuisance"],
  { parameters }: SimulableModel,
  { nuisance }: Hypothesis,
): (Range | null)[] {
  const ranges: (Range | null)[] = nuisance.map(() => null);
  atField(["nuisance"], () => {
    for (const [name, range] of Object.entries(box)) {
      const position = positionOfParameter(parameters, name);
      if (!nuisance.includes(position)) {
        throw new InputError(`${name} is fixed or tested, so it is not a nuisance parameter. Remove its range.`, [
          name,
        ]);
      }
      ranges[nuisance.indexOf(position)] = withinRange(parameters[position], range);
    }
  });
  return ranges;
}

/** Standard errors to either side of the restricted estimate. It grows with T, so the set holds the truth in the limit. */
export const consistentRadius = (observations: number): number => Math.max(3, Math.sqrt(2 * Math.log(observations)));

/** The user's range, or else the consistent set of section 5.1 of Dufour, Gouriéroux and Valéry (2000). */
export function sideOf(
  given: Range | null,
  parameter: ModelParameter,
  limits: Limits,
  estimate: number,
  reach: number,
): Side {
  const logarithmic = parameter.lower === 0 && !parameter.closed;
  if (given) return { lower: given[0], upper: given[1], given: true, logarithmic };
  // Where the data say next to nothing about a parameter, its standard error is no guide.
  const width = Math.min(Number.isNaN(reach) ? Infinity : reach, 4 * limits.scale + Math.abs(estimate));
  const lower = Math.max(limits.lower, logarithmic ? Math.max(estimate - width, estimate / 10) : estimate - width);
  return {
    lower: Math.min(lower, estimate),
    upper: Math.max(estimate, Math.min(limits.upper, estimate + width)),
    given: false,
    logarithmic,
  };
}

/** The value a `share` of the way along a side. */
export function along({ lower, upper, logarithmic }: Side, share: number): number {
  if (share <= 0 || share >= 1) return share <= 0 ? lower : upper;
  return logarithmic ? lower * (upper / lower) ** share : lower + share * (upper - lower);
}

/** The inverse of `along`, stopping at the ends. */
export function shareOf({ lower, upper, logarithmic }: Side, value: number): number {
  const share = logarithmic ? Math.log(value / lower) / Math.log(upper / lower) : (value - lower) / (upper - lower);
  return Math.min(1, Math.max(0, share || 0));
}

export function contains(box: readonly Side[], point: readonly number[]): boolean {
  return box.every(({ lower, upper }, i) => point[i] >= lower && point[i] <= upper);
}
