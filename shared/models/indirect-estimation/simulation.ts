import { Random } from "../../numerics/random";
import type { Path } from "../auxiliary/criterion";
import type { View } from "../auxiliary/index";
import { simpleReturns } from "../simulable/brownian";
import type { Dynamics } from "../simulable/model";

/** What the random streams of indirect estimation and its tests are for. */
export const STREAMS = { paths: 1, criterionDraws: 2, replications: 3, ties: 4, annealing: 5 } as const;

function logSquares(values: Float64Array, offset: number, into: Float64Array): Float64Array {
  for (let t = 0; t < into.length; t++) into[t] = Math.log(values[t] * values[t] + offset);
  return into;
}

const blankView = (series: number, length: number, view: View): Float64Array[] =>
  Array.from({ length: series }, () => new Float64Array(length - Number(view.returns)));

/** A sample as an auxiliary model sees it. */
export function seenAs(view: View, path: Path, offset: number, into: Path = blankView(path.length, path[0].length, view)): Path {
  path.forEach((series, i) => {
    const base = view.returns ? simpleReturns(series, into[i]) : series;
    if (view.logSquares) logSquares(base, offset, into[i]);
    else if (!view.returns) into[i].set(series);
  });
  return into;
}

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
  private readonly scratch: Path;

  constructor(
    readonly model: Dynamics,
    readonly length: number,
    readonly offset: number,
    private readonly seed: number,
  ) {
    this.scratch = model.series.map(() => new Float64Array(length));
  }

  /** The first `count` paths, valid until the next call for this view. Null if the values give no finite paths. */
  paths(values: Float64Array, view: View, count: number): readonly Path[] | null {
    const { model, length } = this;
    const buffers = (this.buffers[2 * Number(view.returns) + Number(view.logSquares)] ??= {
      paths: [],
      values: new Float64Array(values.length),
      filled: 0,
    });
    if (values.some((value, j) => value !== buffers.values[j])) buffers.filled = 0;
    buffers.values.set(values);
    for (; buffers.filled < count; buffers.filled++) {
      const h = buffers.filled;
      this.shocks[h] ??= model.drawShocks(new Random(this.seed, STREAMS.paths, h), new Float64Array(model.shockCount(length)));
      buffers.paths[h] ??= blankView(model.series.length, length, view);
      if (!this.simulate(values, this.shocks[h], view, buffers.paths[h])) return null;
    }
    return buffers.paths.length === count ? buffers.paths : buffers.paths.slice(0, count);
  }

  private simulate(values: Float64Array, shocks: Float64Array, view: View, into: Path): boolean {
    const { simulate, shortcuts = {} } = this.model;
    if (!view.returns && !view.logSquares) return simulate(values, shocks, into);
    if (!view.returns && this.offset === 0 && shortcuts.logSquares) return shortcuts.logSquares(values, shocks, into);
    if (!view.logSquares && shortcuts.returns) return shortcuts.returns(values, shocks, into);
    if (!simulate(values, shocks, this.scratch)) return false;
    seenAs(view, this.scratch, this.offset, into);
    return true;
  }
}
