import { hodrickPrescott } from "../numerics/hodrick-prescott";
import { periodsBetween } from "./calendar";
import type { RowRange } from "./sample-range";
import { faultCode, plain, REASON_FOR, type Series } from "./series-values";
import type { Table } from "./table";

// Functions of a whole stretch of a series. In a panel, all but the line work within each unit.

/** A row's period, counted from that of the row `first`, or from the first of a panel. */
export const periodOf = ({ calendar, panel }: Table, row: number, first = 0): number =>
  panel?.periods[row] ?? periodsBetween(calendar, first, row);

/** For each unit, the rows of a range in the order of time. */
function histories({ panel }: Table, { first, end }: RowRange): number[][] {
  const units = new Map<number, number[]>();
  for (let row = first; row < end; row++) {
    const unit = panel?.units[row] ?? 0;
    if (!units.get(unit)?.push(row)) units.set(unit, [row]);
  }
  return [...units.values()].map((rows) => (panel ? rows.sort((a, b) => panel.periods[a] - panel.periods[b]) : rows));
}

export function fittedLine({ values }: Series, table: Table, { first, end }: RowRange, sloped: boolean): Series {
  const time = (row: number): number => periodOf(table, row, first);
  const average = (term: (row: number) => number): number => {
    let total = 0;
    let count = 0;
    for (let row = first; row < end; row++) {
      if (Number.isNaN(values[row])) continue;
      total += term(row);
      count++;
    }
    return total / count;
  };
  const level = average((row) => values[row]);
  if (!sloped) return plain(new Float64Array(values.length).fill(level));
  const middle = average(time);
  const slope =
    average((row) => (time(row) - middle) * (values[row] - level)) / average((row) => (time(row) - middle) ** 2);
  return { values: values.map((_, row) => level + slope * (time(row) - middle)), faults: null, ordered: true };
}

/** Missing outside the range. A period without a value is left out of the fit, but keeps its place in time. */
export function hpTrend({ values }: Series, table: Table, range: RowRange, smoothing: number): Series {
  const trend = new Float64Array(values.length).fill(NaN);
  for (const history of histories(table, range)) {
    const rows = history.filter((row) => !Number.isNaN(values[row]));
    if (rows.length < 3) continue;
    const place = (row: number): number => periodOf(table, row) - periodOf(table, rows[0]);
    const spread = new Float64Array(place(rows[rows.length - 1]) + 1).fill(NaN);
    for (const row of rows) spread[place(row)] = values[row];
    const smooth = hodrickPrescott(spread, smoothing);
    for (const row of rows) trend[row] = smooth[place(row)];
  }
  return { values: trend, faults: null, ordered: true };
}

/** From the first value in the range on. After a gap the sum cannot be computed, so no sample ends there unnoticed. */
export function runningSum(x: Series, table: Table, { first }: RowRange): Series {
  const values = new Float64Array(table.rows).fill(NaN);
  const faults = new Int32Array(table.rows);
  for (const rows of histories(table, { first, end: table.rows })) {
    let [total, last, fault] = [0, -1, 0];
    rows.forEach((row, i) => {
      fault ||= x.faults?.[row] ?? 0;
      if (Number.isNaN(x.values[row]) && !x.faults?.[row]) return;
      if (last >= 0 && periodOf(table, row) !== periodOf(table, rows[last]) + 1)
        fault ||= faultCode(rows[last + 1], REASON_FOR.cumsum);
      total += x.values[row];
      if (!Number.isFinite(total)) fault ||= faultCode(row);
      [values[row], faults[row], last] = [fault ? NaN : total, fault, i];
    });
  }
  return { values, faults, ordered: true };
}

/** Fills what is missing between two values, and gives those rows. What could not be computed stays so. */
export function interpolated(x: Series, table: Table): { series: Series; rows: number[] } {
  const values = x.values.slice();
  const filled: number[] = [];
  for (const rows of histories(table, { first: 0, end: table.rows })) {
    let last = -1;
    rows.forEach((row, i) => {
      if (x.faults?.[row]) last = -1;
      if (Number.isNaN(values[row])) return;
      for (let inside = last + 1; last >= 0 && inside < i; inside++) {
        const [start, now, end] = [last, inside, i].map((position) => periodOf(table, rows[position]));
        const share = end > start ? (now - start) / (end - start) : 0.5;
        values[rows[inside]] = (1 - share) * values[rows[last]] + share * values[row];
        filled.push(rows[inside]);
      }
      last = i;
    });
  }
  return { series: { values, faults: x.faults, ordered: true }, rows: filled };
}
