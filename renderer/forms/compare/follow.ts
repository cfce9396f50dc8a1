import { nameInExpression } from "../../../shared/data/expression";
import type { Options, StartingPoint } from "../method-form";
import { listed, type ModelDraft } from "./drafts";

/** An ARMA model has lags of its own, so the one that a new comparison starts with does not go with it. */
export function withoutStartingLag(model: ModelDraft, response: string | undefined): ModelDraft {
  const isStarting = [1, 2].some((lag) => String(model.regressors) === `lag(${response}, ${lag})`);
  return isStarting && model.family === "arma" ? { ...model, regressors: [] } : model;
}

/** The lags of the response follow it, and a starting rival that has become the response gives way to another series. */
export function followResponse(before: Options, after: Options, { series }: StartingPoint): Options {
  if (before.response === after.response || !before.response || !after.response) return after;
  const [old, now] = [before.response, after.response].map((response) => {
    const text = String(response).trim();
    return series.includes(nameInExpression(text)) ? nameInExpression(text) : text;
  });
  const lagsOf = (response: string, term: string): string | undefined =>
    term.startsWith(`lag(${response},`) ? /^\s*[\d\s:]+\)$/.exec(term.slice(response.length + 5))?.[0] : undefined;
  const models = listed(after.models as readonly ModelDraft[]);
  const termsOf = (model: ModelDraft): string[] => listed(model?.regressors as readonly string[]).map(String);
  const spare = series.find((name) => name !== now && !models.flatMap(termsOf).includes(name));
  const followed = models.map((model) => {
    const terms = termsOf(model);
    if (terms.length === 1 && terms[0] === now && spare) return { ...model, regressors: [spare] };
    // With lags of both series it is an equation of a system, and means what it did.
    if (terms.length === 0 || terms.some((term) => lagsOf(now, term))) return model;
    return {
      ...model,
      regressors: terms.map((term) => (lagsOf(old, term) ? `lag(${now},${lagsOf(old, term)}` : term)),
    };
  });
  return { ...after, models: followed };
}
