import { quoted } from "../../../shared/wording";
import { kindOfText } from "../cells/cell-kind";
import { folded } from "../dates/month-names";
import { tidy } from "../reading/draft";
import { option, someOf, type Reading } from "../reading/reading";
import { GLANCE_ROWS, type Sheet } from "./workbook";

const ABOUT_THE_DATA =
  /^(?:\d+\W+)?(?:(?:table of )?contents?|toc|index|read[ _]?me|(?:explanatory )?notes?|(?:data )?sources?|info(?:rmation)?|about|cover(?:[ _]?(?:sheet|page))?|legend|meta ?data\b.*|descriptions?|definitions?|documentation|summary|structure|overview|codebook|variables|inhalt\w*|sommaire|indice)$/;

interface Glance {
  readonly sheet: Sheet;
  readonly numbers: number;
  /** Whether it is mostly words, and is called a table of contents or lists the other sheets. */
  readonly describes: boolean;
}

async function glanceAt(sheet: Sheet, names: ReadonlySet<string>): Promise<Glance> {
  let [numbers, words] = [0, 0];
  const mentioned = new Set<string>();
  const set = (row: number, column: number, value: string | number): void => {
    if (row >= GLANCE_ROWS || column >= 50) return;
    const text = typeof value === "number" ? "0" : tidy(value);
    const kind = typeof value === "number" ? "number" : kindOfText(text);
    if (kind === "number") numbers++;
    if (kind !== "text") return;
    words++;
    if (text !== sheet.name && names.has(text)) mentioned.add(text);
  };
  await sheet.read({ set, notice: () => undefined }, GLANCE_ROWS);
  const lists = mentioned.size >= (names.size - 1) / 2;
  return { sheet, numbers, describes: words > numbers / 2 && (lists || ABOUT_THE_DATA.test(folded(tidy(sheet.name)))) };
}

/** The first visible sheet with a table of numbers. A sheet of notes or contents has few beside one with data. */
export async function likeliestSheet(sheets: readonly Sheet[], reading: Reading): Promise<Sheet> {
  const visible = sheets.some(({ hidden }) => !hidden) ? sheets.filter(({ hidden }) => !hidden) : sheets;
  if (visible.length === 1) return visible[0];
  const names = new Set(visible.map(({ name }) => tidy(name)));
  const glances: Glance[] = [];
  for (const sheet of visible) glances.push(await glanceAt(sheet, names));
  const enough = Math.min(10, Math.max(...glances.map(({ numbers }) => numbers)) / 2);
  const filled = glances.filter(({ numbers }) => numbers >= enough);
  const data = filled.find(({ describes }) => !describes) ?? filled[0];
  const first = data !== filled[0] && reading.follows("sheet") ? data : filled[0];
  const listed = (some: readonly Glance[]): string => someOf(some.map(({ sheet }) => quoted(sheet.name)));
  const passed = filled.slice(0, filled.indexOf(first));
  if (passed.length > 0) reading.note(`Passed over as contents or notes: ${listed(passed)}.`);
  const others = filled.filter((one) => one !== first && (first.describes || !one.describes));
  if (others.length > 0 && enough > 0) {
    reading.warn(
      "sheet-assumed",
      `The sheet ${quoted(first.sheet.name)} was read, and there are also data in ${listed(others)}. ` +
        `Name the one that you mean in ${option("sheet")}.`,
    );
  }
  return first.sheet;
}
