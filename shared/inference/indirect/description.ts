import { auxiliaryFamilyOf, type AuxiliaryOptions } from "../../models/auxiliaries";
import { MOMENTS_TO_MATCH } from "../../models/common/auxiliary/role";
import { DOUBTS } from "../../models/common/simulable/doubts";
import { modelFileOf, processOf } from "../../models/simulable";
import type { Caveats } from "../../report/caveats";
import { formatNumber } from "../../report/format";
import type { SeriesNamer } from "../../report/series-names";
import { describedSymbol } from "../../report/symbol-names";
import type { Reference, Setting } from "../../report/tree";
import { capitalized } from "../../wording";
import type { SimulableModel } from "../../models/common/simulable/model";
import { ESTIMATOR_NAMES, type EstimationOptions } from "./schema";
import type { Setup } from "./setup";

// What the reports of the methods that estimate by simulation have in common.

export function estimationSettings(
  series: EstimationOptions["series"],
  setup: Setup,
  model: SimulableModel,
  nameOf: SeriesNamer,
): Setting[] {
  const options = setup.model;
  const fixed = model.parameters.flatMap(({ label }, j) =>
    model.fixed[j] === null ? [] : [`${label} = ${model.fixed[j]}`],
  );
  const settings = {
    Series: [series].flat().map(nameOf).join("; "),
    Model: modelFileOf(options) === undefined ? capitalized(model.name) : model.name,
    ...processOf(options).settings?.(options),
    "Fixed parameters": fixed.join(", "),
    Shocks: "degrees" in options && options.degrees && `Student's t with ${options.degrees} degrees of freedom`,
    Estimator: capitalized(ESTIMATOR_NAMES[setup.estimator].replace(/^the /, "")),
    "Simulated paths (H)": String(setup.paths),
    "Long-run variance": setup.lags === undefined ? "Bartlett, automatic lags" : `Bartlett, ${setup.lags} lags`,
    Refinements: setup.plain && "None: the papers' plain estimator",
    "Offset in log squares": setup.offset > 0 && formatNumber(setup.offset),
  };
  return Object.entries(settings).flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

/** For the family's warnings that the series is not what it describes. */
export const SERIES_CAVEATS: Caveats = {
  [DOUBTS.autocorrelated]: "the series is autocorrelated, which this model does not describe",
  [DOUBTS.offCentre]: "the series has a mean that this model does not describe",
};

/** A parameter in the first column of a table: "Discount factor (β)". */
export function parameterHeading({ parameters }: SimulableModel, name: string): string {
  const { label = name, description } = parameters.find((parameter) => parameter.name === name) ?? {};
  return describedSymbol({ symbol: label, description });
}

/** "indirect inference (Gouriéroux, Monfort and Renault 1993)" */
export function citedEstimator({ estimator }: Setup): string {
  const source = estimator === "emm" ? "Gallant and Tauchen 1996" : "Gouriéroux, Monfort and Renault 1993";
  return `${ESTIMATOR_NAMES[estimator]} (${source})`;
}

const INDIRECT_INFERENCE: Reference = {
  key: "gourieroux1993",
  authors: ["Gouriéroux, Christian", "Monfort, Alain", "Renault, Eric"],
  year: 1993,
  title: "Indirect inference",
  journal: "Journal of Applied Econometrics",
  volume: "8",
  pages: "S85–S118",
};

export const CONSTRAINED_ESTIMATION: Reference = {
  key: "calzolari2004",
  authors: ["Calzolari, Giorgio", "Fiorentini, Gabriele", "Sentana, Enrique"],
  year: 2004,
  title: "Constrained indirect estimation",
  journal: "Review of Economic Studies",
  volume: "71",
  pages: "945–973",
};

export function estimatorReferences({ estimator }: Setup, auxiliaries: readonly AuxiliaryOptions[]): Reference[] {
  if (estimator === "emm") return [MOMENTS_TO_MATCH];
  return [INDIRECT_INFERENCE, ...new Set(auxiliaries.flatMap((one) => auxiliaryFamilyOf(one).reference ?? []))];
}

/** An experiment that repeats `analysis` on samples like the observed one, drawn from the model at `values`. */
export function experimentOn(
  analysis: Readonly<Record<string, unknown>>,
  values: ArrayLike<number>,
  setup: Setup,
  model: SimulableModel,
  replications: number,
): { readonly method: string } & Readonly<Record<string, unknown>> {
  const columns = model.series.length === 1 ? "y" : model.series;
  const { degrees, ...truth } = { degrees: undefined, ...setup.model, fixed: undefined };
  return {
    method: "experiment",
    replications,
    generate: {
      model: truth,
      parameters: Object.fromEntries(model.parameters.map(({ name }, j) => [name, Number(values[j].toPrecision(6))])),
      length: setup.sample[0].length,
      ...(degrees === undefined ? {} : { shocks: { distribution: "t", degrees } }),
    },
    analysis: { ...analysis, series: columns },
  };
}
