import { tidy } from "../reading/draft";
import { DATA_LIMITS, refuseBeyond } from "../reading/limits";
import type { Cursor } from "../reading/cursor";
import { nameSize } from "./dictionary";

/** The long strings that follow the rows, by the variable and the observation that first held each. */
export function readLongStrings(cursor: Cursor, release: number): Map<string, string> {
  const strings = new Map<string, string>();
  if (release < 117) return strings;
  cursor.expect("</data><strls>");
  while (cursor.takes("GSO")) {
    const key = `${cursor.integer(4)} ${cursor.integer(release === 117 ? 4 : 8)}`;
    cursor.skip(1);
    const length = cursor.integer(4);
    strings.set(key, tidy(cursor.textAt(cursor.skip(length), Math.min(length, DATA_LIMITS.cellCharacters))));
    refuseBeyond(DATA_LIMITS.texts, strings.size, "different texts");
  }
  cursor.expect("</strls>");
  return strings;
}

/**
 * The long string that the 8 bytes of each cell refer to. They hold a variable and an observation, and in format 119
 * haven gives the variable 2 bytes where Stata gives it 3.
 */
export function resolveLongStrings(
  cursor: Cursor,
  release: number,
  strings: ReadonlyMap<string, string>,
  cells: readonly number[],
): string[] {
  for (const size of release === 117 ? [4] : release === 118 ? [2] : [3, 2]) {
    const texts = cells.map((start) => {
      const key = `${cursor.integerAt(start, size)} ${cursor.integerAt(start + size, 8 - size)}`;
      return key === "0 0" ? "" : strings.get(key);
    });
    if (texts.every((text) => text !== undefined)) return texts;
  }
  throw cursor.damaged("one of its long strings is not there");
}

/** Labels by value, each decoded when it is asked for. */
export type LabelSet = ReadonlyMap<number, () => string>;

export function readValueLabels(cursor: Cursor, release: number): Map<string, LabelSet> {
  const sets = new Map<string, LabelSet>();
  const tagged = release >= 117;
  if (tagged) cursor.expect("<value_labels>");
  let total = 0;
  while (tagged ? cursor.takes("<lbl>") : cursor.at < cursor.bytes.length) {
    cursor.skip(4);
    const name = cursor.text(nameSize(release));
    cursor.skip(3);
    const [count, textLength] = [cursor.integer(4), cursor.integer(4)];
    const [offsets, values, texts] = [cursor.skip(4 * count), cursor.skip(4 * count), cursor.skip(textLength)];
    refuseBeyond(DATA_LIMITS.texts, (total += count + 1), "value labels");
    const labels = new Map<number, () => string>();
    for (let i = 0; i < count; i++) {
      const offset = cursor.integerAt(offsets + 4 * i, 4);
      if (offset > textLength) throw cursor.damaged("a value label lies outside its table");
      const read = (): string => cursor.textAt(texts + offset, Math.min(textLength - offset, 1000));
      labels.set(cursor.view.getInt32(values + 4 * i, cursor.littleEndian), read);
    }
    sets.set(name, labels);
    if (tagged) cursor.expect("</lbl>");
  }
  if (tagged) cursor.expect("</value_labels>");
  return sets;
}
