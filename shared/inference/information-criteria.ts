export type Penalty = "none" | "aic" | "aicc" | "sbc" | "hq";

/** What is added to minus the mean log-likelihood of a model with `parameters` parameters. AICc is NaN without two rows to spare. */
export function penaltyOf(penalty: Penalty, parameters: number, rows: number): number {
  if (penalty === "none") return 0;
  if (penalty === "aicc") return rows > parameters + 1 ? parameters / (rows - parameters - 1) : NaN;
  const each = penalty === "aic" ? 1 : penalty === "sbc" ? Math.log(rows) / 2 : Math.log(Math.log(rows));
  return (parameters * each) / rows;
}

/** On R's scale: -2 log L plus the penalty. */
export function informationCriteria(
  logLikelihood: number,
  parameters: number,
  rows: number,
): Record<"aic" | "aicc" | "sbc" | "hq", number> {
  const penalized = (penalty: Penalty): number => 2 * (rows * penaltyOf(penalty, parameters, rows) - logLikelihood);
  return { aic: penalized("aic"), aicc: penalized("aicc"), sbc: penalized("sbc"), hq: penalized("hq") };
}
