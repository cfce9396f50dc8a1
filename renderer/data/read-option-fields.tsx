import type { ReactElement } from "react";
import type { ReadOptions } from "../../shared/data/read-options";
import type { ImportPreview } from "../../shared/data/views";
import { Fold, Labelled, Row, TypedInput, type Notation } from "../forms/kit/index";

type Choices = readonly (readonly [value: string | number | false, label: string])[];

const MOST_NAMES = 500;

const labelled = (labels: Record<string, string>): Choices => Object.entries(labels);
const asTheyAre = (names: readonly string[]): Choices => names.slice(0, MOST_NAMES).map((name) => [name, name]);

const SEPARATORS = labelled({
  comma: "Comma",
  semicolon: "Semicolon",
  tab: "Tab",
  pipe: "Bar |",
  space: "Spaces",
  none: "None",
});
const DECIMALS = labelled({ point: "Point 1.5", comma: "Comma 1,5" });
const ORDERS = labelled({ dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" });
const FREQUENCIES = labelled({ monthly: "Months", quarterly: "Quarters", annual: "Years" });
const LAYOUTS = labelled({
  columns: "In columns",
  rows: "In rows, dates across the top",
  years: "Years by months or quarters",
});
const ENCODINGS = labelled({
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "utf-16be": "UTF-16, big-endian",
  "windows-1252": "Western",
  macintosh: "Western, old Mac",
  "windows-1250": "Central European",
  "windows-1257": "Baltic",
  "windows-1254": "Turkish",
  "windows-1253": "Greek",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic, KOI8",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  shift_jis: "Japanese",
  "euc-jp": "Japanese, EUC",
  "euc-kr": "Korean",
});

/** Text that is not yet such a number leaves the option unset, and stays in its box. */
const wholeNumber = (least: number, most: number): Notation => ({
  format: (value) => String(value ?? ""),
  parse: (text) =>
    /^\d+$/.test(text.trim()) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined,
});

const MARKS: Notation = {
  format: (marks) => (Array.isArray(marks) ? marks.join("; ") : ""),
  parse(text) {
    const marks = text.split(/;|,\s/).map((mark) => mark.trim());
    return marks.some(Boolean) ? marks.filter(Boolean).slice(0, 100) : undefined;
  },
};

const CONDITION: Notation = { format: (text) => String(text ?? ""), parse: (text) => text.trim() || undefined };

interface ReadOptionFieldsProps {
  readonly preview: ImportPreview;
  readonly options: ReadOptions;
  onChange(changes: ReadOptions): void;
}

/** Every read option that the file's format has. Each shows what was detected until the user sets it. */
export function ReadOptionFields({ preview, options, onChange }: ReadOptionFieldsProps): ReactElement {
  const { format, settings, sheets, tables, names } = preview;
  const choice = (
    key: keyof ReadOptions,
    label: string,
    help: string,
    choices: Choices,
    unset = "Automatic",
  ): ReactElement => {
    const detected =
      options[key] === undefined &&
      !preview.questions.some(({ option }) => option === key) &&
      choices.find(([value]) => value === settings[key]);
    return (
      <Labelled label={label} help={help}>
        {(control) => (
          <select
            {...control}
            value={choices.findIndex(([value]) => value === options[key])}
            onChange={({ target }) => onChange({ [key]: choices[Number(target.value)]?.[0] })}
          >
            <option value={-1}>{detected ? `${detected[1]} (detected)` : unset}</option>
            {choices.map(([, text], position) => (
              <option key={position} value={position}>
                {text}
              </option>
            ))}
          </select>
        )}
      </Labelled>
    );
  };
  const typed = (
    key: keyof ReadOptions,
    label: string,
    help: string,
    notation: Notation,
    placeholder: string,
  ): ReactElement => (
    <Labelled label={label} help={help}>
      {(control) => (
        <TypedInput
          {...control}
          notation={notation}
          placeholder={placeholder}
          value={options[key]}
          onChange={(value) => onChange({ [key]: value })}
        />
      )}
    </Labelled>
  );
  const check = (key: "skipEmptyRows" | "addSkippedPeriods", label: string, help: string): ReactElement => (
    <Labelled layout="check" label={label} help={help}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          checked={options[key] ?? false}
          onChange={({ target }) => onChange({ [key]: target.checked || undefined })}
        />
      )}
    </Labelled>
  );
  const cells = format === "text" || sheets.length > 0;
  const header = settings.headerRow === undefined ? "Automatic" : `${settings.headerRow || "None"} (detected)`;
  return (
    <div className="read-options scrolling">
      {options.rules &&
        choice(
          "rules",
          "Rules",
          "Version 1.0 found other names or dates in this file. Its rules keep the analyses that were made with them.",
          [["1.0", "Those of version 1.0"]],
          "Today's",
        )}
      {sheets.length > 0 &&
        choice("sheet", "Sheet", "The sheet of the workbook that holds the table.", asTheyAre(sheets))}
      {tables.length > 0 &&
        choice(
          "table",
          "Table",
          "The one to read, of several on the sheet or in the file.",
          tables.map((meaning, i) => [i + 1, `${i + 1}: ${meaning}`]),
        )}
      {format === "text" && choice("separator", "Separator", "What stands between the cells of a line.", SEPARATORS)}
      {cells && choice("decimal", "Decimal mark", "The other mark is taken to set off thousands.", DECIMALS)}
      {cells && (
        <Row>
          {typed(
            "headerRow",
            "Header row",
            "The line or row that holds the names, or 0 if there is none. All above it is left out.",
            wholeNumber(0, 1e9),
            header,
          )}
          {typed(
            "lastRow",
            "Last row",
            "The last line or row of the table. All below it is left out.",
            wholeNumber(1, 1e9),
            "Automatic",
          )}
        </Row>
      )}
      {choice(
        "dateColumn",
        "Dates",
        "The column that dates the rows. A year takes its quarter or month column with it.",
        [[false, "None"], ...asTheyAre(names)],
      )}
      {(settings.dateColumn === false || options.unit !== undefined) &&
        choice(
          "unit",
          "Panel units",
          "For rows of several firms, people or countries over time: the column that tells them apart. Lags then stay within a unit, and variances are clustered by it.",
          [[false, "No panel"], ...asTheyAre(names)],
        )}
      {typed(
        "missing",
        "Also missing",
        "Further marks for a missing value, parted by semicolons. Blanks, NA, dots and dashes are known.",
        MARKS,
        "Such as -999",
      )}
      <Fold title="More options">
        {typed(
          "where",
          "Keep rows where",
          "A condition on the file's own columns, applied before the rows are dated. The lists above the preview write it too.",
          CONDITION,
          "Such as year >= 1990",
        )}
        {choice(
          "splitBy",
          "Split by",
          "For a file with a row for each country and date: the column whose categories become series.",
          asTheyAre(names),
          Array.isArray(options.splitBy) ? options.splitBy.join(", ") : "Nothing",
        )}
        {cells &&
          choice(
            "layout",
            "Series are",
            "Whether each series runs down a column, along a row under its dates, or through a table with a row a year.",
            LAYOUTS,
          )}
        {cells && choice("dateOrder", "Order in dates", "How to read a date such as 03/04/20.", ORDERS)}
        {cells &&
          typed(
            "firstYear",
            "First year",
            "Years of two digits fall in the hundred years that begin with this one.",
            wholeNumber(1000, 2900),
            "Automatic",
          )}
        {choice(
          "frequency",
          "Frequency",
          "For a file that lists years, quarters and months in one column, or writes quarters as 199001.",
          FREQUENCIES,
        )}
        {["text", "stata", "spss", "r"].includes(format ?? "") &&
          choice("encoding", "Encoding", "Change it if letters with accents come out wrong.", ENCODINGS)}
        {check(
          "skipEmptyRows",
          "Leave out dates without values",
          "Market holidays would otherwise be gaps, which a time-series analysis refuses.",
        )}
        {check(
          "addSkippedPeriods",
          "Add rows for skipped periods",
          "Gives a month that the file leaves out an empty row, which interpolate(x) can then fill.",
        )}
      </Fold>
    </div>
  );
}
