import type { Term } from "../../data/sample";
import { countOf, listOf } from "../../wording";
import { legendOf, type Meaning } from "../common/fitted/legend";
import { estimatesOf } from "../common/fitted/parts";
import type { FittedRole, Specified } from "../common/fitted/role";
import { driftColumn, rowsLost } from "./differences";
import { armaEstimator } from "./estimator";
import { armaNesting, formOf } from "./nesting";
import {
  arimaName,
  constantName,
  differencesOf,
  hasConstant,
  isDifferenced,
  isPlain,
  isSeasonal,
  MOST_SIMULATED_ORDER,
  periodFault,
  periodOf,
  type ArmaOptions,
} from "./options";
import { armaName } from "./parameters";
import { coefficientNames, denseOf, LagPolynomials, lagsOf, shapeOf } from "./shape";
import { armaTruth } from "./truth";

/** The filter of a series with gaps costs the square of this reach in every row. */
const MOST_REACH_WITH_GAPS = 170;

const SYMBOLS: readonly Meaning[] = [
  ["μ", /^mu$/, "the mean"],
  ["the drift", /^drift$/, "the mean change a period"],
  ["φ", /^ar\d+$/, "an AR coefficient"],
  ["θ", /^ma\d+$/, "an MA coefficient (added)"],
  ["Φ", /^sar\d+$/, "a seasonal AR coefficient"],
  ["Θ", /^sma\d+$/, "a seasonal MA coefficient (added)"],
  ["σ", /^sigma$/, "the standard deviation of the innovations"],
];

/** A differenced model reads its regressors as if beside a constant, since the differences take any level out. */
function termsOf({ options, regressors }: Specified<ArmaOptions>): readonly Term[] {
  if (!isDifferenced(options)) return regressors;
  const [{ name, values }, ...others] = regressors;
  return hasConstant(options)
    ? [{ name, values: driftColumn(differencesOf(options), values.length) }, ...others]
    : others;
}

export const fittedArma: FittedRole<ArmaOptions> = {
  label: "ARMA or ARIMA",
  group: "Time series",
  title: (options) =>
    isPlain(options) ? armaName(lagsOf(options.ar).length, lagsOf(options.ma).length) : arimaName(options),
  inputs: (options) => ({
    regressors: options.regressors,
    constant: hasConstant(options) || isDifferenced(options) ? constantName(options) : undefined,
    reserved: ["drift"],
    transform: options.transform,
  }),
  onCalendar: (options, calendar) =>
    isSeasonal(options) && !periodFault(options, calendar) ? { period: periodOf(options, calendar) } : {},
  parameterCount: ({ options, regressors }) =>
    regressors.length -
    Number(isDifferenced(options) && !hasConstant(options)) +
    coefficientNames(shapeOf(options)).length +
    1,
  likelihood: "continuous",
  dynamic: true,
  skipsGaps: true,
  differences: (options) => formOf(options).lagStructure?.differences ?? [],
  cost: ({ ma, seasonalMa }) => ({ first: 200, window: lagsOf(ma).length + seasonalMa > 0 ? 40 : 5 }),
  minimizesSquares: ({ horizon, holdout }) => horizon === 1 && holdout > 0,

  responseFault(options, response, calendar) {
    const fault = periodFault(options, calendar);
    if (fault) return fault;
    const { arDegree, maDegree } = new LagPolynomials(shapeOf(options));
    const reach = Math.max(arDegree, maDegree) + rowsLost(differencesOf(options));
    if (reach >= response.length) {
      return `Its lags and differences reach back over ${countOf(reach, "row")}, but the sample has ${response.length}. Shorten them, or widen the sample.`;
    }
    return reach > MOST_REACH_WITH_GAPS && response.some(Number.isNaN)
      ? `With gaps in the response, its lags and differences may reach back over at most ${MOST_REACH_WITH_GAPS} rows. Shorten them, or fill the gaps.`
      : null;
  },
  bind: (model, { response }) => ({
    estimator: armaEstimator({ ...model.options, ...differencesOf(model.options) }, response, termsOf(model)),
    ...formOf(model.options),
  }),
  contains: armaNesting,
  truth(estimates, { ar: lags, level }, options) {
    const polynomials = new LagPolynomials(shapeOf(options));
    if (
      lags.length > 0 ||
      isDifferenced(options) ||
      Math.max(polynomials.arDegree, polynomials.maDegree) > MOST_SIMULATED_ORDER
    )
      return null;
    polynomials.set(estimatesOf(estimates, /^s?(ar|ma)\d+$/), 0);
    return armaTruth(
      { ar: denseOf(polynomials.ar), level },
      denseOf(polynomials.ma),
      estimatesOf(estimates, /^sigma$/)[0],
    );
  },

  estimatedBy: () => "exact Gaussian maximum likelihood",
  legend: (names) => legendOf("ARMA", SYMBOLS, names),
  boundaryCause(held) {
    const name = held.find(({ estimate }) => estimate !== 0)?.name;
    if (name)
      return `has ${name.startsWith("s") ? "a seasonal" : "an"} ${name.includes("ar") ? "AR" : "MA"} root on the unit circle`;
    return `has no peak clear of cancelling roots, so it holds ${listOf(held.map((one) => one.name))} at zero`;
  },
};
