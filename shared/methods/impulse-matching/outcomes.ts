import { range } from "../../numerics/vector";
import type { Outcome } from "../method";
import type { NamedPair } from "./problem";
import { isMatched, pairsLabel, type Result, type SetName } from "./result";
import { subsetsOf } from "./subset-search";

const SETS: readonly (readonly [SetName, string])[] = [
  ["all", "all responses"],
  ["valid", "valid responses"],
  ["selected", "selected responses"],
];
/** With more pairs than this, only the subsets that occur are listed. */
const MOST_LISTED_PAIRS = 4;

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

function subsetChoice(name: string, label: string, chosen: readonly NamedPair[], all: readonly NamedPair[]): Outcome {
  const subsets =
    all.length <= MOST_LISTED_PAIRS
      ? subsetsOf(range(0, all.length)).map((subset) => subset.map((i) => all[i]))
      : [chosen];
  const among = subsets.map(pairsLabel);
  return { kind: "choice", name, label, among, chosen: among.indexOf(pairsLabel(chosen)) };
}

export function outcomes(result: Result): Outcome[] {
  if (!isMatched(result)) return [];
  const { estimates, selected, virsc, rirsc } = result;
  const { pairs, horizon } = estimates.all;
  const found: Outcome[] = [];
  if (virsc) found.push(subsetChoice("valid", "VIRSC", selected.valid, pairs));
  if (rirsc?.over === "horizons") {
    found.push({
      kind: "choice",
      name: "horizon",
      label: "RIRSC horizon",
      among: range(0, horizon + 1).map(String),
      chosen: selected.horizon,
    });
  } else if (rirsc) found.push(subsetChoice("relevant", "RIRSC", selected.relevant, pairs));
  for (const [set, label] of SETS) {
    if ((set === "valid" && !virsc) || (set === "selected" && !rirsc)) continue;
    const { parameters, status, test, rank } = estimates[set];
    for (const { name, estimate, standardError, onBound } of parameters) {
      const [value, error] = [estimate, onBound ? NaN : standardError].map((number) =>
        status === "failed" ? null : orNull(number),
      );
      found.push({
        kind: "estimate",
        name: `${name}-${set}`,
        label: `${name}, ${label}`,
        parameter: name,
        estimate: value,
        standardError: error,
      });
    }
    if (set === "all" && rank !== null) {
      found.push({
        kind: "test",
        name: "overidentification",
        label: `Over-identifying restrictions, ${label}`,
        pValue: test?.pValue ?? null,
      });
    }
  }
  return found;
}
