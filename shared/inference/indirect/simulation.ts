import { Random } from "../../numerics/random";
import { range, simpleReturns } from "../../numerics/vector";
import type { Path, PooledCriterion } from "../../models/common/auxiliary/criterion";
import type { AuxiliaryFit } from "./auxiliary-fit";
import type { View } from "./auxiliary";
import type { Dynamics, MomentFunction, Shortcut } from "../../models/common/simulable/model";

/** What the random streams of indirect estimation and its tests are for. */
export const STREAMS = { paths: 1, criterionDraws: 2, replications: 3, ties: 4, annealing: 5, starts: 6 } as const;

/** The least number of observations in a long simulation. */
export const LONG_SIMULATION = 50_000;

function logSquares(values: Float64Array, offset: number, into: Float64Array): Float64Array {
  for (let t = 0; t < into.length; t++) into[t] = Math.log(values[t] * values[t] + offset);
  return into;
}

const blankView = (series: number, length: number, view: View): Float64Array[] =>
  Array.from({ length: series }, () => new Float64Array(length - Number(view.returns)));

/** A sample as an auxiliary model sees it. */
export function seenAs(
  view: View,
  path: Path,
  offset: number,
  into: Path = blankView(path.length, path[0].length, view),
): Path {
  path.forEach((series, i) => {
    const base = view.returns ? simpleReturns(series, into[i]) : series;
    if (view.logSquares) logSquares(base, offset, into[i]);
    else if (!view.returns) into[i].set(series);
  });
  return into;
}

const keyOf = (view: View): number => 2 * Number(view.returns) + Number(view.logSquares);

interface Buffers {
  readonly paths: Path[];
  /** The parameter values that the first `filled` paths were simulated at. */
  readonly values: Float64Array;
  filled: number;
}

/** Paths of a model whose shocks stay the same while the parameters move. Path h is the same whatever their number. */
export class Simulation {
  private readonly shocks: Float64Array[] = [];
  private readonly buffers: (Buffers | undefined)[] = [];
  private readonly momentFunctions = new Map<string, MomentFunction | null | undefined>();
  private readonly scratch: Path;

  constructor(
    readonly model: Dynamics,
    readonly length: number,
    readonly offset: number,
    private readonly seed: number,
  ) {
    this.scratch = model.series.map(() => new Float64Array(length));
  }

  /** How many paths make a long simulation. */
  get longCount(): number {
    return Math.ceil(LONG_SIMULATION / this.length);
  }

  /** A quarter of those: enough for a first look, or for a change whose two ends share their shocks. */
  get shortCount(): number {
    return Math.ceil(this.longCount / 4);
  }

  /** The first `count` paths, valid until the next call for this view. Null if the values give no finite paths. */
  paths(values: Float64Array, view: View, count: number): readonly Path[] | null {
    const { model, length } = this;
    const buffers = (this.buffers[keyOf(view)] ??= {
      paths: [],
      values: new Float64Array(values.length),
      filled: 0,
    });
    if (values.some((value, j) => value !== buffers.values[j])) buffers.filled = 0;
    buffers.values.set(values);
    for (; buffers.filled < count; buffers.filled++) {
      const h = buffers.filled;

      buffers.paths[h] ??= blankView(model.series.length, length, view);
      if (!this.simulate(values, this.shocksOf(h), view, buffers.paths[h])) return null;
    }
    return buffers.paths.length === count ? buffers.paths : buffers.paths.slice(0, count);
  }

  /** The criterion of an auxiliary model on `count` paths from `first` on, from their sufficient statistic where there is one. */
  criterion(
    { auxiliary, criterion }: AuxiliaryFit,
    values: Float64Array,
    count: number,
    first = 0,
  ): PooledCriterion | null {
    const { view, presample } = auxiliary;
    const key = `${keyOf(view)} ${first} ${count} ${presample}`;
    if (criterion.overMoments && !this.momentFunctions.has(key)) {
      this.momentFunctions.set(
        key,
        this.shortcut(view)?.moments(
          range(first, first + count).map((h) => this.shocksOf(h)),
          presample,
        ),
      );
    }
    const momentsAt = this.momentFunctions.get(key);
    if (criterion.overMoments && momentsAt) {
      const moments = momentsAt(values);
      return moments && criterion.overMoments(moments);
    }
    const paths = this.paths(values, view, first + count);
    return paths && criterion.over(first === 0 ? paths : paths.slice(first));
  }

  private shocksOf(path: number): Float64Array {
    const { model, seed, length } = this;
    return (this.shocks[path] ??= model.drawShocks(
      new Random(seed, STREAMS.paths, path),
      new Float64Array(model.shockCount(length)),
    ));
  }

  private shortcut({ returns, logSquares }: View): Shortcut | undefined {
    if (returns === logSquares) return undefined;
    return returns ? this.model.shortcuts?.returns : this.offset === 0 ? this.model.shortcuts?.logSquares : undefined;
  }

  private simulate(values: Float64Array, shocks: Float64Array, view: View, into: Path): boolean {
    const { simulate } = this.model;
    const direct = view.returns || view.logSquares ? this.shortcut(view)?.simulate : simulate;
    if (direct) return direct(values, shocks, into);
    if (!simulate(values, shocks, this.scratch)) return false;
    seenAs(view, this.scratch, this.offset, into);
    return true;
  }
}
