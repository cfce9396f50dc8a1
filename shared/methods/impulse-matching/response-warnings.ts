import type { Warning } from "../../input-error";
import { largestRoot, type VarDynamics } from "../../models/var/dynamics";
import { impactMatrix, shockCorrelation } from "../../models/var/identification";
import type { ResponseSpecification } from "../../models/var/responses";
import { range } from "../../numerics/vector";
import { formatNumber } from "../../report/format";
import { listOf } from "../../wording";
import type { Problem } from "./problem";
import type { SampleResponses } from "./sample-responses";

export const when = (holds: boolean, code: string, message: string): Warning[] => (holds ? [{ code, message }] : []);

/** Under the mixed scheme the shocks are uncorrelated if the restrictions are true, but are not forced to be. */
function correlatedShocks(
  { shocks, theory }: Problem,
  specification: ResponseSpecification,
  dynamics: VarDynamics,
  rows: number,
): Warning[] {
  const impact = specification.policy === undefined && impactMatrix(dynamics, specification.permanent);
  if (!impact) return [];
  const used = range(0, shocks.length).filter((j) => !theory || theory.pairs.some(({ shock }) => shock === j));
  const found = used
    .filter((j) => j < specification.permanent)
    .flatMap((j) =>
      used
        .filter((k) => k >= specification.permanent)
        .map((k) => ({ j, k, size: shockCorrelation(dynamics, impact, j, k) })),
    )
    .filter(({ size }) => Math.abs(size) > Math.max(0.3, 2 / Math.sqrt(rows)));
  const list = listOf(
    found.slice(0, 5).map(({ j, k, size }) => `${shocks[j]} with ${shocks[k]} (${formatNumber(size, 2)})`),
  );
  return when(
    found.length > 0,
    "correlated-shocks",
    `Shocks identified by long-run and by impact restrictions are correlated: ${list}. If both are meant to be structural, the restrictions conflict; reconsider the order of the series.`,
  );
}

export function responseWarnings(problem: Problem, { dynamics, rows }: SampleResponses): Warning[] {
  if (problem.source.kind === "given" || !dynamics) return [];
  const { specification, lagChoice, warnings } = problem.source;
  const root = largestRoot(dynamics);
  const shown = formatNumber(root, 3);
  return [
    ...warnings,
    ...when(
      root > 1,
      "explosive-var",
      `The VAR has a root of modulus ${shown}, so distant responses and their bands are unreliable. Difference or detrend the series, or shorten the horizon.`,
    ),
    ...when(
      specification.permanent > 0 && root > 0.98,
      "weak-long-run",
      `Long-run restrictions need a stationary VAR, and this one has a root of modulus ${shown}. Enter the series with permanent movements as differences.`,
    ),
    ...when(
      lagChoice !== null && lagChoice.lags > 1 && lagChoice.lags === lagChoice.values.length,
      "lags-at-limit",
      `The criterion chose the most lags allowed (${specification.lags}). Allow more to see whether it would go further.`,
    ),
    ...correlatedShocks(problem, specification, dynamics, rows),
  ];
}
