import { rowLabel } from "../../data/calendar";
import { buildSample, type Sample, type SampleSummary } from "../../data/sample";
import type { Dataset } from "../../data/table";
import { atField, InputError, type FieldPath, type Warning } from "../../input-error";
import { Random } from "../../numerics/random";
import { centred, dot, isConstant, laggedProduct, mean, variance } from "../../numerics/vector";
import { countOf, listOf, quoted } from "../../wording";
import type { Path } from "../auxiliary/criterion";
import type { Auxiliary } from "../auxiliary/index";
import { simpleReturns } from "../simulable/brownian";
import { sampler, simulableModel } from "../simulable/index";
import type { SimulableModel } from "../simulable/model";
import type { SimulableOptions } from "../simulable/schema";
import type { EstimationOptions, Estimator } from "./schema";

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
const PROBE_LENGTH = 3000;
/** How many times more a path must vary at its end than at its start to count as explosive. */
const EXPLOSION = 1000;
/** Shocks held in memory for the estimator's paths: 400 MB. */
const MOST_SHOCKS = 5e7;
/** The offset, as a share of the mean square. A Gaussian square is smaller than this one time in forty. */
const OFFSET_SHARE = 0.001;

export const modelOf = ({ model, files }: Setup): SimulableModel =>
  simulableModel(model, (name) => files.get(name) ?? "");

/** The rough cost of one estimation, in units of which a core does some thirty million a second. */
export function estimationWork({ paths, sample }: Setup, model: SimulableModel, { byFormula }: Auxiliary): number {
  return 15_000 + paths * model.shockCount(sample[0].length) * (byFormula ? 1 : 10);
}

function refuseUnsuitable(values: Float64Array, name: string, prices: boolean, sample: Sample, path: FieldPath): void {
  const size = Math.sqrt(dot(values, values) / values.length);
  if (isConstant(values))
    throw new InputError(`${name} is constant, so no model can be fitted to it. Choose another series.`, path);
  if (!(size > 1e-60 && size < 1e60))
    throw new InputError(`${name} is too large or too small to compute with. Rescale it.`, path);
  if (!prices) return;
  const row = values.findIndex((value) => value <= 0);
  if (row >= 0) {
    throw new InputError(
      `This model needs positive prices, but ${name} is ${values[row]} at ${rowLabel(sample.calendar, row)}. ` +
        "Choose the price itself, not its returns or its logarithm.",
      path,
    );
  }
  if (variance(simpleReturns(values)) < 1e-26) {
    throw new InputError(
      `${name} grows at a constant rate, so it has no volatility to estimate. Choose another series.`,
      path,
    );
  }
}

/** Signs that the series is not what the model describes. The estimate would be computed all the same. */
function doubts(family: SimulableOptions["family"], values: Float64Array, name: string): Warning[] {
  if (family === "geometric-brownian" || family === "file") return [];
  const deviations = centred(values);
  const autocorrelation = laggedProduct(deviations, deviations, 1) / dot(deviations, deviations);
  const noise = 4 / Math.sqrt(values.length);
  if (family !== "arma" && Math.abs(autocorrelation) > Math.max(0.3, noise)) {
    const message =
      `${name} has a first autocorrelation of ${autocorrelation.toFixed(2)}, and the model has none. ` +
      "If it is a price or a level, use its returns, as in dlog(x).";
    return [{ code: "autocorrelated-series", message }];
  }
  if (
    family === "stochastic-volatility" &&
    Math.abs(mean(values)) > Math.max(0.15, noise) * Math.sqrt(variance(values))
  ) {
    return [
      { code: "nonzero-mean", message: `The model has a mean of zero, and ${name} does not. Wrap it in demean().` },
    ];
  }
  return [];
}

/** Simulates one path at the starting values. That of a model file is long, so that a slow explosion shows. */
function refuseExplosive(model: SimulableModel, sample: Path, prices: boolean, field: "file" | "fixed"): void {
  const path = ["model", field];
  if (field === "fixed" && model.fixed.every((value) => value === null)) return;
  const starts = model.starts(sample, model.fixed).map((start) => start.map((value, j) => model.fixed[j] ?? value));
  const unset = model.parameters.find((_, j) => !Number.isFinite(starts[0][j]));
  if (unset)
    throw new InputError(
      `The parameter ${quoted(unset.name)} has no value to start from. Give it one in the file.`,
      path,
    );
  const watched = field === "file" && !prices;
  const draw = sampler(model, watched ? PROBE_LENGTH : sample[0].length);
  const probe = (field === "file" ? starts.slice(0, 1) : starts).reduce<Path | null>(
    (found, start) => found ?? draw(start, new Random(0)),
    null,
  );
  if (!probe) {
    const remedy =
      field === "file" ? " Correct the equations, or give the parameters values at which the model is stable." : "";
    throw new InputError(`The model cannot be simulated at its starting values. ${model.failure()}${remedy}`, path);
  }
  probe.forEach((series, i) => {
    const movement = (first: number): number => Math.sqrt(variance(series.subarray(first, first + PROBE_LENGTH / 10)));
    const name = quoted(model.series[i]);
    if (watched && isConstant(series)) {
      throw new InputError(`${name} does not move in the model. Give its shocks a size in the shocks block.`, path);
    }
    if (
      watched &&
      !(movement(0.9 * PROBE_LENGTH) <= EXPLOSION * (movement(0) || Infinity) && Math.abs(mean(series)) < 1e100)
    ) {
      throw new InputError(
        `The model is explosive at its starting values: ${name} grows without limit. Give the parameters values at which it is stationary.`,
        path,
      );
    }
  });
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
  const readFile = (name: string): string => files.set(name, files.get(name) ?? sources.readFile(name)).get(name) ?? "";
  const model = atField(["model"], () => simulableModel(options.model, readFile));
  if (!model.fixed.includes(null)) {
    throw new InputError("The model has no free parameter, so there is nothing to estimate. Free one.", [
      "model",
      "fixed",
    ]);
  }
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

  const rows = buildSample(sources.data(), requests, options.model.family !== "stable");
  const sample = rows.terms.map(([term]) => term.values.slice());
  if (rows.length < LEAST_OBSERVATIONS) {
    const cause = `The sample has ${countOf(rows.length, "observation")}, and the method needs ${LEAST_OBSERVATIONS}.`;
    throw new InputError(`${cause} Choose a longer sample.`, ["series"]);
  }
  const prices = auxiliaries.some(({ view }) => view.returns);
  requests.forEach(({ expression, path }, i) => refuseUnsuitable(sample[i], quoted(expression), prices, rows, path));
  const mostPaths = Math.floor(MOST_SHOCKS / Math.max(model.shockCount(rows.length), 2 * rows.length * sample.length));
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

  refuseExplosive(model, sample, prices, options.model.family === "file" ? "file" : "fixed");
  const { offset, warnings } = offsetFor(sample, auxiliaries);
  const { estimator, paths } = options;
  return {
    setup: { model: options.model, files, sample, offset, estimator, paths, lags: options.variance.lags },
    model,
    auxiliaries,
    summary: rows.summary,
    warnings: [
      ...(model.warnings ?? []),
      ...rows.warnings,
      ...doubts(options.model.family, sample[0], quoted(requests[0].expression)),
      ...warnings,
    ],
  };
}
