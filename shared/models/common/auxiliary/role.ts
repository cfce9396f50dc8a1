import * as z from "zod";
import type { Reference } from "../../../report/tree";
import type { AuxiliaryFamily } from "./criterion";

/** What a family says of itself as an auxiliary model. Each whole-number option is an order, which may be a list. */
export interface AuxiliaryRole<Options> {
  readonly label: string;
  /** "GARCH(1,1)" */
  title(options: Options): string;
  /** Input errors have paths from the top of its options. */
  criterion(options: Options, seriesCount: number): AuxiliaryFamily;
  /** Whether it can describe several series at once. */
  readonly multivariate?: boolean;
  /** Whether it is fitted to simple returns whatever the model. */
  readonly onReturns?: boolean;
  /** Whether its scores have a variance even if the series has none. */
  readonly boundedScores?: boolean;
  /** The work that proposed it as an auxiliary model, if a report should cite one. */
  readonly reference?: Reference;
}

export const order = (least: number, most: number, usual: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(least).max(most).default(usual);

/** What it is fitted to. */
export const on = z.enum(["level", "log-square"]).default("level");

export const MOMENTS_TO_MATCH: Reference = {
  key: "gallant1996",
  authors: ["Gallant, A. Ronald", "Tauchen, George"],
  year: 1996,
  title: "Which moments to match?",
  journal: "Econometric Theory",
  volume: "12",
  pages: "657–681",
};
