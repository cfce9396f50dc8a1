import { InputError } from "../../../input-error";
import { familyTitle, modelSchema, type ModelOptions } from "../../../models/fitted";
import { range } from "../../../numerics/vector";
import { quoted, suggestion } from "../../../wording";
import { ERRORS, VOLATILITY_FAMILIES } from "../families";
import type { SpaceOptions } from "../schema";

function chosenFrom(
  given: string | readonly string[],
  known: readonly string[],
  what: string,
  key: string,
): readonly string[] {
  const chosen = [given].flat();
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown === undefined) return [...new Set(chosen)];
  throw new InputError(`${quoted(unknown)} is not ${what}. ${suggestion(unknown, known)}`, ["space", key]);
}

/** Each combination that its family allows. */
export function volatilityModels(space: SpaceOptions<"volatility">): ModelOptions[] {
  const families = chosenFrom(
    space.families,
    [...VOLATILITY_FAMILIES.keys()],
    "a family of volatility models",
    "families",
  );
  const distributions = chosenFrom(space.errors, ERRORS, "a distribution of the errors", "errors");
  const orders = range(1, space.arch + 1).flatMap((arch) =>
    range(0, space.garch + 1).map((garch) => ({ arch, garch })),
  );
  return families.flatMap((family) =>
    distributions.flatMap((errors) =>
      orders.flatMap((own) => {
        const { data } = modelSchema.safeParse(
          { name: "-", family, ...own, errors, regressors: space.regressors },
          { jitless: true },
        );
        return data ? [{ ...data, name: familyTitle(data) }] : [];
      }),
    ),
  );
}
