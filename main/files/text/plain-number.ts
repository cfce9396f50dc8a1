const [PLUS, MINUS, ZERO, LOWER_E] = [43, 45, 48, 101];

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SHORT_DIGITS = 8;
const EXACT_DIGITS = 1e14;
const SPLITTER = 2 ** 27 + 1;

/** What rounding took from the product of a and b (Dekker 1971). */
function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** (head * scale + tail) / divisor, worked in twice the precision; NaN if it lies too near a tie to be sure of. */
function longQuotient(head: number, scale: number, tail: number, divisor: number): number {
  const high = head * scale;
  const quotient = high / divisor;
  const remainder = high - quotient * divisor - productError(quotient, divisor) + (productError(head, scale) + tail);
  const correction = remainder / divisor;
  const margin = quotient * 1e-25;
  const rounded = quotient + (correction + margin);
  return rounded === quotient + (correction - margin) ? rounded : NaN;
}

/**
 * Reads numbers such as -12.5e3 straight from bytes, rounded as `Number` rounds them. Up to 15 digits and a power of
 * ten are both exact, so one division or product rounds correctly (Clinger 1990).
 */
export class PlainNumberReader {
  /** Of the last number: 0 without a decimal mark, 1 if that could be a thousands mark (1.234), 2 if it could not. */
  marking = 0;

  /** `bytes` must end in a line break. */
  constructor(
    private readonly bytes: Buffer,
    private readonly mark: number,
  ) {}

  /** Stores the number that begins at `start`, or NaN, and gives the position after what it read. */
  read(start: number, into: Float64Array, row: number): number {
    const { bytes } = this;
    // Signs come at random, so a branch on them would be mispredicted half the time.
    const negative = ((bytes[start] ^ MINUS) - 1) >>> 31;
    const first = start + negative;
    let at = first;
    let digits = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >>> 0 <= 9; digit = bytes[++at] - ZERO) digits = (Math.imul(digits, 10) + digit) | 0;
    const whole = at - first;
    let decimals = -1;
    if (digit === this.mark - ZERO) {
      for (digit = bytes[++at] - ZERO; digit >>> 0 <= 9; digit = bytes[++at] - ZERO)
        digits = (Math.imul(digits, 10) + digit) | 0;
      decimals = at - first - whole - 1;
    }
    if (whole === 0 || whole + decimals > SHORT_DIGITS || (bytes[at] | 32) === LOWER_E)
      return this.readLong(start, into, row);
    this.marking = decimals < 0 ? 0 : decimals === 3 && whole <= 3 && bytes[first] !== ZERO ? 1 : 2;
    into[row] = (1 - 2 * negative) * (digits / POWERS[decimals < 0 ? 0 : decimals]);
    return at;
  }

  /** A number with more digits than 32 bits hold, or with an exponent. */
  private readLong(start: number, into: Float64Array, row: number): number {
    const { bytes } = this;
    let at = start;
    let byte = bytes[at];
    const sign = byte === MINUS ? -1 : 1;
    if (byte === MINUS || byte === PLUS) byte = bytes[++at];
    const first = at;
    let markAt = -1;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    for (; ; byte = bytes[++at]) {
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (head < EXACT_DIGITS) head = head * 10 + digit;
        else {
          tail = tail * 10 + digit;
          tailDigits++;
        }
      } else if (byte === this.mark && markAt < 0) markAt = at;
      else break;
    }
    if (at - first === (markAt < 0 ? 0 : 1)) {
      into[row] = NaN;
      this.marking = 0;
      return start;
    }
    let power = markAt < 0 ? 0 : markAt + 1 - at;
    const likeThousands = power === -3 && markAt > first && markAt - first <= 3 && bytes[first] !== ZERO;
    this.marking = markAt < 0 ? 0 : likeThousands ? 1 : 2;
    if ((byte | 32) === LOWER_E) {
      const signed = bytes[at + 1] === MINUS || bytes[at + 1] === PLUS;
      const digits = at + (signed ? 2 : 1);
      let exponent = 0;
      let end = digits;
      for (; bytes[end] >= ZERO && bytes[end] <= ZERO + 9; end++) exponent = exponent * 10 + bytes[end] - ZERO;
      if (end > digits) {
        power += bytes[at + 1] === MINUS ? -exponent : exponent;
        at = end;
        if (markAt >= 0) this.marking = 2;
      }
    }
    let size = NaN;
    if (tailDigits === 0 && power >= -22 && power <= 22)
      size = power < 0 ? head / POWERS[-power] : head * POWERS[power];
    else if (tailDigits <= 4 && power >= -22 && power <= 0) {
      size = longQuotient(head, POWERS[tailDigits], tail, POWERS[-power]);
    }
    into[row] = sign * (Number.isNaN(size) ? this.throughText(first, at) : size);
    return at;
  }

  private throughText(first: number, end: number): number {
    const size = end - first > 400 ? NaN : Number(this.bytes.toString("latin1", first, end).replace(",", "."));
    return Number.isFinite(size) ? size : NaN;
  }
}
