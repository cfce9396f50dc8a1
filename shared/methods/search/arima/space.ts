import type { Dataset } from "../../../data/table";
import { InputError, type Warning } from "../../../input-error";
import { driftColumn, rowsLost, type Differences } from "../../../models/arma/differences";
import { periodFault, periodOf } from "../../../models/arma/options";
import { estimatesOf } from "../../../models/common/fitted/parts";
import type { ModelOptions } from "../../../models/fitted";
import { range, sum } from "../../../numerics/vector";
import { countOf } from "../../../wording";
import { readEquation, searchedPart, specify } from "../equation";
import { contestOf, examineFit, forecastFit } from "../fitted-model";
import { choice } from "../outcomes";
import { optionWeights } from "../ranking";
import type { Coefficient, Differencing } from "../result";
import type { SearchOptions, SpaceOptions } from "../schema";
import type { Space } from "../space";
import { Trials, type Pace } from "../trials";
import { Box, ORDER_KEYS, ORDER_LABELS } from "./box";
import { describeArima } from "./description";
import { chooseDifferences, differencingWarnings, outlast } from "./differencing";
import { arimaReliability } from "./reliability";

const LIMITS = { models: 5000, work: 1e12 } as const;
/** Models that a stepwise search usually tries, and evaluations of the likelihood that one takes. */
const USUAL = { models: 40, evaluations: 30 } as const;
const LEAST_ROWS = 3;

function paceOf(
  box: Box,
  { exhaustive }: SpaceOptions<"arima">,
  period: number,
  response: Float64Array,
  regressors: number,
): Pace {
  const [ar, ma, seasonalAr, seasonalMa] = box.most.map((most) => (exhaustive ? most / 2 : Math.min(1, most)));
  const state = 4 + Math.max(ar + period * seasonalAr, ma + period * seasonalMa);
  const perRow =
    3 *
    state *
    (2 + regressors + ar + ma + seasonalAr + seasonalMa) *
    (response.some(Number.isNaN) ? state + period : 1);
  return {
    models: exhaustive ? box.size : Math.min(box.size, USUAL.models),
    cost: USUAL.evaluations * response.length * perRow,
  };
}

function refuseTooLarge(box: Box, { exhaustive }: SpaceOptions<"arima">, { models, cost }: Pace, rows: number): void {
  if (models <= LIMITS.models && models * cost <= LIMITS.work) return;
  throw new InputError(
    `This set has ${countOf(box.size, "model")}, which is too many to search on ${countOf(rows, "row")}. ` +
      `Lower the largest orders${exhaustive ? ', or switch "exhaustive" off' : ", or shorten the sample"}.`,
    ["space", exhaustive ? "exhaustive" : "ar"],
  );
}

/** An MA root at one undoes a difference. */
function overDifferenced(
  parameters: readonly Coefficient[],
  { difference, seasonalDifference }: Differences,
): Warning[] {
  const hasUnitRoot = (pattern: RegExp): boolean =>
    sum(estimatesOf(parameters, pattern).map((theta, i) => theta * 1.01 ** (i + 1))) <= -1;
  const warning = (kind: string, remedy: string): Warning => ({
    code: "over-differenced",
    message: `The best model has a unit root in its ${kind}MA part, which undoes a ${kind}difference: the series was differenced too much. ${remedy}`,
  });
  return [
    ...(difference > 0 && hasUnitRoot(/^ma\d+$/) ? [warning("", "Search again with one difference fewer.")] : []),
    ...(seasonalDifference > 0 && hasUnitRoot(/^sma\d+$/)
      ? [
          warning(
            "seasonal ",
            "Its seasons are fixed: search again without that difference, and with seasons() as a regressor.",
          ),
        ]
      : []),
  ];
}

