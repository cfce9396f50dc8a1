import { LOG_TWO_PI, studentTwoSided } from "../../numerics/distributions";
import type { Random } from "../../numerics/random";
import { CONTINUOUS, studentConstant, type Density } from "../common/density";
import type { Prediction } from "../common/estimator";

/** The parameters of each kind of error, which come last among a model's. */
export const SHAPE_NAMES = { normal: [], t: ["nu"], "skewed-t": ["nu", "skew"] } as const;
export type Errors = keyof typeof SHAPE_NAMES;

/** A search takes 1 / nu for nu, in which the likelihood stays curved as the law nears the normal. */
export const SHAPE_STARTS = [8, 1] as const;
export const SHAPE_BOUNDS = [
  [1 / 500, 1 / 2.05],
  [0.1, 10],
] as const;

/**
 * The law of an error with a mean of zero and a variance of one: the skewed t of Fernández and Steel (1998), whose right
 * half is stretched by `skew` and its left by the inverse, standardized as fGarch's sstd. It is Student's t at a skew of
 * one, and the normal at infinite degrees of freedom.
 */
export class ErrorLaw {
  /** The derivatives of the latest log density in the error, the degrees of freedom and the skew. */
  readonly slopes = new Float64Array(3);
  /** Each with its derivatives in the degrees of freedom and the skew: of the law before it is standardized. */
  private readonly centre: Float64Array;
  private readonly spread: Float64Array;
  private readonly constant: Float64Array;
  private readonly peak: number;

  constructor(
    readonly degrees = Infinity,
    readonly skew = 1,
  ) {
    const { value, slope } = studentConstant(degrees);
    const size = 2 * Math.exp(value) * (1 - 1 / (degrees - 1));
    const sizeSlope = size * (slope + 1 / ((degrees - 1) * (degrees - 2)));
    const [gap, gapSlope] = [skew - 1 / skew, 1 + 1 / skew ** 2];
    const spread = Math.sqrt(1 + (1 - size * size) * gap * gap);
    this.peak = Math.exp(value);
    this.centre = Float64Array.of(size * gap, sizeSlope * gap, size * gapSlope);
    this.spread = Float64Array.of(
      spread,
      (-size * sizeSlope * gap * gap) / spread,
      ((1 - size * size) * gap * gapSlope) / spread,
    );
    this.constant = Float64Array.of(
      degrees > 2 ? value + Math.log((2 * spread) / (skew + 1 / skew)) : NaN,
      slope + this.spread[1] / spread,
      this.spread[2] / spread - gap / (skew * skew + 1),
    );
  }

  logDensity(z: number): number {
    const { degrees, skew, centre, spread, constant, slopes } = this;
    if (degrees === Infinity) {
      slopes[0] = -z;
      return -(LOG_TWO_PI + z * z) / 2;
    }
    const raw = z * spread[0] + centre[0];
    const shrink = raw >= 0 ? 1 / skew : skew;
    const u = raw * shrink;
    const logKernel = Math.log(1 + (u * u) / (degrees - 2));
    const pull = (-(degrees + 1) * u) / (degrees - 2 + u * u);
    slopes[0] = pull * shrink * spread[0];
    slopes[1] =
      constant[1] + pull * shrink * (z * spread[1] + centre[1]) - (logKernel + (pull * u) / (degrees - 2)) / 2;
    slopes[2] = constant[2] + pull * (shrink * (z * spread[2] + centre[2]) - Math.abs(u) / skew);
    return constant[0] - ((degrees + 1) * logKernel) / 2;
  }

  /** The mean of |z|, and the share of the variance that negative errors give. */
  moments(): { meanSize: number; negativeShare: number } {
    const { degrees, skew } = this;
    if (degrees === Infinity) return { meanSize: Math.sqrt(2 / Math.PI), negativeShare: 0.5 };
    // The partial moments of the longer tail, beyond the mean.
    const stretch = Math.max(skew, 1 / skew);
    const from = Math.abs(this.centre[0]) / stretch;
    const mass = studentTwoSided(from * Math.sqrt(degrees / (degrees - 2)), degrees) / 2;
    const first = (this.peak * (degrees - 2) * (1 + from ** 2 / (degrees - 2)) ** ((1 - degrees) / 2)) / (degrees - 1);
    const second = mass + (from * first * (degrees - 1)) / (degrees - 2);
    const [weight, unit] = [2 / (1 + stretch ** -2), stretch / this.spread[0]];
    const share = weight * unit ** 2 * (second - 2 * from * first + from ** 2 * mass);
    return { meanSize: 2 * weight * unit * (first - from * mass), negativeShare: skew > 1 ? 1 - share : share };
  }

  draw(random: Random): number {
    const { degrees, skew } = this;
    if (degrees === Infinity) return random.normal();
    const u = random.student(degrees) * Math.sqrt(1 - 2 / degrees);
    if (skew === 1) return u;
    const raw = Math.abs(u) * (random.uniform() * (1 + skew ** -2) < 1 ? skew : -1 / skew);
    return (raw - this.centre[0]) / this.spread[0];
  }
}

let latest = new ErrorLaw();

/** The one further parameter of a forecast is the skew. */
const SKEWED: Density = {
  ...CONTINUOUS,
  logDensity(y, location, variance, shape, [skew] = []) {
    if (latest.degrees !== 1 / shape || latest.skew !== skew) latest = new ErrorLaw(1 / shape, skew);
    return latest.logDensity((y - location) / Math.sqrt(variance)) - Math.log(variance) / 2;
  },
};

export const densityOf = (errors: Errors = "normal"): Density => (errors === "skewed-t" ? SKEWED : CONTINUOUS);

/** `shapes` are nu and the skew, as far as the model has them. */
export function volatilityPrediction(location: Float64Array, variance: Float64Array, shapes: Float64Array): Prediction {
  const [degrees = Infinity, ...rest] = shapes;
  const further = rest.map((value) => location.map(() => value));
  return { location, variance, shape: location.map(() => 1 / degrees), further };
}

/** The shocks that were given, or else draws from the law with these parameters. */
export function shocksFor(shapes: Float64Array, length: number, random: Random, given?: Float64Array): Float64Array {
  const law = new ErrorLaw(...shapes);
  return given ?? Float64Array.from({ length }, () => law.draw(random));
}
