import type { Warning } from "../../input-error";
import { formatNumber, formatPercent } from "../../report/format";
import { countOf, listOf } from "../../wording";
import { contains } from "./nuisance";
import { rejects } from "./p-value";
import type { ExactTestProblem } from "./problem";
import type { ExactTestResult } from "./result";
import { edgesAtMaximum, type Visit } from "./search";
import type { Fitted } from "./statistics";
import type { Trial } from "./trial";

type Findings = Pick<ExactTestResult, "pValues" | "failures" | "nuisance" | "interval" | "maximizedIsBound">;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;

function levelWarning({ level, replications }: ExactTestProblem["options"]): string | null {
  const size = replications + 1;
  if (isWhole(level * size)) return null;
  const attained = Math.floor(level * size) / size;
  const effect =
    attained === 0
      ? "can never reject"
      : `reject a true hypothesis with probability ${formatPercent(attained)} at most`;
  let better = size;
  while (better < size + 10_000 && !isWhole(level * better)) better++;
  const remedy = isWhole(level * better) ? `Take N = ${better - 1}.` : "Take a round level, such as 0.05.";
  return `The level times N + 1 is not a whole number, so at ${formatPercent(level)} the Monte Carlo tests ${effect}. ${remedy}`;
}

export function warningsOf(
  findings: Findings,
  trial: Trial,
  visits: readonly Visit[],
  free: Fitted | null,
  problem: ExactTestProblem,
): Warning[] {
  const { options, model } = problem;
  const { pValues, failures, nuisance, interval } = findings;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });

  const level = levelWarning(options);
  if (level) warn("level-not-attained", level);

  const edges = findings.maximizedIsBound ? [] : edgesAtMaximum(trial.box, visits);
  if (edges.length > 0) {
    const places = edges.map(
      (i) => `${model.parameters[trial.hypothesis.nuisance[i]].label} = ${formatNumber(nuisance[i].atMaximum)}`,
    );
    const stake = rejects(pValues.maximized, options.level)
      ? "A wider set may give a larger one and undo the rejection, so try one."
      : "A wider set could only raise it, so the verdict would stand.";
    warn("maximum-on-edge", `The largest p-value lies on the edge of the nuisance set, at ${listOf(places)}. ${stake}`);
  }
  if (!contains(trial.box, trial.origin)) {
    warn(
      "estimate-outside-nuisance-set",
      "The restricted estimate lies outside the nuisance set, which therefore may not hold the truth. The maximized test is exact only if it does: widen the set.",
    );
  }
  if (failures.local > 0 || failures.maximized > 0) {
    const atMaximum = nuisance.length > 0 ? `, and ${failures.maximized} at the maximum` : "";
    warn(
      "replications-failed",
      `Estimation failed in ${failures.local} of the ${countOf(options.replications, "replication")} at the restricted estimate${atMaximum}. ` +
        "Each counts against rejection, which keeps the level but costs power. A simpler auxiliary model or a smaller nuisance set fails less often.",
    );
  }
  if ([free, trial.restricted].some((fitted) => fitted && (fitted.onBound.length > 0 || fitted.end === "blocked"))) {
    warn(
      "boundary-estimate",
      "An estimate lies at the edge of the parameter space, where the asymptotic p-value does not hold. Rely on the maximized one.",
    );
  }
  if (interval?.gaps) {
    warn(
      "interval-has-gaps",
      "The test rejects some values between the ends of the interval, which is the smallest one that holds all the values not rejected. The chart shows where.",
    );
  }
  if (interval && (interval.maximized?.lower === null || interval.maximized?.upper === null)) {
    warn(
      "interval-unbounded",
      "No value was rejected on one side of the estimate, however far out, so the interval is open there. More data or another statistic may close it.",
    );
  }
  return warnings;
}
