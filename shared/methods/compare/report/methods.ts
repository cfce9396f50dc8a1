import { familyOf } from "../../../models/fitted";
import { formatPercent } from "../../../report/format";
import type { Findings, Reference, Setting } from "../../../report/tree";
import { countOf, listOf } from "../../../wording";
import { CRITERION_LABELS, PENALTY_LABELS, WEIGHTING_LABELS } from "../labels";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult } from "../../../inference/comparison/result";
import { judgesVariance } from "../../../inference/comparison/schema";
import type { RunResult } from "../run";
import { REFERENCES } from "./references";
import { fittedModels } from "./tables";
import { judgedPhrase, lossName, type Labelled } from "./wording";

/** A sentence, with the works that it cites. */
type Statement = readonly [text: string, ...cited: Reference[]];

function windowPhrase({ options: { criterion }, firstWindow }: Problem): string {
  const rows = countOf(firstWindow, "observation");
  if (criterion.holdout === 0) return "on one common sample";
  if (criterion.scheme === "fixed") return `once, on the first ${rows}`;
  return `for every forecast, on ${criterion.scheme === "rolling" ? `a rolling window of ${rows}` : `a window that grew from ${rows}`}`;
}

function lagsPhrase({ pairs }: CompareResult): string {
  const lags = pairs.filter(({ test }) => test !== "none").map((pair) => pair.lags);
  const [least, most] = lags.length > 0 ? [Math.min(...lags), Math.max(...lags)] : [0, 0];
  return least === most ? countOf(most, "lag") : `${least} to ${most} lags`;
}

function statements(result: RunResult, problem: Labelled): Statement[] {
  const { options, lags, clusters, nameOf } = problem;
  const { holdout, kind } = options.criterion;
  const models = fittedModels(result);
  const estimators = [...new Set(models.flatMap((model) => familyOf(model).estimatedBy?.(options.criterion) ?? []))];
  const estimated = estimators.length > 0;
  const used = (test: string): boolean => result.pairs.some((pair) => pair.test === test);
  const level = formatPercent(options.level);
  const subject = options.response ? ` of ${nameOf(options.response)}` : "";
  const all: readonly (false | Statement)[] = [
    [
      `We compared ${countOf(models.length, "model")}${subject} by their ${lossName(options)} ${judgedPhrase(options, result.evaluated)}.`,
    ],
    judgesVariance(options.criterion) && [
      `Forecasts h of the variance were judged against ${options.criterion.realized ? `the realized measure ${nameOf(options.criterion.realized)}` : "the squared response"}, s, by ${kind === "qlike" ? "ln h + s/h" : "(s − h)²"}, which noise in s does not bias (Patton 2011).`,
      REFERENCES.patton,
    ],
    problem.candidates.some(({ logged, previous }) => logged || previous) && [
      `Models of a transformed response were judged on the response itself${
        problem.candidates.some(({ logged }) => logged)
          ? `, those of its logarithm ${kind === "likelihood" ? "with the Jacobian" : `by the lognormal ${kind === "absolute-error" ? "median" : "mean"}`}`
          : ""
      }.`,
    ],
    result.horizons.length > 1 && [
      `The comparison was made at ${listOf(result.horizons.map(({ horizon }) => String(horizon)))} steps ahead, each by itself.`,
    ],
    estimated && [`Parameters were estimated by ${listOf(estimators, "or")} ${windowPhrase(problem)}.`],
    used("normal") &&
      !estimated && [
        `Differences were tested at the ${level} level as in Diebold and Mariano (1995).`,
        REFERENCES.dieboldMariano,
      ],
    used("normal") &&
      estimated && [
        `Differences between non-nested models were tested at the ${level} level with the statistic of Rivers and Vuong (2002), which allows both to be misspecified, after the variance test of Vuong (1989).`,
        REFERENCES.riversVuong,
        REFERENCES.vuong,
      ],
    used("normal") &&
      estimated &&
      kind === "gmm" &&
      options.criterion.weighting !== "identity" && ["Its variance includes the effect of estimating the weights."],
    used("normal") &&
      models.some(({ estimationTerm }) => estimationTerm) && [
        `Where an estimator does not minimize the criterion, the variance includes the effect of estimation${holdout > 0 ? ", scaled as in West (1996)" : ""}.`,
        ...(holdout > 0 ? [REFERENCES.west] : []),
      ],
    used("weighted-chi-square") && [
      `Nested models were tested at the ${level} level against the weighted chi-square distribution of Vuong (1989).`,
      REFERENCES.vuong,
    ],
    used("clark-west") && [
      `Nested models were tested at the ${level} level as in Clark and West (2007)${kind === "likelihood" ? ", with the Kullback-Leibler divergence between the forecasts as the adjustment" : ""}.`,
      REFERENCES.clarkWest,
    ],
    used("clark-west") && [
      "Their forecasts were also tested for equal loss, as in Giacomini and White (2006).",
      REFERENCES.giacominiWhite,
    ],
    used("simulated") && [
      "Where the chi-square is no guide to nested models (an unidentified parameter, a unit root or few clusters), the p-value of the likelihood ratio was found by a bootstrap from the smaller model as fitted.",
    ],
    clusters !== null && [
      `The rows are a panel of ${countOf(clusters.count, "unit")}: lags stay within a unit, variances are clustered by unit, and ratios are read off Student's t.`,
    ],
    lags === 0 && !clusters && ["Observations were treated as serially uncorrelated."],
    lags !== 0 && lags !== undefined && [`Long-run variances use Bartlett weights with ${countOf(lags, "lag")}.`],
    lags === undefined && [
      `Long-run variances use Bartlett weights with ${lagsPhrase(result)}, chosen as in Andrews (1991).`,
      REFERENCES.andrews,
    ],
    options.harvey &&
      !clusters && [
        "The statistics carry the small-sample correction of Harvey, Leybourne and Newbold (1997).",
        REFERENCES.harvey,
      ],
    models.length > 2 && [
      `The ${formatPercent(1 - options.level)} model confidence set of Hansen, Lunde and Nason (2011) uses the range statistic and ` +
        `${countOf(options.bootstrap, "circular bootstrap sample")} of the influences, ${clusters ? "by unit" : `in blocks of ${result.blockLength}`}${options.setGuard ? "; no model is ruled out by a rival against which its own test finds no difference" : ""}. Pairwise p-values are also given with the adjustment of Holm (1979).`,
      REFERENCES.confidenceSet,
      REFERENCES.holm,
    ],
  ];
  return all.filter((statement) => statement !== false);
}

