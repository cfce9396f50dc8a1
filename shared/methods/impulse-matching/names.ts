import { InputError, type FieldPath } from "../../input-error";
import { quoted, suggestion } from "../../wording";

export function refuseRepeats(names: readonly string[], pathOf: (position: number) => FieldPath): void {
  const repeat = names.findIndex((name, i) => names.indexOf(name) < i);
  if (repeat >= 0) throw new InputError(`${quoted(names[repeat])} is listed twice. List it once.`, pathOf(repeat));
}

export function positionAmong(name: string, known: readonly string[], what: string, path: FieldPath): number {
  if (known.includes(name)) return known.indexOf(name);
  throw new InputError(`${quoted(name)} is not among the ${what}. ${suggestion(name, known)}`, path);
}
