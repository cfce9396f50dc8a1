import * as z from "zod";
import { seasonsOf, type Calendar } from "../../data/calendar";
import { order } from "../common/auxiliary/role";
import { linearMean, MOST_ORDER, transform } from "../common/fitted/options";
import type { Differences } from "./differences";
import { isDense, lagsOf, type Lags } from "./shape";

export const MOST_SEASONAL_ORDER = 4;
export const MOST_DIFFERENCES = { ordinary: 3, seasonal: 2 } as const;
/** Enough for a monthly seasonal model, multiplied out. */
export const MOST_SIMULATED_ORDER = 60;
const MOST_PERIOD = 366;

/** The rows in a cycle. The calendar gives it if it is left out. */
export const periodSchema = z.int().min(1).max(MOST_PERIOD).optional();

const lags = z
  .union(
    [z.int().min(0).max(MOST_ORDER), z.array(z.int().min(1).max(MOST_PERIOD)).max(MOST_ORDER)],
    "Give an order, or a list of lags such as [1, 12].",
  )
  .default(0);

export const armaShape = {
  ...linearMean,
  transform,
  /** If it is left out there is one unless the series is differenced, as in R. After one difference it is a drift. */
  constant: z.boolean().optional(),
  ar: lags,
  ma: lags,
  difference: order(0, MOST_DIFFERENCES.ordinary, 0),
  seasonalAr: order(0, MOST_SEASONAL_ORDER, 0),
  seasonalMa: order(0, MOST_SEASONAL_ORDER, 0),
  seasonalDifference: order(0, MOST_DIFFERENCES.seasonal, 0),
  period: periodSchema,
};

export type ArmaOptions = Omit<z.output<z.ZodObject<typeof armaShape>>, "name">;
type Seasonal = Partial<Pick<ArmaOptions, "seasonalAr" | "seasonalMa" | "seasonalDifference" | "period">>;

export const isSeasonal = ({ seasonalAr = 0, seasonalMa = 0, seasonalDifference = 0 }: Seasonal): boolean =>
  seasonalAr + seasonalMa + seasonalDifference > 0;

export const isDifferenced = ({ difference, seasonalDifference }: ArmaOptions): boolean =>
  difference + seasonalDifference > 0;

/** Whether it is an ARMA(p,q) and no more. */
export const isPlain = (options: ArmaOptions): boolean =>
  !isSeasonal(options) && !isDifferenced(options) && isDense(lagsOf(options.ar)) && isDense(lagsOf(options.ma));

export const hasConstant = (options: ArmaOptions): boolean => options.constant ?? !isDifferenced(options);

export const constantName = ({ difference, seasonalDifference }: ArmaOptions): string =>
  difference + seasonalDifference === 1 ? "drift" : "mu";

export const periodOf = ({ period }: Seasonal, { frequency }: Calendar): number => period ?? seasonsOf(frequency);

export function differencesOf(options: ArmaOptions): Differences {
  const { difference, seasonalDifference, period = 1 } = options;
  return { difference, seasonalDifference, period: isSeasonal(options) ? period : 1 };
}

export function periodFault(options: Seasonal, calendar: Calendar): string | null {
  if (!isSeasonal(options) || periodOf(options, calendar) > 1) return null;
  const cause =
    options.period === 1
      ? "A period of 1 has no seasons"
      : `The ${calendar.frequency} data do not say how long a cycle is`;
  return `${cause}. Give the period, such as 12 for months, or leave out the seasonal terms.`;
}

function orderText(given: number | Lags): string {
  const all = lagsOf(given);
  return isDense(all) ? String(all.length) : `[${all.join(",")}]`;
}

/** "ARIMA(0,1,1)(0,1,1)[12]", "ARIMA([1,12],1,0) with drift". A constant is named where R's default would have none, and the reverse. */
export function arimaName(options: ArmaOptions): string {
  const { ar, ma, difference, seasonalAr, seasonalMa, seasonalDifference, period } = options;
  const seasonal = isSeasonal(options)
    ? `(${seasonalAr},${seasonalDifference},${seasonalMa})${period ? `[${period}]` : ""}`
    : "";
  const added = constantName(options) === "drift" ? " with drift" : " with a constant";
  const mean =
    hasConstant(options) === !isDifferenced(options) ? "" : isDifferenced(options) ? added : " with zero mean";
  return `ARIMA(${orderText(ar)},${difference},${orderText(ma)})${seasonal}${mean}`;
}
