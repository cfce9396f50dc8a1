import { fullFit, type Piece, type Reduced } from "./pieces";

/** What a walk through the subsets looks for. A subset's value is rows * log(squares) plus a penalty. */
export interface Goal {
  readonly rows: number;
  /** For each criterion, the penalty by the number of candidate columns. The first criterion ranks. */
  readonly penalties: readonly (readonly number[])[];
  /** How many of the best subsets to keep, and how far above the best they may lie. */
  readonly most: number;
  readonly window: number;
  /** Values that some subset is known to reach: the least by each criterion, and the last worth keeping. */
  readonly least: readonly number[];
  readonly cutoff: number;
  /** Whether to visit every subset and add up the weights exp(-(value - least[0]) / 2). */
  readonly everything: boolean;
  /** The multiplications after which to give up. */
  readonly budget: number;
}

export interface Subset {
  /** Candidates by position, ascending. */
  readonly members: readonly number[];
  readonly squares: number;
  readonly columns: number;
}

export interface Findings {
  /** Best first. */
  readonly ranked: readonly Subset[];
  /** The best by each criterion, if one as good as the goal's was met. */
  readonly chosen: readonly (Subset | null)[];
  readonly visited: number;
  readonly complete: boolean;
  /** With `everything`, the total weight, and that of the subsets that hold each candidate. */
  readonly weight: number;
  readonly weights: readonly number[];
}

export const valueOf = ({ rows, penalties }: Goal, { squares, columns }: Subset, criterion = 0): number =>
  rows * Math.log(squares) + penalties[criterion][columns];

/** So that rounding cannot cut off the subset that set a bound. */
const SLACK = 1e-7;
/** What a visit costs besides its update, in multiplications. */
const OVERHEAD = 60;

/** The free candidates of one subset: their coefficients, and their block of the inverse of X'X. */
class Level {
  readonly inverse: Float64Array;
  readonly coefficients: Float64Array;
  /** For each free candidate its position, its first column here, and the rise in the squares if it is left out. */
  readonly members: Int32Array;
  readonly firsts: Int32Array;
  readonly rises: Float64Array;
  /** The columns, with those of the candidates that matter most first. */
  readonly order: Int32Array;

  constructor(size: number) {
    this.inverse = new Float64Array(size * size);
    this.coefficients = new Float64Array(size);
    this.rises = new Float64Array(size);
    this.members = new Int32Array(size);
    this.firsts = new Int32Array(size);
    this.order = new Int32Array(size);
  }
}

/**
 * Branch and bound in the manner of Furnival and Wilson (1974). A subset's children each leave out one more candidate,
 * by an update of the inverse, and keep for good those that matter more. Leaving out never lowers the squares, so a
 * child's squares and the size of its smallest descendant bound every value below it.
 */
class Walk {
  private readonly widths: Int32Array;
  private readonly stride: number;
  private readonly levels: Level[] = [];
  private readonly scratch: Level;
  private readonly present: Uint8Array;
  /** By the number of columns, the squares from which a subset is of no interest. */
  private readonly limits: Float64Array;
  private readonly least: Float64Array;
  private cutoff: number;
  private work = 0;
  private visited = 0;
  private ranked: (Subset & { value: number })[] = [];
  private readonly chosen: (Subset | null)[];
  private readonly weightWithout: Float64Array;

  constructor(
    private readonly reduced: Reduced,
    private readonly goal: Goal,
  ) {
    this.widths = Int32Array.from(reduced.groups, ({ length }) => length);
    this.stride = this.widths.reduce((total, width) => total + width, 0);
    this.scratch = new Level(this.stride);
    this.present = new Uint8Array(this.widths.length);
    this.weightWithout = new Float64Array(this.widths.length);
    this.limits = new Float64Array(this.stride + 1);
    this.least = Float64Array.from(goal.least, (value) => value + SLACK);
    this.cutoff = goal.cutoff + SLACK;
    this.chosen = goal.least.map(() => null);
    this.tighten();
  }

  through(pieces: readonly Piece[]): Findings {
    const { widths, present, weightWithout } = this;
    let weight = 0;
    for (const piece of pieces) {
      const { squares, coefficients, inverse } = fullFit(this.reduced, piece);
      const level = this.levelAt(0);
      level.coefficients.set(coefficients);
      inverse.forEach((row, i) => level.inverse.set(row, i * this.stride));
      level.members.set(piece.free);
      piece.free.reduce((first, member, i) => (level.firsts[i] = first) + widths[member], 0);
      present.fill(0);
      let columns = 0;
      for (const member of [...piece.kept, ...piece.free]) columns += (present[member] = 1) * widths[member];
      const own = this.visit(0, piece.free.length, squares, columns);
      present.forEach((held, member) => (weightWithout[member] += held ? 0 : own));
      weight += own;
    }
    this.trim();
    const { ranked, chosen, visited } = this;
    const weights = Array.from(weightWithout, (without) => Math.max(0, weight - without));
    return { ranked, chosen, visited, complete: this.work <= this.goal.budget, weight, weights };
  }

  private levelAt(depth: number): Level {
    return (this.levels[depth] ??= new Level(this.stride));
  }

