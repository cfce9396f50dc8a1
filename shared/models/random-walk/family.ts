import * as z from "zod";
import { InputError } from "../../input-error";
import { fitted, type Family } from "../common/family";
import { legendOf, type Meaning } from "../common/fitted/legend";
import { squaresNesting } from "../common/fitted/nesting";
import { modelName, transform } from "../common/fitted/options";
import { bindSquares, formulaSeries } from "../common/fitted/parts";
import type { Formula } from "../common/formula/compile";
import { formulaResiduals, residualOf } from "../common/formula/evaluate";

const schema = z.strictObject({
  family: z.literal("random-walk"),
  name: modelName,
  seasonal: z.boolean().default(false),
  /** Of the seasons; from the calendar if it is left out. To give one makes the walk seasonal. */
  period: z.int().min(1).max(400).optional(),
  drift: z.boolean().default(false),
  transform: transform.unwrap().extract(["none", "log"]).optional(),
});

const LAST_VALUE: Formula = { kind: "series", position: 0 };

const SYMBOLS: readonly Meaning[] = [
  ["the drift", /^drift$/, "the mean change a period"],
  ["σ", /^sigma$/, "the standard deviation of the forecast errors"],
];

/** The rows between a value and the one that forecasts it; null if it is seasonal and the dates give no seasons. */
function cycleOf({ seasonal, period }: z.output<typeof schema>, periodsAYear: number): number | null {
  return period ?? (!seasonal ? 1 : periodsAYear > 1 ? periodsAYear : null);
}

export const randomWalk = {
  name: "random-walk",
  fitted: fitted(schema, {
    label: "Random walk",
    group: "Time series",
    title: ({ seasonal, period = 1, drift }) =>
      `${seasonal || period > 1 ? "Seasonal random" : "Random"} walk${drift ? " with drift" : ""}`,
    inputs: (options) => ({ transform: options.transform }),
    responseLag(options, horizon, periodsAYear) {
      const period = cycleOf(options, periodsAYear);
      if (period !== null) return period * Math.ceil(horizon / period);
      throw new InputError("The dates give no seasons. Give the number of rows in a year, or in another cycle.", [
        "period",
      ]);
    },
    asDifferenced(options, periodsAYear) {
      const period = cycleOf(options, periodsAYear);
      if (period === null) return null;
      const { name, drift, transform: scale } = options;
      const difference = period === 1 ? { difference: 1 } : { seasonalDifference: 1, period };
      return { family: "arma", name, constant: drift, transform: scale, ...difference };
    },
    parameterCount: ({ options }) => 1 + Number(options.drift),
    likelihood: "continuous",
    cost: () => ({ first: 10, window: 2 }),
    minimizesSquares: () => true,
    bind(model, setting) {
      const periods: Formula = { kind: "number", value: model.responseLag ?? 1 };
      const climb: Formula = {
        kind: "binary",
        operator: "*",
        left: periods,
        right: { kind: "parameter", position: 0 },
      };
      const { drift } = model.options;
      const mean: Formula = drift ? { kind: "binary", operator: "+", left: LAST_VALUE, right: climb } : LAST_VALUE;
      const parameters = drift ? [{ name: "drift", start: 0 }] : [];
      const squares = formulaResiduals([residualOf(1, mean)], parameters, formulaSeries(model, setting));
      return { ...bindSquares(squares, setting), carries: model.series[0] };
    },
    contains: squaresNesting,
    estimatedBy: () => "least squares",
    legend: (names) => legendOf("Random walk", SYMBOLS, names),
  }),
} satisfies Family;
