import type { Dataset, NumberColumn } from "../../data/table";
import { InputError } from "../../input-error";
import { readerOf } from "../../model-file/companions";
import type { SimulableModel } from "../../models/common/simulable/model";
import { processOf, sampler, simulableModel } from "../../models/simulable";
import type { Random } from "../../numerics/random";
import { addScaled } from "../../numerics/vector";
import type { Design, DesignCell } from "./design";
import type { FixedRegressor } from "./schema";

export const PARAMETERS_FIELD = ["generate", "parameters"] as const;

function valuesOf(regressor: FixedRegressor, length: number): Float64Array {
  if (regressor.kind === "column") return Float64Array.from(regressor.values.slice(0, length));
  const before = regressor.kind === "trend" ? 0 : Math.round(regressor.after * length);
  const since = new Float64Array(length).map((_, row) => Math.max(0, row + 1 - before));
  return regressor.kind === "break" ? since.map(Math.sign) : since;
}

export function trueModel({ model, trueFiles }: Design, degrees: number | null): SimulableModel {
  const options = processOf(model).ownShocks ? model : { ...model, degrees: degrees ?? undefined };
  return simulableModel(options, readerOf(trueFiles));
}

/**
 * Makes a function that draws a cell's samples: the true model's series, with the regression part added to the first,
 * and the regressors. It raises an input error where the model gives no path.
 */
export function sampleSource(
  { regressors }: Pick<Design, "regressors">,
  model: SimulableModel,
  { length, values }: Pick<DesignCell, "length" | "values">,
): (random: Random) => Dataset {
  const draw = sampler(model, length);
  const fixed = regressors.map((regressor): NumberColumn => ({
    type: "number",
    name: regressor.name,
    values: valuesOf(regressor, length),
  }));
  const mean = new Float64Array(length);
  regressors.forEach(({ coefficient }, i) => addScaled(mean, coefficient, fixed[i].values));
  return (random) => {
    const series = draw(values, random);
    if (!series) throw new InputError(model.failure(), PARAMETERS_FIELD);
    // Copies, since a method may remember work by the identity of an array.
    const own = series.map((path, i): NumberColumn => ({
      type: "number",
      name: model.series[i],
      values: path.slice(),
    }));
    addScaled(own[0].values, 1, mean);
    return { table: { rows: length, calendar: { frequency: "undated" }, columns: [...own, ...fixed] } };
  };
}
