import type { DecimalMark } from "../../../shared/data/read-choices";
import { quoted } from "../../../shared/wording";
import { option, type Reading } from "../reading/reading";
import type { Survey } from "./survey";
import { parseWrittenNumber } from "./written-number";

function favoured({ votes }: Survey): DecimalMark | null {
  return votes.point === votes.comma
    ? votes.point > 0
      ? "point"
      : null
    : votes.point > votes.comma
      ? "point"
      : "comma";
}

/** For a number such as 1,234 that nothing else in the file explains. */
function unexplained(text: string, where: string, reading: Reading): DecimalMark {
  const { separator } = { ...reading.detected, ...reading.options };
  if (!text.includes(",") && separator !== "semicolon") {
    if (separator !== "comma" && separator !== "none" && reading.detected.decimal === undefined) {
      reading.warn(
        "decimal-assumed",
        `The point in numbers such as ${quoted(text)} ${where} was read as a decimal point. ` +
          `If it marks thousands, set ${option("decimal")} to "comma".`,
      );
    }
    return "point";
  }
  const number = parseWrittenNumber(text);
  const meaning = (mark: DecimalMark): string =>
    `${mark === "point" ? "a decimal point" : "a decimal comma"}, so ${number?.[mark]}`;
  reading.ask({
    option: "decimal",
    text: `Numbers such as ${quoted(text)} ${where} are ambiguous: the mark could set off decimals or thousands.`,
    choices: (["point", "comma"] as const).map((value) => ({ value, meaning: meaning(value) })),
  });
  return "point";
}

/**
 * The decimal mark of each column of numbers: the one that its own cells show, or else the one that all the others
 * show. `doubt` gives the text and the place of a column's doubtful cell.
 */
export function decimalMarks(
  surveys: readonly Survey[],
  doubt: (position: number) => { text: string; where: string },
  reading: Reading,
): DecimalMark[] {
  const given = reading.use("decimal");
  if (given) return surveys.map(() => given);
  const own = surveys.map(favoured);
  const shown = new Set(own.filter((mark) => mark !== null));
  const [common] = shown.size === 1 ? shown : [];
  if (common) reading.detected.decimal = common;
  return surveys.map((survey, position) => {
    const mark = own[position] ?? common;
    if (mark || survey.doubtful < 0) return mark ?? "point";
    const { text, where } = doubt(position);
    return (reading.detected.decimal = unexplained(text, where, reading));
  });
}
