import type { SeriesNamer } from "../../../report/series-names";
import { listOf } from "../../../wording";
import type { SearchResult } from "../result";
import type { SearchOptions } from "../schema";

/** A sentence names this many candidates, or this many that are left out. */
const MOST_NAMED = 12;
const PLAIN_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(ARIMA\(0,0,0\)( with|$)|VAR\(0\))/, "white noise"],
  [/^ARIMA\(0,1,0\)( with|$)/, "a random walk"],
];

/** How a report speaks of the models, each given by its name. */
export interface Names {
  /** The candidates that it holds, or null in a set of another kind. */
  readonly heldBy: (name: string) => readonly string[] | null;
  /** In a table, and as the subject of a sentence. */
  readonly nameOf: (name: string) => string;
  readonly phraseOf: (name: string) => string;
}

export function namesOf(
  { candidates, selected, inclusion }: SearchResult,
  { space }: SearchOptions,
  labelOf: SeriesNamer,
): Names {
  const known = new Map(
    [...candidates.map(({ model }) => model), ...Object.values(selected)].map((model) => [model.name, model]),
  );
  const heldBy: Names["heldBy"] = (name) => {
    if (space.kind !== "regressors") return null;
    const model = known.get(name);
    return model ? (Reflect.get(model, "regressors") as string[]).slice(space.always.length) : [];
  };
  const subset = (held: readonly string[]): string => {
    const left = inclusion.map(({ name }) => name).filter((name) => !held.includes(name));
    if (held.length === 0) return "none of the candidates";
    if (held.length > 5 && left.length === 0) return `all ${held.length} candidates`;
    if (held.length > 5 && left.length < held.length - 1 && left.length <= MOST_NAMED)
      return `every candidate but ${listOf(left.map(labelOf))}`;
    return held.length > MOST_NAMED ? `${held.length} of the candidates` : listOf(held.map(labelOf));
  };
  return {
    heldBy,
    nameOf: (name) => heldBy(name)?.map(labelOf).join(", ") || name,
    phraseOf(name) {
      const held = heldBy(name);
      if (held) return `the model with ${subset(held)}`;
      if (!known.has(name)) return `the benchmark (${name.toLowerCase()})`;
      if (space.kind === "arima" && space.regressors.length > 0) return `the regression whose errors are ${name}`;
      const plain = PLAIN_NAMES.find(([pattern]) => pattern.test(name));
      return plain ? `${name} (${plain[1]})` : name.replace(", ", " with ");
    },
  };
}
