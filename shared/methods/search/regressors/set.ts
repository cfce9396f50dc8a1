import type { Calendar } from "../../../data/calendar";
import { expandedRegressor } from "../../../data/several";
import { atField, InputError, type FieldPath } from "../../../input-error";
import { familyOf, modelSchema, type ModelOptions } from "../../../models/fitted";
import { range } from "../../../numerics/vector";
import { parseOptions } from "../../../parse-options";
import { countOf, quoted, suggestion } from "../../../wording";
import { REGRESSION_FAMILIES } from "../families";
import type { SpaceOptions } from "../schema";

export const MOST_CANDIDATES = 60;
const LONGEST_NAME = 80;

/** "2,048", "2^41". */
export const subsetCount = (candidates: number): string =>
  candidates > 30 ? `2^${candidates}` : countOf(2 ** candidates, "", "").trim();

/** The models that have the regressors `always` and any of the candidates. */
export class RegressorSet {
  /** With each range of lags spelled out. */
  readonly candidates: readonly string[];
  readonly widest: ModelOptions;
  private readonly plain: ModelOptions;
  /** The position in the options of each candidate. */
  private readonly origins: readonly number[];

  constructor(
    private readonly space: SpaceOptions<"regressors">,
    calendar: Calendar,
  ) {
    const { family, always, options } = space;
    if (!REGRESSION_FAMILIES.has(family)) {
      const remedy = suggestion(family, [...REGRESSION_FAMILIES.keys()]);
      throw new InputError(`The regressors of ${quoted(family)} cannot be searched. ${remedy}`, ["space", "family"]);
    }
    const lists = space.candidates.map((source, i) =>
      atField(["space", "candidates", i], () => expandedRegressor(source)),
    );
    this.candidates = lists.flat();
    this.origins = lists.flatMap((list, i) => list.map(() => i));
    const { length } = this.candidates;
    if (length > MOST_CANDIDATES) {
      throw new InputError(
        `${length} candidates make ${subsetCount(length)} subsets, too many to search. Keep at most ${MOST_CANDIDATES}, or move some to those that are always in.`,
        ["space", "candidates"],
      );
    }
    const all = [
      ...always.flatMap((source, i) => atField(["space", "always", i], () => expandedRegressor(source))),
      ...this.candidates,
    ];
    const bare = all.map((source) => source.replace(/\s/g, ""));
    const twice = bare.findLastIndex((source, i) => bare.indexOf(source) < i) - (all.length - length);
    if (twice >= 0) {
      throw new InputError(`${quoted(this.candidates[twice])} is listed twice. Remove one.`, [
        "space",
        "candidates",
        this.origins[twice],
      ]);
    }
    const given = atField(["space", "options"], () => parseOptions(modelSchema, { ...options, name: "-", family }));
    if ((familyOf(given).inputs(given).transform ?? "none") !== "none" || "regressors" in options) {
      throw new InputError(
        'Write a transform in the response, and regressors under "always", not among the family\'s options.',
        ["space", "options"],
      );
    }
    this.plain = { ...given, ...familyOf(given).onCalendar?.(given, calendar) };
    this.widest = this.modelOf(range(0, length));
  }

  /** The field of the search for a field of the widest model. */
  place([key, position]: FieldPath): FieldPath {
    if (key !== "regressors") return ["space", "options", key];
    const { length } = this.space.always;
    return Number(position) < length
      ? ["space", "always", position]
      : ["space", "candidates", this.origins[Number(position) - length]];
  }

  /** `members` ascend. A name that would be too long for the comparison gives their number, and a code for which they are. */
  modelOf(members: readonly number[]): ModelOptions {
    const chosen = members.map((member) => this.candidates[member]);
    const { always } = this.space;
    const listed = chosen.join(" + ") || (always.length > 0 ? "No candidate" : "No regressor");
    const code = members.reduce((bits, member) => bits | (1n << BigInt(member)), 0n).toString(36);
    const name = listed.length <= LONGEST_NAME ? listed : `${countOf(chosen.length, "candidate")} (set ${code})`;
    return { ...this.plain, name, regressors: [...always, ...chosen] } as ModelOptions;
  }

  membersOf(model: object): number[] {
    const regressors = (Reflect.get(model, "regressors") as string[]).slice(this.space.always.length);
    return regressors.map((source) => this.candidates.indexOf(source));
  }
}
