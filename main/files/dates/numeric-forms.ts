export const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1000 && value <= 2200;
const near = (value: number): boolean => Math.abs(value - Math.round(value)) < 0.07;

export interface NumericForm {
  fits(value: number): boolean;
  text(value: number): string;
  /** Too like other numbers to be believed without the name of a date. */
  readonly note?: string;
  /** Unknown to version 1.0. */
  readonly newer?: boolean;
}

function withPart(scale: number, most: number, letter: string, size = most > 9 ? 100 : 10): NumericForm {
  const split = (value: number): number[] => {
    const digits = Math.round(value * scale);
    return Math.abs(value * scale - digits) < 1e-6 ? [Math.floor(digits / size), digits % size] : [NaN, NaN];
  };
  return {
    fits: (value) => isYear(split(value)[0]) && split(value)[1] >= 1 && split(value)[1] <= most,
    text: (value) => split(value).join(letter),
  };
}

/** 1990.25, or with a `shift` of a half the middle of the period: 1990.375. */
function yearFraction(parts: number, letter: string, shift = 0): NumericForm {
  const count = (value: number): number => Math.round(value * parts - shift);
  return {
    newer: shift > 0,
    fits: (value) => isYear(Math.floor(value)) && near(value * parts - shift),
    text: (value) => `${Math.floor(count(value) / parts)}${letter}${(count(value) % parts) + 1}`,
  };
}

function counted(unit: number, epoch: number, [least, most]: readonly number[], note: string): NumericForm {
  const text = (value: number): string => new Date(Math.round(value * unit) + epoch * 86_400_000).toISOString();
  return { fits: (value) => value >= least && value <= most, text, note };
}

export const YEARS: NumericForm = { fits: isYear, text: String };

/** Long histories open with benchmark years such as 1 and 730. */
export const HISTORY: NumericForm = {
  newer: true,
  fits: (value) => Number.isInteger(value) && value >= 1 && value <= 2200,
  text: (value) => (value < 1000 ? `AD ${value}` : String(value)),
};

/** 199001 to 199004, and 1990.01 to 1990.04. They are also months. */
export const PADDED_QUARTERS: readonly NumericForm[] = [1, 100].map((scale) => withPart(scale, 4, "Q", 100));

/** 19909, and then 199010. */
const UNPADDED_MONTHS: NumericForm = {
  newer: true,
  fits: (value) => /^(?:1[6-9]|2[01])\d\d(?:[1-9]|1[0-2])$/.test(String(value)),
  text: (value) => String(value).replace(/^..../, "$&M"),
};

/** 1990; 199001 and 1990.01; 1990.1 and 19901; 19900131; 1990.25; spreadsheet serials; Unix times. */
export const numericForms = (from1904: boolean): NumericForm[] => [
  YEARS,
  withPart(1, 12, "M"),
  withPart(10, 4, "Q"),
  withPart(100, 12, "M"),
  {
    fits: (value) => /^(?:1[6-9]|2[01])\d\d(?:0[1-9]|1[0-2])[0-3]\d$/.test(String(value)),
    text: (value) => String(value).replace(/(....)(..)/, "$1-$2-"),
  },
  yearFraction(4, "Q"),
  yearFraction(12, "M"),
  yearFraction(4, "Q", 0.5),
  yearFraction(12, "M", 0.5),
  withPart(1, 4, "Q"),
  UNPADDED_MONTHS,
  counted(
    86_400_000,
    from1904 ? -24_107 : -25_569,
    [3000, 73_050],
    `a spreadsheet's days since ${from1904 ? 1904 : 1900}`,
  ),
  counted(1000, 0, [1e8, 4e9], "seconds since 1970"),
  counted(1, 0, [1e11, 4e12], "milliseconds since 1970"),
];
