import { informationCriteria } from "../../inference/information-criteria";
import { InputError } from "../../input-error";
import { sum } from "../../numerics/vector";
import { quoted } from "../../wording";
import type { Inclusion, SearchedModel } from "./result";
import { CRITERIA, type Criterion } from "./schema";
import type { Scored, Searched, Weighted } from "./space";

export const MOST_LISTED = 1000;

/** On R's scale. AICc is for one equation, unless `spare` gives its degrees of freedom. */
export function penalty(criterion: Criterion, count: number, rows: number, spare?: number): number {
  return criterion === "aicc" && spare !== undefined
    ? (2 * count * rows) / spare
    : informationCriteria(0, count, rows)[criterion];
}

export const byCriterion = <T>(value: (criterion: Criterion) => T): Record<Criterion, T> => ({
  aic: value("aic"),
  aicc: value("aicc"),
  sbc: value("sbc"),
  hq: value("hq"),
});

export function scored<Model extends SearchedModel>(
  model: Model,
  logLikelihood: number,
  parameterCount: number,
  rows: number,
  spare?: number,
): Scored<Model> {
  const criteria = byCriterion((criterion) => penalty(criterion, parameterCount, rows, spare) - 2 * logLikelihood);
  return { model, logLikelihood, parameterCount, ...criteria };
}

/** Best first, and the smaller of two that tie. */
export function inOrder<One extends Scored>(all: readonly One[], criterion: Criterion): One[] {
  return all.toSorted((a, b) => a[criterion] - b[criterion] || a.parameterCount - b.parameterCount);
}

/** The weights are exp(-gap / 2) over their sum, or over `total` if the list is only the top of those weighed. */
export function weighed<Model extends SearchedModel>(
  all: readonly Scored<Model>[],
  criterion: Criterion,
  total?: number,
): Weighted<Model>[] {
  const ranked = inOrder(all, criterion);
  const raw = ranked.map((one) => Math.exp((ranked[0][criterion] - one[criterion]) / 2));
  const whole = total ?? sum(raw);
  return ranked.map((one, i) => ({ ...one, weight: raw[i] / whole }));
}

export function ranking<Model extends SearchedModel>(
  all: readonly Scored<Model>[],
  criterion: Criterion,
): Pick<Searched<Model>, "ranked" | "chosen"> {
  return { ranked: weighed(all, criterion), chosen: byCriterion((one) => inOrder(all, one)[0]) };
}

export const otherCriteria = (criterion: Criterion): Criterion[] => CRITERIA.filter((one) => one !== criterion);

/** The weight of each value that some options take. `options` gives their labels. */
export function optionWeights<Model extends SearchedModel>(
  ranked: readonly Weighted<Model>[],
  options: Readonly<Record<string, string>>,
): Inclusion[] {
  return Object.entries(options).flatMap(([key, option]) => {
    const weights = new Map<string, number>();
    for (const { model, weight } of ranked) {
      const given: unknown = Reflect.get(model, key);
      const value = typeof given === "boolean" ? (given ? "yes" : "no") : String(given);
      weights.set(value, (weights.get(value) ?? 0) + weight);
    }
    return [...weights]
      .sort(([a], [b]) => Number(a) - Number(b) || (a < b ? -1 : 1))
      .map(([value, weight]) => ({ name: `${key} ${value}`, weight, option, value }));
  });
}

export function nothingFitted(reasons: readonly { name: string; message: string }[]): InputError {
  const [first] = reasons;
  return new InputError(
    `No model of the set could be fitted. ${first ? `${quoted(first.name)}: ${first.message}` : ""}`,
    ["space"],
  );
}
