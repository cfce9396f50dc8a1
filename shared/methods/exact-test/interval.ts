import { rejects } from "./p-value";
import type { Replicator } from "./replication";
import type { CurvePoint, Ends, Interval, PValueKind } from "./result";
import { largest, type Visit } from "./search";
import type { SampleAnalysis } from "./statistics";
import { Trial } from "./trial";
import type { Workspace } from "./workspace";

/** Standard errors from the estimate: those that are always tried, and those tried while no value is rejected. */
const RUNGS = [0, 0.5, 1, 1.5, 2, 2.5, 3, 4];
const FURTHER_RUNGS = [6, 9, 14, 22, 35, 60];
/** In units of the parameter's scale, for when the standard error is far too small. */
const LAST_RUNGS = [1, 4, 16];
const HALVINGS: Readonly<Record<PValueKind, number>> = { asymptotic: 14, local: 4, maximized: 4 };

/** The sets of replications that an interval is expected to take, when a search takes `points`. */
export function plannedForInterval(points: number): number {
  const fullSearches = 1 + HALVINGS.maximized / 2;
  return 2 * (RUNGS.length + HALVINGS.local + HALVINGS.maximized + fullSearches * points + (points > 0 ? 6 : 0));
}

export interface Inversion {
  readonly workspace: Workspace;
  readonly observed: SampleAnalysis;
  readonly replicator: Replicator;
  /** Of the parameter, among those of the model. */
  readonly position: number;
  readonly estimate: number;
  readonly standardError: number;
  onProgress(curve: readonly CurvePoint[]): void;
}

interface Tried {
  readonly trial: ReturnType<typeof Trial.of>;
  readonly pValues: { [Kind in PValueKind]?: number };
  local?: Visit;
}

/** The p-values of the hypotheses "parameter = value", each found once and only when asked for. */
class PValueCurve {
  private readonly tried = new Map<number, Tried>();
  /** Without the values that served only to halve the asymptotic interval. */
  private readonly shown = new Set<number>();

  constructor(private readonly inversion: Inversion) {}

  get points(): CurvePoint[] {
    return [...this.shown]
      .sort((a, b) => a - b)
      .map((value) => {
        const { asymptotic = null, local = null, maximized = null } = this.tried.get(value)?.pValues ?? {};
        return { value, asymptotic, local, maximized };
      });
  }

  /** A value at which the model cannot be fitted is rejected. One at which only the statistic fails is not. */
  async accepts(kind: PValueKind, value: number): Promise<boolean> {
    const { workspace, observed, replicator, position, onProgress } = this.inversion;
    const { name } = workspace.model.parameters[position];
    const tried = this.tried.get(value) ?? { trial: Trial.of({ [name]: value }, observed, workspace), pValues: {} };
    this.tried.set(value, tried);
    const { trial, pValues } = tried;
    if (typeof trial === "string") return trial === "unrestricted";
    pValues.asymptotic = trial.asymptotic;
    if (kind !== "asymptotic" && pValues[kind] === undefined) {
      const stage = "Inverting the test";
      tried.local ??= (await trial.local(replicator, stage)).visit;
      pValues.local = tried.local.pValue;
      if (kind === "maximized")
        pValues.maximized = largest(await trial.maximized(tried.local, replicator, stage, true))?.pValue;
      this.shown.add(value);
      onProgress(this.points);
    }
    return !rejects(pValues[kind] ?? 0, workspace.options.level);
  }
}

/** The values to try on one side, outwards, and whether the last is the end of the parameter's range. */
function ladder(
  { workspace, position, estimate, standardError }: Inversion,
  side: -1 | 1,
): { values: number[]; bounded: boolean } {
  const { lower, upper, scale } = workspace.model.limits(workspace.setup.sample)[position];
  const step = standardError > 0 ? Math.min(standardError, 2 * scale) : scale;
  const rungs = [...RUNGS, ...FURTHER_RUNGS].map((rung) => rung * step);
  const distances = [
    ...rungs,
    ...LAST_RUNGS.map((rung) => rung * scale).filter((distance) => distance > Math.max(...rungs)),
  ];
  // With the tested value among them, the interval cannot contradict the test by a rounding of its end.
  const tested = side * (Object.values(workspace.options.hypothesis)[0] - estimate);
  if (tested > 0 && tested < Math.max(...distances)) distances.push(tested);
  const values = distances
    .sort((a, b) => a - b)
    .map((distance) => Math.min(upper, Math.max(lower, estimate + side * distance)));
  return { values: [...new Set(values)], bounded: values.at(-1) === (side < 0 ? lower : upper) };
}

/** Inverts each of the three tests: its interval runs between the outermost values that it does not reject. */
export async function invert(inversion: Inversion): Promise<Interval> {
  const { model, options } = inversion.workspace;
  const parameter = model.parameters[inversion.position];
  const curve = new PValueCurve(inversion);
  let gaps = false;

  /** Null if no value is rejected however far out; NaN if every value on this side is. */
  async function end(kind: PValueKind, side: -1 | 1): Promise<number | null> {
    const { values, bounded } = ladder(inversion, side);
    // A full search at every rung would cost too much, so the maximized test starts where the local one ends.
    const accepted: boolean[] = [];
    for (const value of values.slice(0, RUNGS.length))
      accepted.push(await curve.accepts(kind === "maximized" ? "local" : kind, value));
    let last = accepted.lastIndexOf(true);
    gaps ||= kind === "local" && accepted.slice(0, Math.max(0, last)).includes(false);
    while (last >= 0 && !(await curve.accepts(kind, values[last]))) last--;
    while (last + 1 < values.length && (await curve.accepts(kind, values[last + 1]))) last++;
    if (last < 0) return NaN;
    if (last === values.length - 1) return bounded ? (side < 0 ? parameter.lower : parameter.upper) : null;
    let [inside, outside] = [values[last], values[last + 1]];
    for (let count = 0; count < HALVINGS[kind]; count++) {
      const middle = (inside + outside) / 2;
      if (await curve.accepts(kind, middle)) inside = middle;
      else outside = middle;
    }
    return outside;
  }

  async function ends(kind: PValueKind): Promise<Ends | null> {
    const [lower, upper] = [await end(kind, -1), await end(kind, 1)];
    if (Number.isNaN(lower) && Number.isNaN(upper)) return null;
    const known = (value: number | null): number | null => (Number.isNaN(value) ? inversion.estimate : value);
    return { lower: known(lower), upper: known(upper) };
  }

  const [asymptotic, local, maximized] = [await ends("asymptotic"), await ends("local"), await ends("maximized")];
  return {
    parameter: parameter.name,
    confidence: 1 - options.level,
    asymptotic,
    local,
    maximized,
    gaps,
    curve: curve.points,
  };
}
