import type { Axis } from "../chart";
import { formatNumber } from "../format";

export type Range = readonly [number, number];

export interface Tick {
  readonly value: number;
  readonly label: string;
}

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DAY = 1 / 365.25;

function multiples(step: number, [low, high]: Range): number[] {
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: Math.max(0, count) }, (_, at) => (first + at) * step + 0);
}

function numberLabels(values: readonly number[], step: number): string[] {
  const place = Math.floor(Math.log10(step) + 1e-9);
  const size = Math.floor(Math.log10(Math.max(step, ...values.map(Math.abs))) + 1e-9);
  if (size >= 9 || size < -5) {
    const scaled = (value: number): string => formatNumber(value / 10 ** size, size - place);
    const power = formatNumber(Number(`1e${size}`)).replace(/^[^×]*/, "");
    return values.map((value) => (value === 0 ? "0" : `${scaled(value)}${power}`));
  }
  const labels = values.map((value) => formatNumber(value, Math.max(0, -place)));
  return size < 4 || place < 0 ? labels : labels.map((label) => label.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function dateLabel(time: number, withDay: boolean): string {
  const months = Math.round(time * 12);
  if (!withDay) return `${MONTHS[((months % 12) + 12) % 12]} ${Math.floor(months / 12)}`;
  const year = Math.floor(time);
  const start = Date.UTC(year, 0);
  const date = new Date(start + (time - year) * (Date.UTC(year + 1, 0) - start) + 43_200_000);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

function labelled(scale: Axis["scale"], step: number, range: Range): Tick[] {
  const values = multiples(step, range);
  let labels: string[];
  if (scale === "year") labels = values.map((time) => (step < 1 ? dateLabel(time, step < 1 / 12) : String(time)));
  else if (scale === "percent") {
    const hundredfold = values.map((share) => 100 * share);
    labels = numberLabels(hundredfold, 100 * step).map((label) => `${label}%`);
  } else labels = numberLabels(values, step);
  return values.map((value, at) => ({ value, label: labels[at] }));
}

/** Round steps, from one that gives about twenty ticks to one that spans the range. */
function steps(scale: Axis["scale"], [low, high]: Range): number[] {
  const least = (high - low) / 22;
  const from = Math.floor(Math.log10(least));
  const round = [0, 1, 2, 3].flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${from + power}`)));
  if (scale !== "year" && scale !== "integer") return round.filter((step) => step >= least);
  const whole = [...new Set([1, ...round.filter((step) => step >= 1)])];
  const parts =
    scale === "year" && high - low < 3 ? [DAY, 2 * DAY, 7 * DAY, 14 * DAY, 1 / 12, 1 / 6, 1 / 4, 1 / 2] : [];
  return [...parts, ...whole].filter((step) => step >= least);
}

/** The closest round ticks that leave each label the `room` it asks for, on an axis of `length` pixels. */
export function roundTicks(
  scale: Axis["scale"],
  range: Range,
  length: number,
  room: (label: string) => number,
): Tick[] {
  let crowded: Tick[] = [];
  for (const step of steps(scale, range)) {
    const ticks = labelled(scale, step, range);
    // One tick gives no scale, so take the ends of the last set that had more.
    if (ticks.length < 2 && crowded.length >= 2) return [crowded[0], crowded[crowded.length - 1]];
    const gap = (length * step) / (range[1] - range[0]);
    if (ticks.every(({ label }) => room(label) <= gap)) return ticks;
    crowded = ticks;
  }
  return crowded;
}
