import { countOf, listOf } from "../../../wording";
import { REFERENCES } from "../report/references";
import type { Differencing, SearchResult } from "../result";
import type { SpaceOptions } from "../schema";
import type { Space } from "../space";
import type { Box } from "./box";
import { STRONG_SEASONS } from "./differencing";

export function describeArima(
  space: SpaceOptions<"arima">,
  box: Box,
  result: SearchResult,
): ReturnType<Space["describe"]> {
  const { difference, seasonalDifference, period, seasonalStrength } = result.differencing as Differencing;
  const [ar, ma, seasonalAr, seasonalMa] = box.most;
  const tested = space.difference === undefined;
  const orders = `AR ${ar}, MA ${ma}${period > 1 ? `, seasonal AR ${seasonalAr}, seasonal MA ${seasonalMa}` : ""}`;
  const taken = `${countOf(difference, "ordinary difference")}${period > 1 ? ` and ${countOf(seasonalDifference, "seasonal difference")}` : ""}`;
  const sentences = [
    seasonalStrength !== null &&
      `A seasonal difference was taken if the seasonal strength of an STL decomposition (Cleveland et al. 1990) exceeded ${STRONG_SEASONS}.`,
    tested &&
      "Ordinary differences were taken while the test of Kwiatkowski et al. (1992) rejected a stationary level at 5%.",
    `ARIMA models with ${taken}${space.regressors.length > 0 ? `, as the errors of a regression on ${listOf(space.regressors)},` : ""} were fitted by exact Gaussian maximum likelihood of the differenced series.`,
    space.exhaustive
      ? `Every order up to ${orders} was fitted.`
      : `Orders up to ${orders} were searched stepwise, with the moves of Hyndman and Khandakar (2008).`,
    "Peaks of the likelihood whose AR and MA roots cancel on the unit circle were passed over.",
  ];
  return {
    methods: sentences.filter(Boolean).join(" "),
    settings: [
      { label: "Set", value: `ARIMA, ${space.exhaustive ? "every model" : "stepwise"}` },
      { label: "Largest orders", value: orders },
      { label: "Differences", value: `${taken} (${tested ? "chosen by tests" : "given"})` },
      ...(period > 1 ? [{ label: "Period", value: String(period) }] : []),
      ...(space.regressors.length > 0 ? [{ label: "Regressors", value: space.regressors.join(", ") }] : []),
    ],
    references: [
      ...(seasonalStrength === null ? [] : [REFERENCES.stl]),
      REFERENCES.kpss,
      ...(space.exhaustive ? [] : [REFERENCES.stepwise]),
    ],
  };
}