function settingsOf(result: CompareResult, { options, lags, clusters, sample, nameOf }: Labelled): Setting[] {
  const { kind, penalty, holdout, scheme, horizon, weighting } = options.criterion;
  const all: [label: string, value: string | false | undefined][] = [
    ["Response", options.response && nameOf(options.response)],
    ["Criterion", CRITERION_LABELS[kind] + (penalty === "none" ? "" : ` with the ${PENALTY_LABELS[penalty]} penalty`)],
    ["Realized measure", options.criterion.realized && nameOf(options.criterion.realized)],
    ["Judged", holdout === 0 ? "In sample" : `On the last ${countOf(holdout, "row")}, ${scheme} window`],
    ["Horizon", (holdout > 0 || horizon > 1) && countOf(horizon, "period")],
    ["GMM weights", options.models.some((model) => familyOf(model).hasMoments) && WEIGHTING_LABELS[weighting]],
    [
      "Long-run variance",
      clusters
        ? `Clustered by ${sample.panel?.unit} (${countOf(clusters.count, "unit")})`
        : lags === undefined
          ? `Bartlett, automatic (${lagsPhrase(result)})`
          : `Bartlett, ${countOf(lags, "lag")}`,
    ],
    ["Known in advance", options.knownInAdvance.map(nameOf).join("; ")],
    ["Level", formatPercent(options.level)],
  ];
  return all.flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

export function methodsOf(result: RunResult, problem: Labelled): Pick<Findings, "methods" | "settings" | "references"> {
  const said = statements(result, problem);
  return {
    methods: said.map(([text]) => text).join(" "),
    settings: settingsOf(result, problem),
    references: [...new Set(said.flatMap(([, ...cited]) => cited))],
  };
}
