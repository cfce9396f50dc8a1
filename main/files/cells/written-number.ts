/** A number as people write it, under each of the two decimal marks; NaN under one that cannot have written it. */
export interface WrittenNumber {
  readonly point: number;
  readonly comma: number;
  /** A percent or currency sign that stood with it. */
  readonly unit: string;
  /** Whether a flag or a footnote mark followed it. */
  readonly flagged: boolean;
  /** Letters straight after the digits, which may also make it a code such as 3b or 6M. The column must tell. */
  readonly glued: "" | "flag" | "thousands" | "more";
}

const LONGEST = 400;
const UNIT = String.raw`[%‰]|(?:US|[ACR]|NZ|HK)?\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\.?|zł|Kč|Rs\.?|Fr\.`;
/** The letters are those of Eurostat's flags. */
const FLAG = String.raw` [bcdefnprsuz]{1,3}| ?\([A-Za-z]{1,2}\)| ?\[\w{1,2}\]| ?[*†‡]{1,3}`;
const GLUED_FLAG = "[bcdefnprsuz]{1,3}|[EPR]";
const SCALES: Readonly<Record<string, number>> = { k: 3, K: 3, M: 6, mn: 6, B: 9, bn: 9, T: 12 };
/** Ordinals and decades. */
const NO_FLAG = /^(?:\d*2nd|\d*3rd|\d+0s)$/;
/** What stands before, with its unit; the digits; the exponent; a scale; what stands after, with its unit; a flag. */
const SHAPE = new RegExp(
  String.raw`^([-+( ]*(?:(${UNIT})[-+( ]*)?)([\d.,](?:[\d.,' ]*[\d.,])?)([eEdD][-+]?\d+)?` +
    String.raw`(?: ?(${Object.keys(SCALES).join("|")}))?([-) ]*?(?:(${UNIT})[-)]*)?)(?:(${FLAG})|(?<=\d)(${GLUED_FLAG}))?$`,
  "u",
);

/** Thousands in threes, or in the Indian way: 12,34,567. */
function digitsWith(decimal: string, groups: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${groups}])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}`;
  return new RegExp(String.raw`^(\d*|${grouped})(?:[${decimal}](\d*))?$`);
}
const WITH_POINT = digitsWith(".", ", '");
const WITH_COMMA = digitsWith(",", ". '");

function valueOf(digits: string, exponent: string, scale: number, pattern: RegExp): number {
  const match = pattern.exec(digits);
  if (!match) return NaN;
  const [, whole, group, fraction = ""] = match;
  if (whole + fraction === "" || (exponent && group) || (pattern === WITH_COMMA && whole.includes(","))) return NaN;
  const value = Number(`${whole.replace(/\D/g, "")}.${fraction}e${exponent ? exponent.slice(1) : scale}`);
  return Number.isFinite(value) ? value : NaN;
}

/** Full-width digits and the typographic minus and apostrophe, as ASCII. A superscript is a footnote, not a digit. */
function asAscii(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(/[⁰¹²³⁴-⁹]+⁾?$/, "*")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−‐-—]/g, "-")
    .replace(/[’ʼ]/g, "'");
}

export function parseWrittenNumber(text: string): WrittenNumber | null {
  const parts = text.length > LONGEST ? undefined : SHAPE.exec(asAscii(text).replace(/^'/, ""));
  if (!parts) return null;
  const [, before, prefix, digits, exponent = "", letters, after, suffix, flag, gluedFlag] = parts;
  if ((exponent && (letters || gluedFlag)) || (gluedFlag && NO_FLAG.test(text))) return null;
  const scale = letters ? SCALES[letters] : 0;
  const signs = before.replace(/[^-+(]/g, "") + "#" + after.replace(/[^-)]/g, "");
  const sign = signs === "#" || signs === "+#" ? 1 : ["-#", "#-", "(#)"].includes(signs) ? -1 : NaN;
  const point = sign * valueOf(digits, exponent, scale, WITH_POINT);
  const comma = sign * valueOf(digits, exponent, scale, WITH_COMMA);
  if (Number.isNaN(point) && Number.isNaN(comma)) return null;
  const glued = scale > 3 ? "more" : scale > 0 ? "thousands" : gluedFlag ? "flag" : "";
  return { point, comma, unit: prefix ?? suffix ?? "", flagged: (flag ?? gluedFlag) !== undefined, glued };
}