/** Seasonal ARIMA models, all with the same differences, since likelihoods at different ones cannot be compared. */
export function arimaSpace(space: SpaceOptions<"arima">, options: SearchOptions, data: Dataset): Space<ModelOptions> {
  const { calendar } = data.table;
  const fault = periodFault({ ...space, seasonalAr: 0, seasonalMa: 0 }, calendar);
  if (fault) throw new InputError(fault, ["space", "period"]);
  const period = periodOf(space, calendar);
  const steps =
    options.forecast ??
    (space.regressors.length > 0 ? 0 : period > 1 ? Math.max(period, Math.min(24, 2 * period)) : 10);
  const given = { difference: space.difference ?? 0, seasonalDifference: space.seasonalDifference ?? 0, period };
  const plain = new Box(space, { difference: 0, seasonalDifference: 0, period }, 0);
  const widest = [1, 0].map((constant) => plain.modelAt([0, 0, 0, 0, constant]));
  const read = readEquation(options, data, { widest, place: (path) => ["space", ...path], steps });
  const equation = searchedPart(read.equation);
  const { response, rows } = equation;
  const regressors = specify(equation, widest[0]).regressors.slice(1);

  const usableRows = (differences: Differences): number => {
    const left = rows - rowsLost(differences) - response.filter(Number.isNaN).length;
    if (left >= LEAST_ROWS + regressors.length) return left;
    throw new InputError(
      `The differences leave only ${countOf(Math.max(0, left), "row")}. Take fewer, or widen the sample.`,
      ["space", "difference"],
    );
  };
  // A trend among the regressors is already a drift, and the categories of a text column can make a constant.
  const settledConstant = (differences: Differences): boolean | undefined => {
    if (regressors.length === 0) return undefined;
    if (!outlast([driftColumn(differences, rows), ...regressors.map(({ values }) => values)], differences))
      return false;
    return rowsLost(differences) === 0 && specify(equation, widest[1]).regressors.length > regressors.length
      ? true
      : undefined;
  };
  usableRows(given);
  const largest = new Box(space, given, rows);
  const pace = paceOf(largest, space, period, response, regressors.length);
  refuseTooLarge(largest, space, pace, rows);

  return {
    sample: read.sample,
    responses: [{ name: read.name, values: read.equation.response }],
    steps,
    mostAveraged: 50,
    loss: "squared-error",
    async search(context) {
      const columns = regressors.map(({ values }) => values);
      const differencing = chooseDifferences(response, columns, period, space);
      const box = new Box({ ...space, constant: space.constant ?? settledConstant(differencing) }, differencing, rows);
      const trials = new Trials(equation, usableRows(differencing), options.criterion, pace, context);
      await (space.exhaustive ? box.searchAll(trials) : box.searchStepwise(trials));
      const summary = trials.summary();
      const varied = Object.entries({ ...ORDER_LABELS, constant: "Constant or drift" }).filter(
        (_, i) => box.most[i] > box.least[i],
      );
      return {
        ...summary,
        size: box.size,
        coverage: summary.tried === box.size ? "all" : "tried",
        inclusion: optionWeights(summary.ranked, Object.fromEntries(varied)),
        further: { differencing },
      };
    },
    examine(best, searched) {
      const lagCoefficients = sum(ORDER_KEYS.map((key) => Number(Reflect.get(best.model, key))));
      const { equations, warnings } = examineFit(read, best, { lagCoefficients, period });
      const [{ parameters }] = equations;
      const differencing = searched.further?.differencing as Differencing;
      const excess = overDifferenced(parameters, differencing);
      const [ar, ma] = [/^ar\d+$/, /^ma\d+$/].map((pattern) => sum(estimatesOf(parameters, pattern)));
      return {
        equations,
        warnings: [
          ...differencingWarnings(differencing, { ar, ma }),
          ...excess,
          ...warnings.filter(({ code }) => excess.length === 0 || code !== "boundary"),
        ],
      };
    },
    forecast: (scored) => [forecastFit(read, scored)],
    freedomFactor: ({ parameterCount }, { likelihoodRows }) =>
      1 / (1 - (parameterCount - 1) / (likelihoodRows + options.holdout)),
    contest(shortlist) {
      const seasonalDifference = Math.min(1, Number(Reflect.get(shortlist[0].model, "seasonalDifference")));
      const naive = new Box(
        { ...space, regressors: [] },
        { difference: 1 - seasonalDifference, seasonalDifference, period },
        rows,
      );
      const benchmark = {
        ...naive.modelAt([0, 0, 0, 0, 0]),
        name: seasonalDifference ? "No change from the last cycle" : "No change",
      };
      return contestOf(read, options, shortlist, benchmark, "squared-error");
    },
    outcomes(searched) {
      const tally = (key: string, label: string, most: number): ReturnType<typeof choice>[] =>
        most > 0
          ? [choice(key, label, range(0, most + 1).map(String), String(Reflect.get(searched.ranked[0].model, key)))]
          : [];
      return [
        ...ORDER_KEYS.flatMap((key, i) => tally(key, ORDER_LABELS[key], largest.most[i])),
        ...tally("difference", "Differences", space.difference === undefined ? 2 : 0),
        ...tally(
          "seasonalDifference",
          "Seasonal differences",
          Number(space.seasonalDifference === undefined && period > 1),
        ),
      ];
    },
    describe: (result, labelOf) =>
      describeArima({ ...space, regressors: space.regressors.map(labelOf) }, largest, result),
    reliability: (result) => arimaReliability(space, options, result, regressors, pace),
  };
}
