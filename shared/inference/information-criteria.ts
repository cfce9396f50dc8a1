export type Penalty = "none" | "aic" | "sbc" | "hq";

/** What is added to minus the mean log-likelihood of a model with `parameters` parameters. */
export function penaltyOf(penalty: Penalty, parameters: number, rows: number): number {
  const each = { none: 0, aic: 1, sbc: Math.log(rows) / 2, hq: Math.log(Math.log(rows)) }[penalty];
  return (parameters * each) / rows;
}
