import type { Term } from "../../../data/sample";
import { differenced, driftStep, rowsLost } from "../../../models/arma/differences";
import { MOST_SIMULATED_ORDER } from "../../../models/arma/options";
import { denseOf, LagPolynomials, shapeOf } from "../../../models/arma/shape";
import { armaTruth } from "../../../models/arma/truth";
import { estimatesOf } from "../../../models/common/fitted/parts";
import type { FollowUp } from "../../../report/tree";
import { copiedColumns, experimentOn } from "../reliability";
import type { Differencing, SearchResult } from "../result";
import type { SearchOptions, SpaceOptions } from "../schema";
import type { Pace } from "../trials";
import { ORDER_KEYS } from "./box";

/** The ranking depends on the differenced series alone, so that is what is simulated. The differences are taken as known. */
export function arimaReliability(
  space: SpaceOptions<"arima">,
  options: SearchOptions,
  result: SearchResult,
  regressors: readonly Term[],
  pace: Pace,
): FollowUp[] {
  const { best } = result;
  const differences = result.differencing as Differencing;
  const { period, difference, seasonalDifference } = differences;
  const [ar, ma, seasonalAr, seasonalMa, constant] = [...ORDER_KEYS, "constant"].map((key) =>
    Number(Reflect.get(best.model, key)),
  );
  const orders = { ar, ma, seasonalAr, seasonalMa };
  const polynomials = new LagPolynomials(shapeOf({ ...orders, period }));
  polynomials.set(estimatesOf(best.parameters, /^s?(ar|ma)\d+$/), 0);
  const [[mean = 0], [sigma]] = [/^(mu|drift)$/, /^sigma$/].map((pattern) => estimatesOf(best.parameters, pattern));
  const truth = armaTruth(
    { ar: denseOf(polynomials.ar), level: mean * driftStep(differences) },
    denseOf(polynomials.ma),
    sigma,
  );
  const lost = rowsLost(differences);
  const columns = copiedColumns(
    regressors.map(({ name, values }) => ({ name, values: differenced(values, differences).subarray(lost) })),
    best.parameters,
  );
  if (!truth || !columns || Math.max(polynomials.arDegree, polynomials.maDegree) > MOST_SIMULATED_ORDER) return [];
  const searched = {
    ...space,
    difference: 0,
    seasonalDifference: 0,
    period,
    constant: space.constant ?? (difference + seasonalDifference > 1 ? false : undefined),
    regressors: columns.map(({ spelled }) => spelled),
  };
  return experimentOn(options, result, {
    generate: { ...truth.generate, regressors: columns.map(({ column }) => column) },
    analysis: { response: truth.response, space: searched },
    expected: { ...orders, constant: constant === 1 },
    work: pace.models * pace.cost,
  });
}
