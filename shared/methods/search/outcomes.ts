import type { Outcome } from "../method";
import { otherCriteria } from "./ranking";
import type { HeldOut, SearchedModel } from "./result";
import { CRITERION_LABELS, type Criterion, type SearchOptions } from "./schema";
import type { Searched, Space } from "./space";

export const choice = (name: string, label: string, among: readonly string[], chosen: string): Outcome => ({
  kind: "choice",
  name,
  label,
  among,
  chosen: among.includes(chosen) ? among.indexOf(chosen) : null,
});

/** Each criterion's choice from one list, the ranking criterion's first. */
export function criterionChoices<Model extends SearchedModel>(
  { chosen }: Searched<Model>,
  first: Criterion,
  among: readonly string[],
  entryOf: (model: Model) => string,
): Outcome[] {
  return [first, ...otherCriteria(first)].map((criterion) =>
    choice(criterion, CRITERION_LABELS[criterion], among, entryOf(chosen[criterion].model)),
  );
}

/** Whether each criterion finds the expected model, if there is one; what the set itself tallies; and the held-out verdict. */
export function outcomesOf(
  { expected, criterion }: SearchOptions,
  space: Space,
  searched: Searched,
  heldOut?: HeldOut,
): Outcome[] {
  const outcomes = space.outcomes(searched);
  if (heldOut) {
    const among = ["The search's choice", "The benchmark", "Another of the shortlist"];
    const benchmark = heldOut.models.find((model) => model.benchmark)?.name;
    const verdict = heldOut.simplest === searched.ranked[0].model.name ? 0 : heldOut.simplest === benchmark ? 1 : 2;
    outcomes.push(choice("simplest", "Simplest that is not worse", among, among[verdict]));
  }
  if (!expected) return outcomes;
  const { name, ...options } = expected;
  const among = [name, "Another model"];
  const isExpected = (model: SearchedModel): boolean =>
    Object.entries(options).every(([key, value]) => JSON.stringify(Reflect.get(model, key)) === JSON.stringify(value));
  const found = criterionChoices(searched, criterion, among, (model) => among[Number(!isExpected(model))]);
  return [...found, ...outcomes.filter((outcome) => found.every((other) => other.name !== outcome.name))];
}
