export type Penalty = "none" | "aic" | "sbc" | "hq";

/** What is added to minus the mean log-likelihood of a model with `parameters` parameters. */
export function penaltyOf(penalty: Penalty, parameters: number, rows: number): number {
  const each = { none: 0, aic: 1, sbc: Math.log(rows) / 2, hq: Math.log(Math.log(rows)) }[penalty];
  return (parameters * each) / rows;
}

/** On R's scale: -2 log L plus the penalty. AICc is NaN without two rows to spare. */
export function informationCriteria(
  logLikelihood: number,
  parameters: number,
  rows: number,
): Record<"aic" | "aicc" | "sbc" | "hq", number> {
  const penalized = (penalty: Penalty): number => 2 * (rows * penaltyOf(penalty, parameters, rows) - logLikelihood);
  const [aic, spare] = [penalized("aic"), rows - parameters - 1];
  const aicc = spare > 0 ? aic + (2 * parameters * (parameters + 1)) / spare : NaN;
  return { aic, aicc, sbc: penalized("sbc"), hq: penalized("hq") };
}
