import { buildSample, type SampleSummary } from "../../data/sample";
import type { Dataset } from "../../data/table";
import { atField, InputError, type Warning } from "../../input-error";
import { readerOf, recording } from "../../model-file/companions";
import { processOf, simulableModel, type SimulableOptions } from "../../models/simulable";
import { dot, simpleReturns } from "../../numerics/vector";
import { countOf, listOf, quoted } from "../../wording";
import type { Path } from "../../models/common/auxiliary/criterion";
import type { Auxiliary } from "./auxiliary";
import type { SimulableModel } from "../../models/common/simulable/model";
import type { EstimationOptions, Estimator } from "./schema";
import { refuseExplosive, refuseUnsuitable } from "./suitability";

/** All that a worker needs to rebuild the estimator. */
export interface Setup {
  readonly model: SimulableOptions;
  /** The texts of its model file and of those that it includes, by name. */
  readonly files: ReadonlyMap<string, string>;
  readonly sample: Path;
  /** Added to every square, observed or simulated, before its logarithm is taken. */
  readonly offset: number;
  readonly estimator: Estimator;
  /** H */
  readonly paths: number;
  /** Of the Bartlett kernel; chosen from each sample if undefined. */
  readonly lags: number | undefined;
  readonly plain: boolean;
}

export interface BoundEstimation<Auxiliaries> {
  readonly setup: Setup;
  readonly model: SimulableModel;
  readonly auxiliaries: Auxiliaries;
  readonly summary: SampleSummary;
  readonly warnings: readonly Warning[];
}

interface Sources {
  data(): Dataset;
  readFile(name: string): string;
}

const LEAST_OBSERVATIONS = 10;
/** Shocks held in memory for the estimator's paths: 400 MB. */
const MOST_SHOCKS = 5e7;
/** The offset, as a share of the mean square. A Gaussian square is smaller than this one time in forty. */
const OFFSET_SHARE = 0.001;

export const modelOf = ({ model, files }: Setup): SimulableModel => simulableModel(model, readerOf(files));

/** The rough cost of one estimation, in units of which a core does some thirty million a second. */
export function estimationWork({ paths, sample }: Setup, model: SimulableModel, { byFormula }: Auxiliary): number {
  return 15_000 + paths * model.shockCount(sample[0].length) * (byFormula ? 1 : 10);
}

/** The most paths that fit in memory. */
export function pathsInMemory(model: SimulableModel, sample: Path): number {
  const { length } = sample[0];
  return Math.floor(MOST_SHOCKS / Math.max(model.shockCount(length), 2 * length * sample.length));
}

function offsetFor(sample: Path, auxiliaries: readonly Auxiliary[]): { offset: number; warnings: Warning[] } {
  const view = auxiliaries.find((auxiliary) => auxiliary.view.logSquares)?.view;
  const squared = !view ? [] : view.returns ? sample.map((series) => simpleReturns(series)) : sample;
  const meanSquares = squared.map((series) => dot(series, series) / series.length);
  const zeros = squared.reduce(
    (count, series, i) => count + series.filter((y) => y * y <= 1e-24 * meanSquares[i]).length,
    0,
  );
  if (zeros === 0) return { offset: 0, warnings: [] };
  const offset = OFFSET_SHARE * Math.min(...meanSquares);
  const message =
    `${countOf(zeros, "value")} of the series ${zeros === 1 ? "is" : "are"} zero, which has no log square. ` +
    `An offset of ${offset.toPrecision(3)} was added to every square, observed and simulated alike. Subtracting the mean avoids it.`;
  return { offset, warnings: [{ code: "zeros-offset", message }] };
}

/** Checks the options against the data. `auxiliariesOf` builds the method's auxiliary models, once the model is known. */
export function bindEstimation<Auxiliaries extends readonly Auxiliary[]>(
  options: EstimationOptions & { readonly variance: { readonly lags?: number } },
  sources: Sources,
  auxiliariesOf: (model: SimulableModel) => Auxiliaries,
): BoundEstimation<Auxiliaries> {
  const files = new Map<string, string>();
  const readFile = recording(files, (name) => sources.readFile(name));
  const model = atField(["model"], () => simulableModel(options.model, readFile));
  const requests =
    typeof options.series === "string"
      ? [{ expression: options.series, path: ["series"] }]
      : options.series.map((expression, i) => ({ expression, path: ["series", i] }));
  if (requests.length !== model.series.length) {
    const wanted =
      model.series.length === 1 ? "one series" : `a series for each of ${listOf(model.series.map(quoted))}`;
    throw new InputError(
      `The model needs ${wanted}, and ${requests.length} ${requests.length === 1 ? "was" : "were"} given. Give ${wanted}.`,
      ["series"],
    );
  }
  const auxiliaries = auxiliariesOf(model);

  const family = processOf(options.model);
  const rows = buildSample(sources.data(), requests, !family.independent);
  const sample = rows.terms.map(([term]) => term.values.slice());
  if (rows.length < LEAST_OBSERVATIONS) {
    const cause = `The sample has ${countOf(rows.length, "observation")}, and the method needs ${LEAST_OBSERVATIONS}.`;
    throw new InputError(`${cause} Choose a longer sample.`, ["series"]);
  }
  const prices = auxiliaries.some(({ view }) => view.returns);
  requests.forEach(({ expression, path }, i) => refuseUnsuitable(sample[i], quoted(expression), prices, rows, path));
  const mostPaths = pathsInMemory(model, sample);
  if (options.paths > mostPaths) {
    const remedy = mostPaths > 0 ? `Take at most ${countOf(mostPaths, "path")}` : "Take a shorter sample";
    throw new InputError(
      `So many paths of ${countOf(rows.length, "observation")} would not fit in memory. ${remedy}.`,
      ["paths"],
    );
  }
  if ((options.variance.lags ?? 0) >= rows.length - 1) {
    throw new InputError(`The sample has only ${rows.length} observations. Take fewer lags.`, ["variance", "lags"]);
  }

  refuseExplosive(model, sample, prices, family.file ? "file" : "fixed");
  const { offset, warnings } = offsetFor(sample, auxiliaries);
  const { estimator, paths, plain } = options;
  return {
    setup: { model: options.model, files, sample, offset, estimator, paths, lags: options.variance.lags, plain },
    model,
    auxiliaries,
    summary: rows.summary,
    warnings: [
      ...(model.warnings ?? []),
      ...rows.warnings,
      ...(family.doubts?.(sample[0], quoted(requests[0].expression)) ?? []),
      ...warnings,
    ],
  };
}
