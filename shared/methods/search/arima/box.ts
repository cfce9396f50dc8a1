import { arimaName } from "../../../models/arma/options";
import type { Differences } from "../../../models/arma/differences";
import type { ModelOptions } from "../../../models/fitted";
import { range, sum } from "../../../numerics/vector";
import type { SpaceOptions } from "../schema";
import type { Trials } from "../trials";

export const ORDER_LABELS = {
  ar: "AR order",
  ma: "MA order",
  seasonalAr: "Seasonal AR order",
  seasonalMa: "Seasonal MA order",
} as const;
export const ORDER_KEYS = Object.keys(ORDER_LABELS) as (keyof typeof ORDER_LABELS)[];

/** The four orders, and one for a constant. */
type Point = readonly number[];

/** Fits after the search, from all the usual starts, so that the comparison finds the same peaks. */
const CONFIRMED = { stepwise: 1, exhaustive: 5 } as const;

/** Hyndman and Khandakar's first models, and their moves. */
const FIRST: readonly Point[] = [
  [0, 0, 0, 0, 1],
  [0, 0, 0, 0, 0],
  [1, 0, 1, 0, 1],
  [0, 1, 0, 1, 1],
  [2, 2, 1, 1, 1],
];
const PAIRS = [-1, 0, 1].flatMap((ar) => [-1, 0, 1].map((ma) => [ar, ma]));
const MOVES: readonly Point[] = [
  ...PAIRS.map((pair) => [...pair, 0, 0, 0]),
  ...PAIRS.map((pair) => [0, 0, ...pair, 0]),
  [0, 0, 0, 0, -1],
  [0, 0, 0, 0, 1],
];

/** The ARIMA models with given differences whose orders lie between two corners. */
export class Box {
  readonly least: Point;
  readonly most: Point;

  /** Unless it is exhaustive, no polynomial reaches back over more than a third of the `rows`. */
  constructor(
    private readonly space: SpaceOptions<"arima">,
    private readonly differences: Differences,
    rows: number,
  ) {
    const { difference, seasonalDifference, period } = differences;
    const reach = space.exhaustive ? Infinity : rows / 3;
    const orders = ORDER_KEYS.map((key, i) =>
      i > 1 && period === 1 ? 0 : Math.min(space[key], Math.floor(reach / (i > 1 ? period : 1))),
    );
    this.least = [0, 0, 0, 0, Number(space.constant ?? false)];
    this.most = [...orders, Number(space.constant ?? difference + seasonalDifference <= 1)];
  }

  get size(): number {
    return this.most.reduce((count, most, i) => count * (most - this.least[i] + 1), 1);
  }

  modelAt([ar, ma, seasonalAr, seasonalMa, constant]: Point): ModelOptions {
    const { difference, seasonalDifference, period } = this.differences;
    const orders = {
      ar,
      ma,
      difference,
      seasonalAr,
      seasonalMa,
      seasonalDifference,
      ...(period > 1 ? { period } : {}),
    };
    const options = { ...orders, constant: constant === 1, regressors: this.space.regressors };
    return { name: arimaName(options), family: "arma", ...options };
  }

  /** Climbs from the best of a few first models, one order or one pair of orders at a time. */
  async searchStepwise(trials: Trials): Promise<void> {
    const inside = (point: Point): Point =>
      point.map((value, i) => Math.min(this.most[i], Math.max(this.least[i], value)));
    await trials.visit(FIRST.map((point) => ({ model: this.modelAt(inside(point)), near: null })));
    await trials.descend(trials.fitted[0], (model) => {
      const at = [...ORDER_KEYS, "constant"].map((key) => Number(Reflect.get(model, key)));
      return MOVES.map((move) => this.modelAt(inside(at.map((value, i) => value + move[i]))));
    });
    await this.confirm(trials, CONFIRMED.stepwise);
  }

  /** Fits every model, each from the best of those with one term fewer. */
  async searchAll(trials: Trials): Promise<void> {
    const points = this.most.reduce<Point[]>(
      (heads, most, i) => heads.flatMap((head) => range(this.least[i], most + 1).map((value) => [...head, value])),
      [[]],
    );
    for (let terms = 0; terms <= sum(this.most); terms++) {
      const entries = points
        .filter((point) => sum(point) === terms)
        .map((point) => {
          const parents = point.flatMap(
            (value, i) => (value > this.least[i] && trials.find(this.modelAt(point.with(i, value - 1)))) || [],
          );
          const [highest] = parents.sort((a, b) => b.logLikelihood - a.logLikelihood);
          return { model: this.modelAt(point), near: highest?.estimate ?? null };
        });
      await trials.visit(entries);
    }
    await this.confirm(trials, CONFIRMED.exhaustive);
  }

  private confirm(trials: Trials, count: number): Promise<void> {
    return trials.fit(trials.fitted.slice(0, count).map(({ model }) => ({ model })));
  }
}
