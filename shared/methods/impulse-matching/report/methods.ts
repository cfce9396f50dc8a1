import { countOf, listOf } from "../../../wording";
import type { Autoregression, Problem, Theory } from "../problem";
import { isMatched, type Matched, type Result } from "../result";
import { CRITERION_NAMES, horizonsPhrase, identificationPhrase, PENALTY_NAMES, regressionPhrase } from "./wording";

function matchingSentences(
  matched: Matched,
  problem: Problem,
  { simulation, parameters, functions }: Theory,
): string[] {
  const { virsc, rirsc, weighting, smallSample } = matched;
  const pooled =
    virsc?.unpooled !== undefined && virsc.unpooled < problem.horizon
      ? ` and with horizons beyond ${virsc.unpooled} pooled`
      : "";
  const { penalty, starts, rankTolerance } = problem.options;
  const weights =
    weighting === "optimal"
      ? "the inverse of their covariance, or its pseudo-inverse where that was singular"
      : "the inverses of their variances, with sandwich standard errors";
  const search = (over: string): string =>
    over === "exhaustive"
      ? "among all subsets of variable–shock pairs"
      : "by backward elimination of variable–shock pairs";
  const criteria = [
    virsc &&
      `valid responses were chosen by the ${CRITERION_NAMES.VIRSC} (VIRSC), under optimal weights${pooled}, ${search(virsc.over)}`,
    rirsc &&
      (rirsc.over === "horizons"
        ? `the last horizon was chosen by the ${CRITERION_NAMES.RIRSC} (RIRSC)`
        : `relevant responses were chosen by the ${CRITERION_NAMES.RIRSC} (RIRSC) ${search(rirsc.over)}`),
  ].filter((part) => part !== null);
  return [
    `${simulation ? "In the model," : "The model was solved to first order, and"} ${countOf(parameters.length, "parameter was", "parameters were")} estimated by minimum distance at ` +
      `${horizonsPhrase(problem, problem.horizon)}, from ${countOf(starts, "starting point")}. Responses were weighted by ${weights}; those zero by construction were left out.`,
    smallSample
      ? `No variance in the weights was allowed to fall with the horizon${smallSample.biasRemoved ? ", and the responses were matched less their median bias in samples of the fitted VAR" : ""}.`
      : "",
    functions.length > 0
      ? `Standard errors of ${listOf(functions.map(({ name }) => name))} are by the delta method.`
      : "",
    rankTolerance !== undefined && (virsc || weighting === "optimal")
      ? `In the optimal weights, directions with less than ${rankTolerance} of the largest variance were given none.`
      : "",
    simulation
      ? `The model's responses were the means of the same VAR estimator over ${countOf(simulation.paths, "simulated sample")} of the data's length, and the covariance was multiplied by 1 + 1/${simulation.paths}.`
      : "",
    criteria.length > 0
      ? `Following Hall, Inoue, Nason and Rossi (2009), with the ${PENALTY_NAMES[penalty]} penalty, ${criteria.join(", and ")}.`
      : "",
  ];
}

function covariancePhrase({ options }: Problem, { varianceLags = 0 }: Result): string {
  const samples = countOf(options.responses.draws, "sample");
  return {
    delta: "by the delta method, under homoskedastic normal innovations (Lütkepohl, 1990)",
    robust: `by the delta method, from a sandwich that allows for heteroskedasticity and fat tails, with Bartlett weights on ${countOf(varianceLags, "lag")}`,
    simulated: `from ${samples} simulated from the fitted VAR`,
    bootstrap: `from ${samples} of the fitted VAR with resampled residuals`,
  }[options.responses.covariance];
}

function responseSentences(result: Result, problem: Problem, source: Autoregression): string[] {
  const { specification, lagChoice } = source;
  const { lags, identification } = problem.options.responses;
  const credit = {
    recursive: "",
    "long-run": " (Blanchard and Quah, 1989)",
    mixed: " (after Altig, Christiano, Eichenbaum and Lindé, 2005)",
    "shapiro-watson": " (Shapiro and Watson, 1988; Altig, Christiano, Eichenbaum and Lindé, 2005)",
  }[identification];
  return [
    `Responses to shocks of one standard deviation were estimated by ${regressionPhrase(source)}` +
      `${specification.projected ? " (Jordà, 2005)" : ""}, on ${countOf(result.observations ?? 0, "observation")}.`,
    lagChoice
      ? `The lags were chosen by ${String(lags).toUpperCase()}, from 1 to ${lagChoice.values.length}, on a common sample.`
      : "",
    `Shocks were identified ${identificationPhrase(problem, source)}${credit}.`,
    `The joint covariance of the responses was obtained ${covariancePhrase(problem, result)}.`,
  ];
}

export function methods(result: Result, problem: Problem): string {
  const { source, theory } = problem;
  return [
    ...(source.kind === "given"
      ? ["The responses and their standard errors were given in the data, and their errors taken as independent."]
      : responseSentences(result, problem, source)),
    ...(theory && isMatched(result) ? matchingSentences(result, problem, theory) : []),
  ]
    .filter(Boolean)
    .join(" ");
}
