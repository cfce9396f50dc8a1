import { SERIES_CAVEATS } from "../../../inference/indirect/description";
import { MODEL_CAVEATS, withCaveats, type Caveats } from "../../../report/caveats";
import { formatNumber, formatPercent, formatPValue, pValuePhrase } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import { rejects } from "../p-value";
import type { ExactTestProblem } from "../problem";
import type { ExactTestResult, Interval } from "../result";
import { labelOf } from "./tables";

/** What the statistic tests. That of specification is taken at the free estimate, so it tests no values. */
export function subjectOf({ hypothesis, options, model, calibrated }: ExactTestProblem): string {
  if (options.statistic !== "specification") return `the hypothesis ${listOf(hypothesis.statements)}`;
  return `the ${calibrated ? "calibrated " : ""}${model.name} model`;
}

export const statisticName = ({ options }: ExactTestProblem): string =>
  options.statistic === "wald" ? "Wald" : options.statistic;

const isWarned = ({ warnings }: ExactTestResult, code: string): boolean => warnings.some((one) => one.code === code);

function intervalSentence({ maximized, confidence, parameter, gaps }: Interval, problem: ExactTestProblem): string {
  const subject = `${formatPercent(confidence)} interval for ${labelOf(problem, parameter)}`;
  if (!maximized) return `Its ${subject} is empty.`;
  const [lower, upper] = [maximized.lower, maximized.upper].map((end) => Number.isFinite(end) && formatNumber(end));
  const reach =
    lower && upper
      ? `from ${lower} to ${upper}`
      : lower || upper
        ? `${lower ? `from ${lower}, with no upper` : `up to ${upper}, with no lower`} end`
        : "with no end on either side";
  return `Inverting it gives a ${subject} ${reach}${gaps ? ", though the local test rejects some values within it" : ""}.`;
}

/** What could overturn the verdict. A wider nuisance set can only raise the p-value, and failures do raise it. */
function caveatsOf(result: ExactTestResult, rejected: boolean, { options }: ExactTestProblem): Caveats {
  const withoutFailures = result.search.map(({ pValue, failures }) => pValue - failures / (options.replications + 1));
  const failed = countOf(result.failures.maximized, "failed replication");
  if (rejected) {
    return {
      "estimate-outside-nuisance-set":
        "the nuisance set leaves out the restricted estimate, and a wider one may undo the rejection",
      "maximum-on-edge":
        "the largest p-value is on the edge of the nuisance set, and a wider one may undo the rejection",
    };
  }
  return rejects(Math.max(...withoutFailures), options.level)
    ? { "replications-failed": `the Monte Carlo verdict rests on ${failed}, counted against rejection` }
    : {};
}

function asymptoticSentence(result: ExactTestResult, rejected: boolean, level: number): string {
  if (isWarned(result, "boundary-estimate"))
    return "An estimate is on a boundary, where the asymptotic test does not hold.";
  const { asymptotic } = result.pValues;
  const agrees = rejects(asymptotic, level) === rejected;
  const verdict = agrees ? "agrees" : rejected ? "would not reject it" : "would reject it";
  return `The asymptotic test ${verdict} (${pValuePhrase(asymptotic)}).`;
}

/** The opening of the report: the verdict, and whatever in the warnings bears on it. */
export function answerOf(result: ExactTestResult, problem: ExactTestProblem): string {
  const { pValues, maximizedIsBound, nuisance, interval, warnings } = result;
  const { level, replications, statistic } = problem.options;
  const [subject, at] = [subjectOf(problem), `at ${formatPercent(level)}`];
  if (!rejects(1 / (replications + 1), level)) {
    const cause = `With ${countOf(replications, "replication")} a Monte Carlo test can never reject ${at}`;
    return withCaveats(`${cause}, so this run gives no verdict on ${subject}.`, warnings, SERIES_CAVEATS);
  }
  const rejected = rejects(pValues.maximized, level);
  const test = `The ${nuisance.length > 0 ? "maximized" : "exact"} Monte Carlo ${statisticName(problem)} test`;
  const pValue = maximizedIsBound ? `p ≥ ${formatPValue(pValues.maximized)}` : pValuePhrase(pValues.maximized);
  const assumed = statistic === "specification" ? listOf(problem.hypothesis.statements) : "";
  const agrees = rejects(pValues.asymptotic, level) === rejected;
  const sentences = [
    `${test} ${rejected ? "rejects" : "does not reject"} ${subject} ${at} (${pValue})${assumed && `, assuming ${assumed}, which it does not test`}.`,
    interval && agrees ? intervalSentence(interval, problem) : asymptoticSentence(result, rejected, level),
  ];
  return withCaveats(sentences.join(" "), warnings, {
    ...caveatsOf(result, rejected, problem),
    ...SERIES_CAVEATS,
    ...MODEL_CAVEATS,
  });
}
