import type { Column } from "../../../shared/data/table";
import { textColumn } from "../reading/draft";
import type { Reading } from "../reading/reading";
import { kindOfText } from "./cell-kind";
import type { DateRow } from "./date-row";
import type { Grid } from "./grid";

/** A column that says what the rows are, beside dates that run across the top. */
export interface Label {
  readonly title: string;
  readonly column: number;
  readonly texts: readonly string[];
}

const LINE = /^(?:line(?: ?n\w*\.?)?|row|no\.?|nr\.?|#|zeile|ligne)?$/i;

const variety = (texts: readonly string[]): number => new Set(texts).size;
const isNumbers = ({ texts }: Label): boolean => texts.every((text) => /^\d*$/.test(text));

export function labelsOf(grid: Grid, rows: readonly number[], { row: header, columns }: DateRow): Label[] {
  const last = columns[columns.length - 1];
  return grid.numbers
    .flatMap((_, column) => (column < columns[0] || column > last ? [column] : []))
    .slice(0, 50)
    .map((column) => ({ title: grid.text(header, column), column, texts: rows.map((row) => grid.text(row, column)) }))
    .filter(({ texts, column }) => texts.some((text) => text && (column < last || kindOfText(text) === "text")));
}

/** The labels as columns for `where`. Eurostat packs several into one: "unit,sex,geo\time". */
export function labelColumns(labels: readonly Label[]): Column[] {
  return labels.flatMap((label): Column[] => {
    const { title, column, texts } = label;
    const packed = /^(.+)\\time/i.exec(title)?.[1].split(",");
    if (packed) return packed.map((name, i) => textColumn(name, texts.length, (row) => texts[row].split(",")[i] ?? ""));
    const name = title || `column${column + 1}`;
    return isNumbers(label)
      ? [{ type: "number", name, values: Float64Array.from(texts, (text) => (text === "" ? NaN : Number(text))) }]
      : [textColumn(name, texts.length, (row) => texts[row])];
  });
}

/** Names from the fewest labels that tell the rows apart, as far as any do. */
function fewest(labels: readonly Label[], rows: number, subject = /series|indicator|subject/i): readonly string[] {
  const telling = labels.filter(({ texts }) => variety(texts) === rows && texts.every(Boolean));
  const single = telling.find(({ title }) => rows === 1 && subject.test(title)) ?? telling[0];
  if (single) return single.texts;
  let names = Array<string>(rows).fill("");
  for (const { texts } of labels) {
    const joined = names.map((name, i) => [name, texts[i]].filter(Boolean).join(": "));
    if (variety(joined) > variety(names)) names = joined;
  }
  return names;
}

interface SeriesNames {
  readonly names: readonly string[];
  readonly descriptions: readonly string[];
}

/** By words rather than by numbers, which serve only where the words repeat. */
function inWords(labels: readonly Label[], rows: number): SeriesNames {
  const words = labels.filter((label) => !isNumbers(label));
  const [lines] = labels;
  if (words.length > 0 && LINE.test(lines.title) && isNumbers(lines) && variety(lines.texts) === rows) {
    const [{ texts }, codes] = words;
    const uses = new Map<string, number>();
    for (const text of texts) uses.set(text, (uses.get(text) ?? 0) + 1);
    const names = texts.map((text, i) =>
      text && uses.get(text) === 1 ? text : `${text} (line ${lines.texts[i]})`.trim(),
    );
    return { names, descriptions: codes?.texts ?? [] };
  }
  const worded = fewest(
    words.filter(({ title }) => !/\bnotes?$/i.test(title)),
    rows,
  );
  return { names: variety(worded) === rows && worded.every(Boolean) ? worded : fewest(labels, rows), descriptions: [] };
}

/** What the rows are called. */
export function seriesNames(labels: readonly Label[], rows: number, reading: Reading): SeriesNames {
  const [worded, names] = [inWords(labels, rows), fewest(labels, rows, /series|indicator/i)];
  const same = names.every((name, row) => name === worded.names[row]);
  return same || reading.follows("labels") ? worded : { names, descriptions: [] };
}
