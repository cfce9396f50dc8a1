import { allow, unsupported } from "../failure";
import { realMatrixOf, type Value } from "../values/value";

const CONVERSION = /%%|%([-+ 0#]*)(\d*)(?:\.(\d*))?l?([^])/g;
const ESCAPES = new Map([
  ["n", "\n"],
  ["t", "\t"],
  ["r", "\r"],
  ["\\", "\\"],
]);
const MOST_DIGITS = 60;

/** Rounds a tie to even, as C does, where JavaScript rounds it up. */
function rounded(write: (digits: number) => string, digits: number): string {
  const tie = /^(.*[02468])\.?50{39}(e.*)?$/.exec(write(digits + 40));
  return (tie ? tie[1] + (tie[2] ?? "") : write(digits)).replace(/e([-+])(\d)$/, "e$10$2");
}

const exponent = (x: number, digits: number): string => rounded((count) => x.toExponential(count), digits);
const fixed = (x: number, digits: number): string =>
  x < 1e21 ? rounded((count) => x.toFixed(count), digits) : BigInt(x).toString();

function general(x: number, digits: number): string {
  const short = exponent(x, digits - 1);
  const power = Number(short.split("e")[1]);
  const text = power < -4 || power >= digits ? short : fixed(x, Math.min(MOST_DIGITS, digits - 1 - power));
  return text.replace(/(\.\d*?)0*(e|$)/, "$1$2").replace(/\.(e|$)/, "$1");
}

function numberText(x: number, letter: string, precision: number | undefined): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "NaN" : "Inf";
  if (letter === "f") return fixed(x, precision ?? 6);
  if (letter === "g") return general(x, precision === 0 ? 1 : (precision ?? 6));
  return letter !== "e" && Number.isInteger(x) ? fixed(x, 0) : exponent(x, precision ?? 6);
}

function converted([, flags, width, digits, letter]: readonly (string | undefined)[], item: number | string): string {
  const precision = digits === undefined ? undefined : Number(digits);
  if (!letter || !"diufegEGsc".includes(letter) || (precision ?? 0) > MOST_DIGITS) unsupported(`The format %${letter}`);
  const size = allow(Number(width));
  let text: string;
  if (typeof item === "string") text = item.slice(0, precision);
  else if ("sc".includes(letter) && Number.isInteger(item)) text = String.fromCharCode(item);
  else {
    const sign =
      item < 0 || (Object.is(item, -0) && "feg".includes(letter)) ? "-" : (/[+ ]/.exec(flags ?? "")?.[0] ?? "");
    const body = numberText(Math.abs(item), letter.toLowerCase(), precision);
    const zeros = flags?.includes("0") && !flags.includes("-") ? size - sign.length : 0;
    text = sign + (letter < "a" ? body.replace("e", "E") : body).padStart(zeros, "0");
  }
  return flags?.includes("-") ? text.padEnd(size) : text.padStart(size);
}

/** MATLAB's `sprintf`. The format is used again until the values run out. */
export function formatted(format: string, values: readonly Value[]): string {
  const template = format.replace(/\\([^])/g, (whole, letter: string) => ESCAPES.get(letter) ?? whole);
  const items = values
    .flatMap<number | string>((value) => (typeof value === "string" ? [value] : realMatrixOf(value).real))
    .reverse();
  const conversions = [...template.matchAll(CONVERSION)];
  const isBare = items.length === 0;
  let text = "";
  do {
    let done = 0;
    for (const match of conversions) {
      text += template.slice(done, match.index);
      done = match.index + match[0].length;
      if (match[0] === "%%") text += "%";
      else if (items.length === 0 && !isBare) return text;
      else {
        const item = items.pop() ?? "";
        const asCodes = typeof item === "string" && item !== "" && match[4] !== "s";
        if (asCodes) for (let k = allow(item.length) - 1; k > 0; k--) items.push(item[k]);
        text += converted(match, asCodes ? item.charCodeAt(0) : item);
      }
      allow(text.length);
    }
    text += template.slice(done);
    allow(text.length);
  } while (items.length > 0 && conversions.some(([whole]) => whole !== "%%"));
  return text;
}

/** MATLAB's `num2str` of one number: four decimals, and at least five digits. */
export function shortText(x: number, digits?: number): string {
  if (digits === undefined && Number.isSafeInteger(x)) return String(x);
  const size = Math.floor(Math.log10(Math.abs(x)));
  return formatted(`%.${digits ?? (Number.isFinite(size) ? Math.min(16, Math.max(5, size + 5)) : 5)}g`, [x]);
}
