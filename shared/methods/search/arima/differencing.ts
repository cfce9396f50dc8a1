import { dickeyFullerTest, kpssTest } from "../../../inference/unit-root";
import { InputError, type Warning } from "../../../input-error";
import { differenced, rowsLost, type Differences } from "../../../models/arma/differences";
import { fillGaps } from "../../../numerics/fill-gaps";
import { orthonormalBasis, regress } from "../../../numerics/least-squares";
import { seasonalStrength } from "../../../numerics/stl";
import { isConstant, variance } from "../../../numerics/vector";
import { countOf } from "../../../wording";
import type { Differencing } from "../result";
import type { SpaceOptions } from "../schema";

/** R's rules: a seasonal difference above this strength, and at most this many ordinary ones. */
export const STRONG_SEASONS = 0.64;
const MOST_AUTOMATIC = 2;
const LEAST_TESTED = 4;

/** Whether these columns are still independent once they are differenced. */
export const outlast = (columns: readonly Float64Array[], differences: Differences): boolean =>
  orthonormalBasis(columns.map((values) => differenced(values, differences))).dependent.length === 0;

/**
 * Chooses the differences that are not given, for the series less what the regressors explain. None is chosen that would
 * wipe out a regressor, as a seasonal difference does the seasons.
 */
export function chooseDifferences(
  response: Float64Array,
  regressors: readonly Float64Array[],
  period: number,
  given: Pick<SpaceOptions<"arima">, "difference" | "seasonalDifference">,
): Differencing {
  const filled = fillGaps(response, period);
  const series =
    regressors.length > 0 ? regress(orthonormalBasis([filled.map(() => 1), ...regressors]), filled).residuals : filled;
  const measured =
    given.seasonalDifference === undefined &&
    period > 1 &&
    series.length > 2 * period &&
    outlast(regressors, { difference: 0, seasonalDifference: 1, period });
  const strength = measured ? seasonalStrength(series, period) : null;
  const seasonalDifference = given.seasonalDifference ?? Number(strength !== null && strength > STRONG_SEASONS);

  const kpss: Differencing["kpss"][number][] = [];
  const dickeyFuller: Differencing["dickeyFuller"][number][] = [];
  for (let difference = 0; ; difference++) {
    const differences = { difference, seasonalDifference, period };
    const rest = differenced(series, differences).subarray(rowsLost(differences));
    const test = rest.length >= LEAST_TESTED && !isConstant(rest) ? kpssTest(rest) : null;
    if (test) kpss.push({ ...test, differences: difference });
    if (test) dickeyFuller.push(dickeyFullerTest(rest));
    const enough =
      given.difference === undefined
        ? !test?.rejects ||
          difference === MOST_AUTOMATIC ||
          !outlast(regressors, { ...differences, difference: difference + 1 })
        : difference === given.difference;
    if (enough && rest.length >= LEAST_TESTED && !(variance(rest) > 1e-24 * variance(filled))) {
      throw new InputError(
        "The response follows an exact trend, cycle or regression, leaving no error to model. Check the response and the regressors.",
        ["response"],
      );
    }
    if (enough) return { ...differences, seasonalStrength: strength, kpss, dickeyFuller };
  }
}

export const afterDifferences = (count: number): string =>
  ["without an ordinary difference", "after one difference", "after two differences"][count] ??
  `after ${count} differences`;

/** The tests agree if just one of them rejects, since their null hypotheses are opposite. */
export const testsDisagree = ({ kpss, dickeyFuller }: Differencing, at: number): boolean =>
  kpss[at] !== undefined && kpss[at].rejects === dickeyFuller[at]?.rejects;

/** A polynomial whose coefficients add up to this is near enough to a unit root to stand in for a difference. */
const NEAR_UNIT = 0.8;

/**
 * In short samples the tests disagree about as often as not. That is worth a warning where the best model leans the way
 * of Dickey-Fuller: its AR part nearly takes another difference, or its MA part nearly undoes the last.
 */
export function differencingWarnings(differencing: Differencing, sums: { ar: number; ma: number }): Warning[] {
  const { kpss, dickeyFuller, difference } = differencing;
  const last = kpss.findIndex((test) => test.differences === difference);
  if (kpss[last]?.rejects && !dickeyFuller[last]?.rejects) {
    const message = `The KPSS test rejects stationarity ${afterDifferences(difference)}, so the models may be fitted to a series that wanders. Take another difference or logarithms, or look for a break.`;
    return [{ code: "not-stationary", message }];
  }
  const warning = (at: number, lean: string, other: number): Warning[] => {
    const finding = kpss[at].rejects
      ? "KPSS rejects stationarity, but Dickey-Fuller rejects a unit root"
      : "KPSS does not reject stationarity, but neither does Dickey-Fuller reject a unit root";
    const message =
      `The tests disagree on the differences: ${afterDifferences(kpss[at].differences)}, ${finding}. The best model's ${lean}. ` +
      `The choice matters most far ahead: search again with ${countOf(other, "ordinary difference")}, and see how the forecasts change.`;
    return [{ code: "unit-root-tests-disagree", message }];
  };
  if (testsDisagree(differencing, last) && sums.ar >= NEAR_UNIT)
    return warning(last, "AR part is close to another difference", difference + 1);
  if (testsDisagree(differencing, last - 1) && sums.ma <= -NEAR_UNIT && sums.ar < NEAR_UNIT)
    return warning(last - 1, "MA part comes close to undoing a difference", difference - 1);
  return [];
}
