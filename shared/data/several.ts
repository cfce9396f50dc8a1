import { InputError } from "../input-error";
import { quoted } from "../wording";
import type { Table, TextColumn } from "./table";

// Regressors that stand for several.

const MOST_LAGS = 100;
const MOST_SEASONS = 200;
const WEEKDAYS = ["1 Mon", "2 Tue", "3 Wed", "4 Thu", "5 Fri", "6 Sat", "7 Sun"];

/** `lag(x, 1:4)` as its four lags, and any other regressor as it is. */
export function expandedRegressor(source: string): string[] {
  const match = /^lag\s*\((.+),\s*(\d+)\s*:\s*(\d+)\s*\)$/s.exec(source.trim());
  if (!match) return [source];
  const [first, last] = [Number(match[2]), Number(match[3])];
  if (first > last || last - first >= MOST_LAGS) {
    throw new InputError(
      `${quoted(source)} must run from a lower lag to a higher, over at most ${MOST_LAGS}, as in lag(x, 1:4).`,
    );
  }
  return Array.from({ length: last - first + 1 }, (_, i) => `lag(${match[1].trim()}, ${first + i})`);
}

/** Whether a regressor is `seasons()`, or `seasons(n)` for a cycle of n rows. */
export const isSeasons = (source: string): boolean => /^seasons\s*\(\s*\d*\s*\)$/.test(source.trim());

/** Each row's season as a text column: its quarter, month or weekday, or its place in a cycle of given length. */
export function seasonColumn(source: string, { rows, calendar }: Table): TextColumn {
  const column = (levels: readonly string[], position: (row: number) => number): TextColumn => ({
    type: "text",
    name: "season",
    levels,
    codes: new Int32Array(rows).map((_, row) => ((position(row) % levels.length) + levels.length) % levels.length),
  });
  const numbered = (stem: string, count: number): string[] =>
    Array.from({ length: count }, (_, i) => stem + String(i + 1).padStart(String(count).length, "0"));
  const given = Number(/\d+/.exec(source)?.[0]);
  if (given >= 2 && given <= MOST_SEASONS) return column(numbered("", given), (row) => row);
  if (!Number.isNaN(given))
    throw new InputError(`A cycle has 2 to ${MOST_SEASONS} seasons. Give such a number, as in seasons(12).`);
  if (calendar.frequency === "quarterly") return column(numbered("Q", 4), (row) => calendar.periods[row]);
  if (calendar.frequency === "monthly") return column(numbered("M", 12), (row) => calendar.periods[row]);
  if (calendar.frequency === "daily") return column(WEEKDAYS, (row) => calendar.periods[row] + 3);
  throw new InputError(
    `The ${calendar.frequency} data do not say what the seasons are. Give the rows in a cycle, as in seasons(12).`,
  );
}
