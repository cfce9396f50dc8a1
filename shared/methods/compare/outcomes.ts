import type { Outcome } from "../method";
import type { CompareResult, Verdict } from "../../inference/comparison/result";

const VERDICTS: readonly Verdict[] = ["first", "second", "tie", "indistinguishable"];
/** An experiment's report stays readable up to this many models with every pair listed. */
const MOST_PAIRED = 4;

/** The best model; each pair's test and verdict; and with three or more models, each one's exclusion from the set. */
export function outcomes({ models, best, pairs, confidenceSet }: CompareResult): Outcome[] {
  const names = models.map(({ name }) => name);
  const listed = names.flatMap((first, i) =>
    names.length > MOST_PAIRED && i > 0 ? [] : names.slice(i + 1).map((second) => [first, second]),
  );
  const byPair = listed.flatMap(([first, second]): Outcome[] => {
    const pair = pairs.find((one) => one.first === first && one.second === second);
    const name = `${first} against ${second}`;
    const among = [first, second, "Neither is better", "Cannot be told apart"];
    return [
      { kind: "test", name, label: name, pValue: pair?.pValue ?? null },
      {
        kind: "choice",
        name,
        label: `Verdict on ${name}`,
        among,
        chosen: pair ? VERDICTS.indexOf(pair.verdict) : null,
      },
    ];
  });
  const exclusions = (names.length > 2 ? confidenceSet : []).map(({ name, pValue }): Outcome => ({
    kind: "test",
    name: `${name} excluded`,
    label: `${name} is left out of the confidence set`,
    pValue,
  }));
  return [
    { kind: "choice", name: "best", label: "Least lack of fit", among: names, chosen: names.indexOf(best) },
    ...byPair,
    ...exclusions,
  ];
}
