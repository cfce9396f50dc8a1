import type { Cell, NumberFormat, ReportTable, StyledCell, TableColumn, Value } from "./tree";

const UNDEFINED = "–";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const withMinus = (text: string): string => (/[1-9]/.test(text) ? text.replace(/^-/, "−") : text.replace(/^-/, ""));

function scientific(value: number): string {
  const [mantissa, exponent] = value.toExponential(2).split("e");
  const raised = [...String(Number(exponent))].map((digit) => (digit === "-" ? "⁻" : SUPERSCRIPTS[Number(digit)]));
  return `${withMinus(mantissa)}×10${raised.join("")}`;
}

/** Decimal places that show four significant digits from 1 up, and three below. */
function suitableDigits(size: number): number {
  if (size === 0) return 3;
  const magnitude = Math.floor(Math.log10(size));
  return Math.max(0, magnitude < 0 ? 2 - magnitude : 3 - magnitude);
}

/** A number for people to read. Without `digits` it keeps three or four significant ones. */
export function formatNumber(value: number | null, digits?: number): string {
  if (value === null || !Number.isFinite(value)) return UNDEFINED;
  const size = Math.abs(value);
  if (size >= 1e9 || (digits === undefined && size > 0 && size < 1e-5)) return scientific(value);
  return withMinus(value.toFixed(digits ?? suitableDigits(size)));
}

export function formatPValue(value: number | null, digits = 3): string {
  const least = 10 ** -digits;
  return value !== null && value < least ? `< ${least.toFixed(digits)}` : formatNumber(value, digits);
}

/** "p = 0.012" or "p < 0.001", for a sentence. */
export function pValuePhrase(value: number | null): string {
  const text = formatPValue(value);
  return text.startsWith("<") ? `p ${text}` : `p = ${text}`;
}

/** A share as a percentage. Without `digits` it has as many as it needs, up to two: 5%, 2.5%. */
export function formatPercent(share: number | null, digits?: number): string {
  if (share === null || !Number.isFinite(share)) return UNDEFINED;
  const text = formatNumber(100 * share, digits ?? 2);
  return `${digits === undefined ? text.replace(/\.?0+$/, "") : text}%`;
}

const STAR_LEVELS = [0.1, 0.05, 0.01];
export const STARS_NOTE = `${STAR_LEVELS.map((level, at) => `${"*".repeat(at + 1)}\u00a0p\u00a0<\u00a0${level.toFixed(2)}`).join(", ")}, two-sided, against zero.`;

export const starsFor = (pValue = NaN): string => "*".repeat(STAR_LEVELS.filter((level) => pValue < level).length);

export function styled(cell: Cell): StyledCell {
  return typeof cell === "object" && cell !== null ? cell : { value: cell };
}

/** A cell as every writer for people shows it. */
export interface FormattedCell {
  /** With its stars. */
  readonly text: string;
  /** The standard error in its brackets. */
  readonly below?: string;
  readonly style?: StyledCell["style"];
}

/** One number of decimal places for a column, so that its points line up, going by its middle value. */
function columnDigits(cells: readonly StyledCell[]): number {
  const sizes = cells
    .flatMap(({ value, format }) => (typeof value === "number" && !format ? [Math.abs(value)] : []))
    .filter((size) => size > 0 && size < Infinity)
    .sort((a, b) => a - b);
  const middle = sizes[(sizes.length - 1) >> 1] ?? 0;
  return Math.min(6, Math.max(middle < 1e4 ? 2 : 0, suitableDigits(middle)));
}

/** Neighbouring columns whose decimals differ by one at most, as estimates side by side do, all get the greater. */
function evenedOut(digits: readonly number[], columns: readonly TableColumn[]): number[] {
  const isFree = (column: number): boolean =>
    columns[column].format === "number" && columns[column].digits === undefined;
  const evened = [...digits];
  for (let first = 0, end = 1; first < digits.length; first = end++) {
    const spread = (): number => Math.max(...digits.slice(first, end + 1)) - Math.min(...digits.slice(first, end + 1));
    while (end < digits.length && isFree(first) && isFree(end) && spread() <= 1) end++;
    evened.fill(Math.max(...digits.slice(first, end)), first, end);
  }
  return evened;
}

function formatValue(value: Value, format: NumberFormat, digits: number | undefined, usual: number): string {
  if (typeof value === "string") return value;
  if (format === "integer") return formatNumber(value, 0);
  if (format === "p-value") return formatPValue(value, digits);
  if (format === "percent") return formatPercent(value, digits ?? 1);
  // A value too small for its column's decimals gets its own, rather than reading as zero.
  const lost = digits === undefined && value !== null && value !== 0 && Math.abs(value) < 10 ** (1 - usual);
  if (!lost) return formatNumber(value, digits ?? usual);
  return formatNumber(value, Math.abs(value) < 1e-5 ? undefined : suitableDigits(Math.abs(value)) - 1);
}

function formatCell(cell: StyledCell, column: TableColumn, usual: number, stars = false): FormattedCell {
  const format = cell.format ?? (column.format === "text" ? "number" : column.format);
  const digits = cell.digits ?? (format === column.format ? column.digits : undefined);
  const show = (value: Value): string => formatValue(value, format, digits, usual);
  const below = cell.standardError === undefined ? undefined : `(${show(cell.standardError)})`;
  return { text: show(cell.value) + (stars ? starsFor(cell.pValue) : ""), below, style: cell.style };
}

export function formatTable(table: ReportTable): FormattedCell[][] {
  const rows = table.rows.map((row) => row.map(styled));
  const own = table.columns.map((_, column) => columnDigits(rows.map((row) => row[column])));
  const usual = evenedOut(own, table.columns);
  return rows.map((row) =>
    row.map((cell, column) => formatCell(cell, table.columns[column], usual[column], table.stars)),
  );
}

/** Keeps "p < 0.001" and its like on one line. */
export const withBoundSigns = (text: string): string => text.replace(/ ([=<]) /g, "\u00a0$1\u00a0");