  /** Gives the weight of a subset and of all those below it. */
  private visit(depth: number, free: number, squares: number, columns: number): number {
    let weight = this.goal.everything || squares < this.limits[columns] ? this.record(squares, columns) : 0;
    this.visited++;
    if (free === 0) return weight;
    const { widths, present } = this;
    const level = this.levels[depth];
    const { members, rises } = level;
    const end = this.sortFree(level, free);
    for (let i = free - 1, below = 0; i >= 0 && this.work <= this.goal.budget; i--) {
      const member = members[i];
      below += widths[member];
      if (!this.goal.everything && squares + rises[i] >= this.limits[columns - below]) continue;
      this.work += OVERHEAD + (below * below) / 2;
      const child = this.levelAt(depth + 1);
      if (i < free - 1) this.leaveOut(level, end - below, end, widths[member], child);
      for (let j = i + 1, first = widths[member]; j < free; first += widths[members[j++]]) {
        child.members[j - i - 1] = members[j];
        child.firsts[j - i - 1] = first;
      }
      present[member] = 0;
      const own = this.visit(depth + 1, free - i - 1, squares + rises[i], columns - widths[member]);
      present[member] = 1;
      this.weightWithout[member] += own;
      weight += own;
    }
    return weight;
  }

  /** Puts the free candidates in falling order of what they explain, and gives the number of their columns. */
  private sortFree(level: Level, free: number): number {
    const { widths, stride } = this;
    const { members, firsts, rises, order, coefficients, inverse } = level;
    for (let i = 0; i < free; i++) {
      const member = members[i];
      const first = firsts[i];
      let rise = (coefficients[first] * coefficients[first]) / inverse[first * (stride + 1)];
      if (widths[member] > 1) {
        for (let k = 0; k < widths[member]; k++) order[k] = first + k;
        rise = this.leaveOut(level, 0, widths[member], widths[member], this.scratch);
      }
      let at = i;
      for (; at > 0 && rises[at - 1] < rise; at--) {
        rises[at] = rises[at - 1];
        members[at] = members[at - 1];
        firsts[at] = firsts[at - 1];
      }
      rises[at] = rise;
      members[at] = member;
      firsts[at] = first;
    }
    let end = 0;
    for (let i = 0; i < free; i++) for (let k = 0; k < widths[members[i]]; k++) order[end++] = firsts[i] + k;
    return end;
  }

  /** Copies the columns at `order[from..end)` to `into`, and leaves out the first `count`. Gives the rise in the squares. */
  private leaveOut(
    { order, inverse, coefficients }: Level,
    from: number,
    end: number,
    count: number,
    into: Level,
  ): number {
    const { stride } = this;
    const size = end - from;
    const target = into.inverse;
    const pivot = order[from];
    const scale = 1 / inverse[pivot * (stride + 1)];
    let rise = coefficients[pivot] * coefficients[pivot] * scale;
    for (let a = 1; a < size; a++) {
      const row = order[from + a] * stride;
      const factor = inverse[row + pivot] * scale;
      into.coefficients[a] = coefficients[order[from + a]] - factor * coefficients[pivot];
      for (let b = 1; b <= a; b++) {
        const column = order[from + b];
        target[a * stride + b] = target[b * stride + a] =
          inverse[row + column] - factor * inverse[pivot * stride + column];
      }
    }
    for (let k = 1; k < count; k++) {
      rise += into.coefficients[k] ** 2 / target[k * (stride + 1)];
      for (let a = k + 1; a < size; a++) {
        const factor = target[a * stride + k] / target[k * (stride + 1)];
        into.coefficients[a] -= factor * into.coefficients[k];
        for (let b = k + 1; b < size; b++) target[a * stride + b] -= factor * target[k * stride + b];
      }
    }
    return rise;
  }

  private record(squares: number, columns: number): number {
    const { rows, penalties, everything, window, most } = this.goal;
    const { least } = this;
    const fit = rows * Math.log(squares);
    for (let criterion = 0; criterion < least.length; criterion++) {
      if (!(fit + penalties[criterion][columns] < least[criterion])) continue;
      least[criterion] = fit + penalties[criterion][columns];
      this.chosen[criterion] = { members: this.members(), squares, columns };
      this.tighten();
    }
    const value = fit + penalties[0][columns];
    if (value < this.cutoff && value < least[0] + window) {
      this.ranked.push({ members: this.members(), squares, columns, value });
      if (this.ranked.length >= 2 * most) this.trim();
    }
    return everything ? Math.exp((this.goal.least[0] - value) / 2) : 0;
  }

  private members(): number[] {
    const members: number[] = [];
    for (let i = 0; i < this.present.length; i++) if (this.present[i]) members.push(i);
    return members;
  }

  private trim(): void {
    const { most, window } = this.goal;
    const near = this.ranked.filter(({ value }) => value < this.least[0] + window);
    this.ranked = near.sort((a, b) => a.value - b.value).slice(0, most);
    if (this.ranked.length === most) this.cutoff = this.ranked[most - 1].value;
    this.tighten();
  }

  private tighten(): void {
    const { rows, penalties, window } = this.goal;
    const { least, limits } = this;
    for (let columns = 0; columns < limits.length; columns++) {
      let most = Math.min(this.cutoff, least[0] + window) - penalties[0][columns];
      for (let criterion = 0; criterion < least.length; criterion++) {
        most = Math.max(most, least[criterion] - penalties[criterion][columns]);
      }
      limits[columns] = Math.exp(most / rows);
    }
  }
}

/** Every penalty must be finite, and rise with the number of columns. */
export const walkSubsets = (reduced: Reduced, pieces: readonly Piece[], goal: Goal): Findings =>
  new Walk(reduced, goal).through(pieces);
