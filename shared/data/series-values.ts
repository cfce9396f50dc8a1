import type { FunctionName, Operator } from "./expression";

const REASONS = [
  "the log of zero or less",
  "the square root of a negative number",
  "a division by zero",
  "a power that is undefined or too large",
  "a number that is too large",
  "a running sum across a gap",
] as const;
type Reason = (typeof REASONS)[number];

/** An expression on every row of the table. */
export interface Series {
  /** NaN where missing or not computable. */
  readonly values: Float64Array;
  /** Not zero where the value could not be computed; read it with `faultAt`. Null if all could be. */
  readonly faults: Int32Array | null;
  /** Whether the order of the rows entered, through a lag, a difference or a trend. */
  readonly ordered: boolean;
}

export const faultCode = (row: number, reason: Reason = REASONS[4]): number =>
  row * REASONS.length + REASONS.indexOf(reason) + 1;

/** Why a value could not be computed, and on which row that happened: an earlier one, if it came through a lag. */
export function faultAt(series: Series, row: number): { row: number; reason: string } | null {
  const code = (series.faults?.[row] ?? 0) - 1;
  return code < 0 ? null : { row: Math.floor(code / REASONS.length), reason: REASONS[code % REASONS.length] };
}

export const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  "<": (a, b) => Number(a < b),
  "<=": (a, b) => Number(a <= b),
  ">": (a, b) => Number(a > b),
  ">=": (a, b) => Number(a >= b),
  "==": (a, b) => Number(a === b),
  "!=": (a, b) => Number(a !== b),
  "&": (a, b) => Number(a !== 0 && b !== 0),
  "|": (a, b) => Number(a !== 0 || b !== 0),
};

export const REASON_FOR: Partial<Record<Operator | FunctionName, Reason>> = {
  log: REASONS[0],
  sqrt: REASONS[1],
  "/": REASONS[2],
  "^": REASONS[3],
  cumsum: REASONS[5],
};

export function combine(a: Series, b: Series, operation: (a: number, b: number) => number, reason?: Reason): Series {
  const values = new Float64Array(a.values.length);
  let faults: Int32Array | null = null;
  for (let row = 0; row < values.length; row++) {
    const given = !Number.isNaN(a.values[row]) && !Number.isNaN(b.values[row]);
    values[row] = given ? operation(a.values[row], b.values[row]) : NaN;
    if (Number.isFinite(values[row])) continue;
    values[row] = NaN;
    const fault = given ? faultCode(row, reason) : a.faults?.[row] || b.faults?.[row];
    if (fault) (faults ??= new Int32Array(values.length))[row] = fault;
  }
  return { values, faults, ordered: a.ordered || b.ordered };
}

/** As in R, one side that settles an "and" or an "or" does so even where the other is missing. */
export function operate(operator: Operator, a: Series, b: Series): Series {
  const result = combine(a, b, OPERATIONS[operator], REASON_FOR[operator]);
  if (operator !== "&" && operator !== "|") return result;
  const settled = Number(operator === "|");
  const settles = (value: number): boolean => !Number.isNaN(value) && Number(value !== 0) === settled;
  for (let row = 0; row < result.values.length; row++) {
    if (!settles(a.values[row]) && !settles(b.values[row])) continue;
    result.values[row] = settled;
    if (result.faults) result.faults[row] = 0;
  }
  return result;
}

export const subtract = (a: Series, b: Series): Series => combine(a, b, OPERATIONS["-"]);
export const plain = (values: Float64Array): Series => ({ values, faults: null, ordered: false });
